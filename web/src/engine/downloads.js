// The worker's downloads. They rely on no media type, and a failure names its file.

const EXPLAIN_MILLISECONDS = 3000;
const plainFetch = fetch.bind(self);

/** @param {string} path from the site's root; the worker's script lies one folder below it */
export const locate = (path) => new URL(`../${path}`, import.meta.url).href;

/** @param {string} path @param {string} what @param {boolean} isHosts no retry will mend it */
const fault = (path, what, isHosts) =>
  Object.assign(new Error(`${path} ${what}`), { name: isHosts ? "HostFault" : "Error" });

/** @param {string} path @param {Response} response */
function refuseUnlessFound(path, { ok, status, headers }) {
  if (!ok) throw fault(path, `was answered with ${status}`, status < 500);
  // Some hosts give their front page for whatever they lack.
  if (headers.get("Content-Type")?.includes("html")) throw fault(path, "is missing", true);
}

/** A failed import or download gives no reason, so this asks again. @param {string} path @returns {Promise<never>} */
async function explain(path) {
  const signal = AbortSignal.timeout(EXPLAIN_MILLISECONDS);
  const response = await plainFetch(locate(path), { method: "HEAD", signal }).catch(() => {});
  if (response) refuseUnlessFound(path, response);
  throw fault(path, "did not load", false);
}

/** @param {string} path */
export const importScript = (path) => import(locate(path)).catch(() => explain(path));

/**
 * Gives a function that downloads any of these files, and reports on all of them together.
 * @param {PackedName[]} names
 * @param {(fraction: number) => void} onProgress
 */
export function downloader(names, onProgress) {
  const total = names.reduce((sum, name) => sum + RUNTIME.packed[name].bytes, 0);
  let received = 0;
  return async (/** @type {PackedName} */ name) => {
    const { path, bytes } = RUNTIME.packed[name];
    const response = await plainFetch(locate(path)).catch(() => explain(path));
    refuseUnlessFound(path, response);
    const reader = response.body?.getReader();
    const read = () => reader?.read().catch(() => explain(path));
    const content = new Uint8Array(bytes);
    let size = 0;
    for (let chunk = await read(); chunk?.value; chunk = await read()) {
      if (size + chunk.value.length <= bytes) content.set(chunk.value, size);
      size += chunk.value.length;
      received += chunk.value.length;
      onProgress(Math.min(1, received / total));
    }
    if (size !== bytes) throw fault(path, `has ${size} bytes, not ${bytes}`, true);
    return content;
  };
}
