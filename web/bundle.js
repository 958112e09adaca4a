// Assembles the static site: node bundle.js WHEEL_FOLDER WHEEL_LICENCES TABLES SITE.
// Every file that index.html loads has a hash of its content in its path, so no cache can mix two
// builds, and an ending that every host knows.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";
import { getManifest } from "workbox-build";
import { drawIcon } from "./icons.js";
import { licences } from "./licences.js";
import { pack } from "./packing/pack.js";

const [wheelFolder, wheelLicencesPath, tablesPath, site] = process.argv.slice(2);
const PYODIDE = "node_modules/pyodide";

/** Every host serves this ending, and none rewrites it as it might a script or an image. */
const DATA_ENDING = ".json";

/** @param {string} name */
const hostedName = (name) =>
  /\.(png|svg|mjs)$/.test(name) ? name.replace(/\.mjs$/, ".js") : name + DATA_ENDING;

/** @param {Uint8Array} bytes */
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** @param {string} path within the site @param {Uint8Array | string} content */
function write(path, content) {
  mkdirSync(dirname(join(site, path)), { recursive: true });
  writeFileSync(join(site, path), content);
}

/** @typedef {[name: string, content: Uint8Array]} File */

/** @param {string} path @returns {File} */
const fileAt = (path) => [basename(path), readFileSync(path)];

/** Writes files to a folder named after their content. @param {string} name @param {File[]} files */
function publish(name, files) {
  const hash = sha256(Buffer.concat(files.map(([, content]) => content)));
  const folder = `assets/${name}-${hash.slice(0, 10)}/`;
  for (const [file, content] of files) write(folder + hostedName(file), content);
  return folder;
}

/** Lays out Pyodide and the packed Python, and tells the worker where they are. @param {Record<string, Uint8Array>} files */
function publishRuntime(files) {
  const scripts = ["pyodide.mjs", "pyodide.asm.mjs"].map((name) => fileAt(`${PYODIDE}/${name}`));
  const { info } = JSON.parse(readFileSync(`${PYODIDE}/pyodide-lock.json`, "utf8"));
  const packed = Object.entries(files).map(([name, content]) => {
    const path = publish("python", [[`${name}.zst`, content]]) + hostedName(`${name}.zst`);
    return [name, { path, bytes: content.length }];
  });
  return {
    pyodide: publish("pyodide", scripts),
    lock: { info, packages: {} },
    packed: Object.fromEntries(packed),
    boot: readFileSync("src/engine/boot.py", "utf8"),
  };
}

/** The manifest keeps its address, because an installed page looks there for changes. */
function publishIcons() {
  const drawn = [
    { size: 192, purpose: "any" },
    { size: 512, purpose: "any" },
    { size: 512, purpose: "maskable" },
  ].map(({ size, purpose }) => ({ size, purpose, name: `${purpose}-${size}.png` }));
  const folder = publish("icon", [
    fileAt("static/icon.svg"),
    ...drawn.map(({ size, purpose, name }) => [name, drawIcon(size, purpose === "maskable")]),
  ]);
  const icons = drawn.map(({ size, purpose, name }) => ({
    src: folder + name,
    sizes: `${size}x${size}`,
    type: "image/png",
    purpose,
  }));
  const manifest = JSON.parse(readFileSync("static/manifest.json", "utf8"));
  write("manifest.json", JSON.stringify({ ...manifest, icons }));
  return { icon: `${folder}icon.svg`, touchIcon: icons[2].src };
}

/** Browsers know a font by its content. @type {import("esbuild").Plugin} */
const fonts = {
  name: "fonts",
  setup({ onResolve }) {
    onResolve({ filter: /\.woff2$/ }, ({ path, resolveDir }) => {
      const font = fileAt(join(resolveDir, path));
      return { path: `../${publish("font", [font])}${hostedName(font[0])}`, external: true };
    });
  },
};

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 * @returns {Promise<string[]>} within the site: the bundle, and the chunks that it needs at once
 */
async function bundleWithImports(entry, options) {
  const { metafile } = await build({
    entryPoints: [entry],
    outdir: join(site, "assets"),
    entryNames: "[name]-[hash]",
    plugins: [fonts],
    target: ["chrome117", "firefox121", "safari16.4"],
    bundle: true,
    minify: true,
    metafile: true,
    ...options,
  });
  const outputs = Object.entries(metafile.outputs);
  const [path, { imports }] = outputs.find(([, output]) => output.entryPoint === entry);
  const chunks = imports.filter(({ kind }) => kind === "import-statement").map((each) => each.path);
  return [path, ...chunks].map((each) => `assets/${basename(each)}`);
}

/** @param {string} entry @param {import("esbuild").BuildOptions} [options] */
const bundle = async (entry, options) => (await bundleWithImports(entry, options))[0];

const python = await pack(wheelFolder);
const worker = await bundle("src/engine/worker.js", {
  format: "esm",
  define: { RUNTIME: JSON.stringify(publishRuntime(python.files)) },
});
const boardStyles = await bundle("src/board/styles/board.css");
const [script, ...shared] = await bundleWithImports("src/app/main.jsx", {
  format: "esm",
  splitting: true,
  define: {
    WORKER_PATH: JSON.stringify(worker),
    BOARD_STYLES: JSON.stringify(boardStyles),
    TABLES: readFileSync(tablesPath, "utf8"),
  },
});
const addresses = {
  script,
  preloads: shared.map((path) => `<link rel="modulepreload" href="${path}" data-needed>`).join(""),
  cannotStart: await bundle("src/app/cannotStart.js", {
    target: "es2015",
    supported: { arrow: false, "template-literal": false },
  }),
  styles: await bundle("src/ui/styles/main.css"),
  ...publishIcons(),
};
const template = readFileSync("static/index.html", "utf8");
write(
  "index.html",
  template.replace(/{{(\w+)}}/g, (_, name) => addresses[name]),
);

const { text, html } = licences([
  ["Notices in the Python modules", python.notices],
  ...JSON.parse(readFileSync(wheelLicencesPath, "utf8")),
]);
write("licences.txt", text);
write("licences.html", html);

// Last, because it lists every other file.
const { manifestEntries, warnings } = await getManifest({
  globDirectory: site,
  globPatterns: ["**/*"],
  globIgnores: ["licences.txt"],
  dontCacheBustURLsMatching: /^assets\//,
  maximumFileSizeToCacheInBytes: 100e6,
});
if (warnings.length) throw new Error(warnings.join("\n"));
await bundle("src/app/offline/serviceWorker.js", {
  outdir: site,
  entryNames: "sw",
  define: { BUILD_FILES: JSON.stringify(manifestEntries) },
});
