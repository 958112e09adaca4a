// Has Pyodide itself, under Node, compile and compress the Python, so the bytecode is the page's kind.

import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { loadPyodide } from "pyodide";

const PYODIDE = "node_modules/pyodide";
/** Compressing takes most of a build's time, and only our own parts change. */
const KEPT = "node_modules/.cache/packed";
const LEVEL = 19;
const SCRIPTS = [
  "packing/parts.py",
  "packing/modules.py",
  "packing/kernels.py",
  "src/engine/boot.py",
];

/**
 * @param {string} wheelFolder
 * @returns {Promise<{files: Record<string, Uint8Array>, notices: string}>} the runtime, as `wasm`,
 * and the parts; and the copyright notices that compiling took out of them
 */
export async function pack(wheelFolder) {
  // Columns in tracebacks would add a fifth to the bytecode.
  const pyodide = await loadPyodide({ env: { PYTHONNODEBUGRANGES: "1", PYTHONHASHSEED: "0" } });
  const started = pyodide.runPython("import sys; list(sys.modules)");
  for (const path of SCRIPTS) pyodide.FS.writeFile(path.split("/").at(-1), readFileSync(path));
  pyodide.mountNodeFS("/project", "..");
  pyodide.mountNodeFS("/wheels", wheelFolder);
  const wheels = readdirSync(wheelFolder).map((name) => `/wheels/${name}`);
  const library = pyodide.runPython("next(path for path in sys.path if path.endswith('.zip'))");
  const packer = pyodide.pyimport("parts");
  const made = packer.make_parts(started, "/project", [library, ...wheels]);
  const { parts, notices } = made.toJs({ dict_converter: Object.fromEntries });

  /** @param {string} name @param {Uint8Array} content */
  function compressed(name, content) {
    const hash = createHash("sha256").update(`${LEVEL}`).update(content).digest();
    const path = join(KEPT, name);
    const kept = existsSync(path) ? readFileSync(path) : undefined;
    if (kept?.subarray(0, hash.length).equals(hash)) return kept.subarray(hash.length);
    const packed = packer.compressed(pyodide.toPy(new Uint8Array(content)), LEVEL).toJs();
    mkdirSync(KEPT, { recursive: true });
    // Another build may be reading it.
    writeFileSync(`${path}-${process.pid}`, Buffer.concat([hash, packed]));
    renameSync(`${path}-${process.pid}`, path);
    return packed;
  }

  const contents = Object.entries({ wasm: readFileSync(`${PYODIDE}/pyodide.asm.wasm`), ...parts });
  const files = contents.map(([name, content]) => [name, compressed(name, content)]);
  return { files: Object.fromEntries(files), notices };
}
