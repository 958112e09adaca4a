// Loads a part of the page when it is first needed. A failure names its file.

/** @param {string} path from the site's root */
const missing = (path) =>
  new Error(
    `The file ${path} did not load. Check your connection and reload the page, or else tell ` +
      "whoever runs this site. Your table is safe.",
  );

/** @template Module @param {() => Promise<Module>} load no more than `() => import("…")` */
export function loadScript(load) {
  return load().catch((error) => {
    // Safari's error names no file, so the bundler's name for it is read off the function.
    const name = `${load}`.match(/[\w-]+\.js/)?.[0];
    throw name ? missing(`assets/${name}`) : error;
  });
}

/** @param {string} href @returns {Promise<void>} */
export function loadStyles(href) {
  return new Promise((resolve, reject) => {
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href });
    // Some hosts give their front page for whatever they lack, which loads as an empty sheet.
    link.onload = () => (link.sheet?.cssRules.length ? resolve() : reject(missing(href)));
    link.onerror = () => reject(missing(href));
    document.head.append(link);
  });
}
