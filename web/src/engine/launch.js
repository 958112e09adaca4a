// Starts the leading worker: from a snapshot if there is one that works, and otherwise afresh.

import { proxy } from "comlink";
import { newWorker } from "./newWorker.js";
import { distrustSnapshot, keptSnapshot, within } from "./snapshots.js";

const STALL_MILLISECONDS = 90_000;
const RESTORING_MILLISECONDS = 20_000;

/**
 * Runs a download in the worker, and gives it up once it stalls.
 * @param {(onProgress: (fraction: number) => void) => Promise<unknown>} load
 * @param {(fraction: number) => void} show
 */
export function watched(load, show) {
  let watchdog = 0;
  let loading = true;
  return new Promise((resolve, reject) => {
    /** @param {number} fraction */
    function onProgress(fraction) {
      if (!loading) return;
      clearTimeout(watchdog);
      watchdog = setTimeout(() => reject("it stopped loading"), STALL_MILLISECONDS);
      show(fraction);
    }
    onProgress(0);
    load(proxy(onProgress)).then(resolve, reject);
  }).finally(() => {
    loading = false;
    clearTimeout(watchdog);
  });
}

function newLeader() {
  const { worker, remote } = newWorker();
  const unloaded = new Promise((_, reject) => {
    worker.onerror = () => reject(`${WORKER_PATH} did not load`);
  });
  unloaded.catch(() => {});
  return { worker, remote, unloaded };
}

/** @param {(fraction: number) => void} show how much has been downloaded */
export async function launch(show) {
  show(0);
  let { worker, remote, unloaded } = newLeader();
  const snapshot = await keptSnapshot();
  if (snapshot) {
    const restored = Promise.race([unloaded, remote.restore(snapshot)]).then(() => true);
    if (await within(RESTORING_MILLISECONDS, restored)) return { worker, remote, isRestored: true };
    worker.terminate();
    ({ worker, remote, unloaded } = newLeader());
  }
  try {
    await watched((onProgress) => Promise.race([unloaded, remote.start(onProgress)]), show);
  } catch (error) {
    worker.terminate();
    throw error;
  }
  // Only now is it clear that the snapshot was at fault, and not the network.
  if (snapshot) distrustSnapshot();
  return { worker, remote, isRestored: false };
}
