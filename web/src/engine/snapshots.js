// Keeps a snapshot of a started Python for this build, from which later workers start at once.
// Pyodide's interface for that is private, so nothing depends on it: any failure means a normal start.

import { createStore, get, set } from "idb-keyval";
import { SITE } from "../library/saved/site.js";
import { newWorker } from "./newWorker.js";

/** A store that has not answered by then is not worth the wait. Bytes take longer than a Blob. */
const STORE_MILLISECONDS = 5000;
const TAKING_MILLISECONDS = 120_000;
/** After so many, this browser and build are taken not to suit snapshots. */
const MOST_FAILURES = 2;
/** The worker's address names the build. The memory also records what the browser can do. */
const STAMP = `${WORKER_PATH} ${navigator.userAgent}`;

/** @typedef {{stamp: string, failures: number, snapshot?: Snapshot}} Kept */

// Not the Cache API, which a site on plain HTTP lacks.
const store = createStore(`${SITE} start`, "snapshots");
const KEY = "python";

/** @returns {Promise<Kept>} */
async function read() {
  const kept = await get(KEY, store);
  if (kept?.stamp !== STAMP) return { stamp: STAMP, failures: 0 };
  if (!kept.snapshot) return kept;
  const { wasm, memory } = kept.snapshot;
  return { ...kept, snapshot: { wasm: new Blob([wasm]), memory: new Blob([memory]) } };
}

/** Safari's private windows store no Blob, but do store its bytes. @param {Kept} record */
function write(record) {
  return set(KEY, record, store).catch(async () => {
    if (!record.snapshot) return;
    const wasm = await record.snapshot.wasm.arrayBuffer();
    const memory = await record.snapshot.memory.arrayBuffer();
    await set(KEY, { ...record, snapshot: { wasm, memory } }, store);
  });
}

/** @template T @param {number} milliseconds @param {Promise<T>} work @returns {Promise<T | undefined>} nothing if it fails or is late */
export function within(milliseconds, work) {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    const gaveUp = (/** @type {unknown} */ cause) =>
      console.warn("Going without a snapshot:", cause);
    work.catch(gaveUp).then((result) => {
      clearTimeout(timer);
      resolve(result ?? undefined);
    });
  });
}

/** Every change waits for the one before. @type {Promise<Kept | undefined>} */
let kept = read().catch(() => undefined);

/** @param {(before: Kept) => Kept} change */
function update(change) {
  kept = kept.then((before) => before && change(before));
  // A snapshot that cannot be stored still serves this visit's further workers.
  return kept.then((after) => after && write(after)).catch(() => {});
}

export const keptSnapshot = async () => (await within(STORE_MILLISECONDS, kept))?.snapshot;

export const distrustSnapshot = () =>
  update(({ failures }) => ({ stamp: STAMP, failures: failures + 1 }));

/** Unless there is one. It keeps a core busy for seconds. */
export async function takeSnapshot() {
  const before = await kept;
  if (!before || before.snapshot || before.failures >= MOST_FAILURES) return;
  const { worker, remote } = newWorker("snapshot");
  const snapshot = await within(TAKING_MILLISECONDS, remote.takeSnapshot());
  await (snapshot ? update((now) => ({ ...now, snapshot })) : distrustSnapshot());
  worker.terminate();
}
