"""The tables that the page keeps in the browser, and links that carry one."""

import base64
import json
import zlib
from pathlib import Path

from playwright.sync_api import expect

# Released as it is: every later release must open it.
FROZEN = json.loads(Path(__file__).with_name("saved_table_v1.json").read_text())
_IN_STORE = """([records, isEmptiedFirst]) => new Promise((resolve) => {
  const opening = indexedDB.open(`shop-sequencer ${location.pathname}`);
  opening.onsuccess = () => {
    const store = opening.result.transaction("tables", "readwrite").objectStore("tables");
    if (isEmptiedFirst) store.clear();
    for (const record of records) store.put(record, record.id);
    store.getAll().onsuccess = (event) => resolve(event.target.result);
  };
})"""


def expect_saved(tab, state="saved"):
    expect(tab.page.get_by_test_id("save-state")).to_have_attribute("data-state", state)


def stored(tab, *added):
    return tab.page.evaluate(_IN_STORE, [added, False])


def store_only(tab, *records):
    tab.page.evaluate(_IN_STORE, [records, True])


def packed(data):
    deflated = zlib.compress(json.dumps(data).encode(), wbits=-15)
    return "#v1=" + base64.urlsafe_b64encode(deflated).decode().rstrip("=")
