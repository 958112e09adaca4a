// Says why the page cannot start. A plain script, which runs first, and in old browsers too.

/** Pyodide catches exceptions (try, catch_all, end), and kernels use SIMD (i32.const, splat, drop). */
const NEEDED_INSTRUCTIONS = [0x06, 0x40, 0x19, 0x0b, 0x41, 0, 0xfd, 0x0f, 0x1a];

/** @param {string} text @returns {void} */
function say(text) {
  if (!document.body) return addEventListener("DOMContentLoaded", say.bind(null, text));
  const note = document.createElement("p");
  note.className = "banner";
  note.textContent = text;
  note.setAttribute("role", "alert");
  document.body.insertBefore(note, document.body.firstChild);
}

/** Tries the newest things that the page uses. docs/hosting.md says which version each rules out. */
function isRecentEnough() {
  try {
    return (
      "toSpliced" in [] &&
      "OffscreenCanvas" in window &&
      CSS.supports("selector(:has(a))") &&
      CSS.supports("grid-template-columns", "subgrid")
    );
  } catch (_error) {
    return false;
  }
}

/** Whether a module is valid whose one function has these instructions. @param {number[]} code */
function canRun(code) {
  const upToCode = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10];
  const bytes = upToCode.concat(code.length + 4, 1, code.length + 2, 0, code, 0x0b);
  return WebAssembly.validate(new Uint8Array(bytes));
}

/** @param {Event} event the load or error of any element */
function nameMissingFile(event) {
  const element = event.target;
  if (!(element instanceof Element && element.hasAttribute("data-needed"))) return;
  // Some hosts give their front page for whatever they lack, which loads as an empty sheet.
  const isEmpty = element instanceof HTMLLinkElement && element.sheet?.cssRules.length === 0;
  if (event.type === "load" && !isEmpty) return;
  const path = element.getAttribute("src") || element.getAttribute("href");
  say(`The file ${path} did not load. Reload the page, or else tell whoever runs this site.`);
}

if (location.protocol === "file:") {
  // Not port 8000, where the page's service worker would answer for other programs later.
  say(
    "Browsers do not run Shop Sequencer when it is opened as a file. In this page's folder, run " +
      "“python -m http.server 8417 --bind 127.0.0.1”, then open http://127.0.0.1:8417/.",
  );
} else if (!isRecentEnough()) {
  say(
    "This browser is too old for Shop Sequencer. It needs Chrome or Edge 117, Firefox 121 or " +
      "Safari 16.4, or a later version.",
  );
} else if (!("WebAssembly" in window)) {
  say("Shop Sequencer needs WebAssembly, which is turned off in this browser.");
} else if (!canRun(NEEDED_INSTRUCTIONS)) {
  say(
    "Shop Sequencer needs WebAssembly with SIMD and exceptions. This browser has turned them " +
      "off, or the computer's processor is too old for them. Try another browser or computer.",
  );
} else {
  document.addEventListener("error", nameMissingFile, true);
  document.addEventListener("load", nameMissingFile, true);
}
