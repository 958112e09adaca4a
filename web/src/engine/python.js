// Starts Pyodide in the worker, afresh or from a snapshot of its memory.

import { decompress } from "fzstd";
import { downloader, importScript, locate } from "./downloads.js";

/** @typedef {import("pyodide").PyodideAPI} Pyodide */
/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/** Pyodide would only log this failure, and then wait for ever. @returns {Promise<never>} */
function watchCompiling() {
  const { instantiateStreaming } = WebAssembly;
  return new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (...given) => {
      const compiled = instantiateStreaming(...given);
      compiled.catch(reject);
      return compiled;
    };
  });
}

/**
 * @param {Promise<Bytes | Blob>} wasm
 * @param {Promise<Bytes | null>} library the zip from which Python starts
 * @param {import("pyodide").PyodideConfig & Record<string, unknown>} options
 * @param {number} bytes of memory, at least
 * @returns {Promise<Pyodide>}
 */
async function load(wasm, library, options, bytes = 0) {
  const plainFetch = self.fetch;
  // Pyodide cannot be handed its files, but only asks for them, by their usual names.
  self.fetch = async (asked) =>
    `${asked}`.endsWith(".wasm")
      ? new Response(await wasm, { headers: { "Content-Type": "application/wasm" } })
      : new Response(await library);
  /** @type {Promise<typeof import("pyodide")>} */
  const loader = importScript(`${RUNTIME.pyodide}pyodide.js`);
  const runtime = importScript(`${RUNTIME.pyodide}pyodide.asm.js`);
  const [{ loadPyodide }, { default: create }] = await Promise.all([
    loader,
    runtime,
    wasm,
    library,
  ]);
  /** @param {unknown} settings */
  async function createPyodideModule(settings) {
    const module = await create(settings);
    // Pyodide does not itself make room for a snapshot that has outgrown its first memory.
    if (bytes > module.HEAP8.length) module.growMemory(bytes);
    return module;
  }
  const failedCompiling = watchCompiling();
  const usual = { indexURL: locate(RUNTIME.pyodide), lockFileContents: RUNTIME.lock };
  const loaded = loadPyodide({ ...usual, createPyodideModule, ...options });
  const pyodide = await Promise.race([failedCompiling, loaded]);
  self.fetch = plainFetch;
  return pyodide;
}

/** @param {Pyodide} pyodide @param {Bytes} part */
export function install(pyodide, part) {
  const run = pyodide.runPython("importer.install");
  try {
    run(part);
  } finally {
    run.destroy();
  }
}

/** @param {(fraction: number) => void} onProgress */
export async function startAfresh(onProgress, isForSnapshot = false) {
  const download = downloader(["wasm", "start", "solver"], onProgress);
  const [packedWasm, packedLibrary] = [download("wasm"), download("start")];
  // Our own code comes last, while Python is starting.
  const solver = Promise.all([packedWasm, packedLibrary]).then(() => download("solver"));
  const unpacked = (/** @type {Bytes} */ bytes) => /** @type {Bytes} */ (decompress(bytes));
  const wasm = packedWasm.then(unpacked);
  const loaded = load(wasm, packedLibrary.then(unpacked), { _makeSnapshot: isForSnapshot });
  const [pyodide, part] = await Promise.all([loaded, solver]);
  pyodide.runPython(RUNTIME.boot);
  install(pyodide, part);
  return { pyodide, wasm: await wasm };
}

/** @param {Snapshot} snapshot */
export async function restore({ wasm, memory }) {
  // Python has imported all of the zip already, and its modules are in the memory.
  const [library, bytes] = [Promise.resolve(null), memory.arrayBuffer()];
  const pyodide = await load(Promise.resolve(wasm), library, { _loadSnapshot: bytes }, memory.size);
  // Pyodide has copied them, but would hold on to them for good.
  structuredClone(null, { transfer: [await bytes] });
  // Or else every visit would draw the same numbers.
  pyodide.runPython("import random; random.seed()");
  return pyodide;
}
