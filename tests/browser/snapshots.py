"""The snapshot of a started Python that the page keeps in the browser."""

import time

from tests.browser.planner import PATIENCE

# For a visit that has no use for one: taking it costs seconds. No database has a version 0.
NO_SNAPSHOTS = """{
  const open = (...given) => IDBFactory.prototype.open.apply(indexedDB, given);
  indexedDB.open = (name, ...rest) => open(name, ...(name.endsWith(" start") ? [0] : rest));
}"""
_IN_STORE = """new Promise((resolve) => {
  const opening = indexedDB.open(`shop-sequencer ${location.pathname} start`);
  opening.onupgradeneeded = () => opening.result.createObjectStore("snapshots");
  opening.onsuccess = () => {
    const change = opening.result.transaction("snapshots", "readwrite");
    const store = change.objectStore("snapshots");
    const reading = store.get("python");
    reading.onsuccess = () => {
      const answer = reading.result && (%s)(reading.result, (kept) => store.put(kept, "python"));
      change.oncomplete = () => resolve(answer);
    };
  };
})"""
HAS_SNAPSHOT = _IN_STORE % "(kept) => !!kept.snapshot"


def with_kept(page, function):
    """Calls a JavaScript function with the stored record, and with a way to replace it."""
    return page.evaluate(_IN_STORE % function)


def wait_for_snapshot(page):
    deadline = time.monotonic() + 3 * PATIENCE / 1000
    while not page.evaluate(HAS_SNAPSHOT):
        assert time.monotonic() < deadline
        page.wait_for_timeout(250)
