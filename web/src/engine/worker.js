// Runs Python away from the page's thread, and hands requests to py_solvers.page.bridge.

import { expose } from "comlink";
import { downloader } from "./downloads.js";
import { install, restore, startAfresh } from "./python.js";

/** @type {(name: string, request: string, data?: Uint8Array) => string} */
let handle;
/** @type {import("pyodide").PyodideAPI} */
let pyodide;

const IDLE_MILLISECONDS = 400;
let warmUpTimer = 0;
let isWarm = false;

/** @type {Map<Part, Promise<void>>} */
const installations = new Map();

/** @param {Part} part @param {(fraction: number) => void} onProgress */
function installPart(part, onProgress = () => {}) {
  const download = downloader([part], onProgress);
  const done = installations.get(part) ?? download(part).then((bytes) => install(pyodide, bytes));
  installations.set(part, done);
  done.catch(() => installations.delete(part));
  return done;
}

/** Makes up the imports that were put off, once no request has come for a while. @param {number} delay */
function warmUpAfter(delay) {
  clearTimeout(warmUpTimer);
  if (isWarm) return;
  warmUpTimer = setTimeout(() => {
    const { more, needs } = JSON.parse(handle("warm_up", "{}"));
    isWarm = !(more || needs);
    if (!needs) return warmUpAfter(0);
    // After a failure, the request that needs the part will try again, and report.
    installPart(needs).then(
      () => warmUpAfter(IDLE_MILLISECONDS),
      () => {
        isWarm = true;
      },
    );
  }, delay);
}

/** @param {import("pyodide").PyodideAPI} started */
function open(started) {
  pyodide = started;
  handle = pyodide.runPython("new_session()");
}

const api = {
  /** @param {(fraction: number) => void} onProgress */
  start: async (onProgress) => open((await startAfresh(onProgress)).pyodide),
  /** @param {Snapshot} snapshot */
  restore: async (snapshot) => open(await restore(snapshot)),
  /** In place of `start`, so that no snapshot holds anything of the user's. @returns {Promise<Snapshot>} */
  async takeSnapshot() {
    const fresh = await startAfresh(() => {}, true);
    pyodide = fresh.pyodide;
    await installPart("files");
    pyodide.runPython("rehearse()");
    const memory = /** @type {any} */ (pyodide).makeMemorySnapshot();
    return { wasm: new Blob([fresh.wasm]), memory: new Blob([memory]) };
  },
  installPart,
  /** @param {string} name @param {string} request @param {Uint8Array} [data] */
  handle(name, request, data) {
    const answer = data ? handle(name, request, data) : handle(name, request);
    warmUpAfter(IDLE_MILLISECONDS);
    return answer;
  },
  /** As a helper, which needs none of the warming up. @param {string} letter */
  help: (letter) => handle("help", JSON.stringify({ letter })),
  /** Holds a lock for life, so that the page learns of a death that raises no error. @param {string} name */
  holdLock: (name) =>
    new Promise((held) => {
      navigator.locks.request(name, () => new Promise(() => held(true))).catch(() => held(false));
    }),
};

/** @typedef {typeof api} Api */
expose(api);
