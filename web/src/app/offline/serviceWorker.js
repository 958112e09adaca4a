// Keeps one whole build for use offline. A newer one waits until the page asks for it.

import { addPlugins, precacheAndRoute } from "workbox-precaching";

/** The page's types know no service worker's scope. @type {any} */
const scope = self;

/** One missing file fails the whole installation, and only this worker learns which. @param {Request} request */
async function tellMissing({ url }) {
  const path = url.slice(scope.registration.scope.length).split("?")[0];
  const pages = await scope.clients.matchAll({ includeUncontrolled: true });
  for (const page of pages) page.postMessage({ missing: path });
}

addPlugins([
  {
    async fetchDidSucceed({ request, response }) {
      if (!response.ok) await tellMissing(request);
      return response;
    },
  },
]);
precacheAndRoute(BUILD_FILES, {
  ignoreURLParametersMatching: [/./],
  // The text is not stored: a host that refuses its ending would fail the whole installation.
  urlManipulation: ({ url }) => [new URL(url.href.replace(/licences\.txt$/, "licences.html"))],
});
addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(scope.clients.claim()));
addEventListener("message", (event) => event.data === "take over" && scope.skipWaiting());
