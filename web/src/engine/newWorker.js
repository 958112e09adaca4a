import { wrap } from "comlink";

/** @typedef {import("comlink").Remote<import("./worker.js").Api>} Remote */

/** One that has no Python yet. @param {string} [name] */
export function newWorker(name) {
  const worker = new Worker(WORKER_PATH, { type: "module", name });
  /** @type {Remote} */
  const remote = wrap(worker);
  return { worker, remote };
}
