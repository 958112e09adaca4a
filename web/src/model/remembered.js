// How each kind of file was last read, so that tomorrow's export asks nothing.

import { SITE } from "../library/saved/site.js";
import { today } from "../ui/words.js";

const KEY = `${SITE} readings`;
const MOST_KEPT = 20;

/** By the signature of the headings, the latest last. @returns {Record<string, object>} */
function stored() {
  try {
    return Object(JSON.parse(localStorage[KEY] ?? "{}"));
  } catch {
    return {};
  }
}

/** @param {Reading} reading */
export function remember({ signature, reading }) {
  if (!signature || !reading) return;
  const others = Object.entries(stored()).filter(([key]) => key !== `#${signature}`);
  const kept = [...others, [`#${signature}`, reading]].slice(-MOST_KEPT);
  try {
    localStorage[KEY] = JSON.stringify(Object.fromEntries(kept));
  } catch {
    // Without storage, the same questions are asked again.
  }
}

/** A shop that is opened today does not begin on the day of the last one. @param {Reading} reading */
export function recalled({ signature, preview }) {
  /** @type {{calendar?: {start: string}} | undefined} */
  const saved = stored()[`#${signature ?? preview?.signature}`];
  if (!saved?.calendar || saved.calendar.start >= today()) return saved;
  return {
    ...saved,
    calendar: { ...saved.calendar, start: today() + saved.calendar.start.slice(10) },
  };
}
