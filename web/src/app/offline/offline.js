// The page's side of the service worker: installs it, and swaps builds only through a reload.

import { signal } from "@preact/signals";
import { saveNow } from "../../library/saved/autosave.js";

export const worksOffline = signal(false);
/** The file for lack of which the build could not be stored. */
export const missingFile = signal("");
export const hasUpdate = signal(false);

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

/** Has the whole build stored. Where the browser allows no service worker, the page needs none. */
export async function keepOffline() {
  const workers = navigator.serviceWorker;
  workers?.addEventListener("message", ({ data }) => {
    missingFile.value ||= data.missing;
  });
  registration = await workers?.register("sw.js").catch((error) => {
    // A browser that forbids service workers raises another kind of error.
    if (error instanceof TypeError) missingFile.value = "sw.js";
    return undefined;
  });
  if (!registration) return;
  const found = registration;
  const watch = () => {
    hasUpdate.value ||= !!(found.waiting && found.active);
    found.installing?.addEventListener("statechange", watch);
  };
  watch();
  found.addEventListener("updatefound", watch);
  const noteControl = () => {
    worksOffline.value = !!workers.controller;
  };
  noteControl();
  workers.addEventListener("controllerchange", () => {
    // Another tab has let a new build in, and the files of this one are gone.
    hasUpdate.value ||= worksOffline.value;
    noteControl();
  });
  // A tab may stay open for weeks, and browsers look for a new build only on navigation.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) found.update().catch(() => {});
  });
}

export async function reloadIntoUpdate() {
  const warning = "This browser could not save your table. Reload and lose it?";
  if (!(await saveNow()) && !confirm(warning)) return;
  // Another tab may have let the new build in already.
  const waiting = registration?.waiting;
  if (!waiting) return location.reload();
  waiting.addEventListener("statechange", () => waiting.state === "activated" && location.reload());
  waiting.postMessage("take over");
}
