// What must be written at once, as a tab closes: IndexedDB may not finish in time.

import { SITE } from "./site.js";
import { nextRevision, writeTable } from "./store.js";

const UNSAVED = `${SITE} unsaved 1 `;
const OPEN = `${SITE} open`;

/** Where storage is denied, even naming it throws. @template T @param {() => T} use */
function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @param {Draft} draft @returns {boolean} whether there was room */
export const noteUnsaved = (draft) =>
  !!attempt(() => {
    localStorage.setItem(UNSAVED + draft.id + OWN, JSON.stringify({ draft, by: nextRevision() }));
    return true;
  });

/** Keeps the notes of two tabs on one table apart. */
const OWN = ` ${nextRevision()}`;

/** @param {string} id */
export const forgetUnsaved = (id) => attempt(() => localStorage.removeItem(UNSAVED + id + OWN));

/** @param {string} id of the table in this tab, or "" if that is not a saved one */
export const noteOpen = (id) => attempt(() => sessionStorage.setItem(OPEN, id));

/** Nothing in a new tab. */
export const lastOpen = () => attempt(() => sessionStorage.getItem(OPEN)) ?? undefined;

/** Stores what closed tabs left. @returns {Promise<Map<string, string>>} the ids that had to change */
export async function recoverUnsaved() {
  const moved = new Map();
  for (const key of attempt(() => Object.keys(localStorage)) ?? []) {
    const note = key.startsWith(UNSAVED) && attempt(() => JSON.parse(localStorage[key]));
    if (!note) continue;
    const { id } = await writeTable(note.draft, note.by);
    if (id !== note.draft.id) moved.set(note.draft.id, id);
    localStorage.removeItem(key);
  }
  return moved;
}
