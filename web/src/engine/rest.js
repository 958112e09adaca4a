// Tells work that can wait when the solver has first been left alone.

import { signal } from "@preact/signals";

const REST_MILLISECONDS = 1000;

export const hasRested = signal(false);
let timer = 0;

/** @param {boolean} isIdle whether the solver is up and has no request */
export function noteIdle(isIdle) {
  clearTimeout(timer);
  if (!isIdle || hasRested.peek()) return;
  timer = setTimeout(() => {
    hasRested.value = true;
  }, REST_MILLISECONDS);
}
