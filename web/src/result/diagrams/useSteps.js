import { useEffect, useState } from "preact/hooks";
import { clamp } from "../../ui/clamp.js";

/** Time to read a step's sentence, in milliseconds. */
const PACE = 3500;

/** A place from 0 to `last`, moved by hand or played. @param {number} last @param {unknown} subject starts afresh when it changes */
export function useSteps(last, subject) {
  const [state, setState] = useState({ at: 0, isPlaying: false, subject });
  const { at, isPlaying } = state.subject === subject ? state : { at: 0, isPlaying: false };

  /** @param {number} place */
  function go(place, keepsPlaying = false) {
    const next = clamp(place, 0, last);
    setState({ at: next, isPlaying: keepsPlaying && next < last, subject });
  }

  useEffect(() => {
    if (!isPlaying) return;
    const timer = setTimeout(() => go(at + 1, true), PACE);
    return () => clearTimeout(timer);
  }, [at, isPlaying]);

  const togglePlay = () => (isPlaying ? go(at) : go(at === last ? 0 : at + 1, true));
  return { at, isPlaying, go, togglePlay };
}
