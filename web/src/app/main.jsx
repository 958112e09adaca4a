import { effect } from "@preact/signals";
import { render } from "preact";
import { startEngine } from "../engine/engine.js";
import { hasRested } from "../engine/rest.js";
import { takeSnapshot } from "../engine/snapshots.js";
import { arrive, hasLink, hasOwnLink, keepHistory } from "../library/history.js";
import { followAddress } from "../library/links.js";
import { lastTable, saveAutomatically, showSaved } from "../library/saved/autosave.js";
import { pendingReads } from "../model/reading.js";
import { EXAMPLE } from "../model/samples.js";
import { answer, solve, solving } from "../model/search.js";
import { notice, past, sheet } from "../model/table.js";
import { App } from "./App.jsx";
import { listenForGestures } from "./gestures.js";
import { keepOffline } from "./offline/offline.js";

/** How long the page waits for the saved or linked table, so as not to flash the example first. */
const RESTORE_MILLISECONDS = 250;

function solveUntouchedExample() {
  const isBusy = solving.value || pendingReads.value || notice.value.error;
  if (sheet.value === EXAMPLE && !isBusy) solve();
}

/** @param {() => unknown} isDue reads signals @param {() => void} act */
function once(isDue, act) {
  let isDone = false;
  effect(() => {
    if (isDone || !isDue()) return;
    isDone = true;
    act();
  });
}

/** What only serves later visits waits, so as not to slow the first answer. */
function prepareForReturn() {
  once(() => answer.value || hasRested.value || navigator.serviceWorker?.controller, keepOffline);
  once(() => hasRested.value, takeSnapshot);
}

async function restore() {
  const untouched = sheet.value;
  const record = await lastTable();
  if (!record || sheet.value !== untouched || (hasLink() && !hasOwnLink())) return false;
  arrive(record.sheet);
  showSaved(record);
  past.value = [];
  return true;
}

async function start() {
  const started = startEngine();
  const restored = restore();
  saveAutomatically();
  keepHistory(followAddress);
  const isLinked = hasLink();
  // Someone else's link need not wait for the store.
  const isRestored = isLinked && !hasOwnLink() ? Promise.resolve(false) : restored;
  const shown = isRestored.then((isOnShow) => (isLinked ? followAddress(isOnShow) : undefined));
  await Promise.race([shown, new Promise((wake) => setTimeout(wake, RESTORE_MILLISECONDS))]);
  render(<App />, /** @type {HTMLElement} */ (document.getElementById("app")));
  listenForGestures();
  prepareForReturn();
  // A failed start shows itself through the engine's state.
  started.then(
    () => isLinked || solveUntouchedExample(),
    () => {},
  );
}

start();
