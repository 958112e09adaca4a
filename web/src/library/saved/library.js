// What can be done with the list of saved tables.

import { signal } from "@preact/signals";
import { filledRows } from "../../model/edits.js";
import { replaceTable } from "../../model/reading.js";
import { blank } from "../../model/samples.js";
import { change, sheet } from "../../model/table.js";
import { message } from "../../ui/messages.js";
import { openId, reportFailure, saveNow, showSaved } from "./autosave.js";
import { listTables, newId, readTable, removeTable, writeTable } from "./store.js";

export const library = signal(
  /** @type {Awaited<ReturnType<typeof listTables>> | undefined} */ (undefined),
);

const NAMES_IN_A_TITLE = 3;

/** A table without a name goes by its first rows. @param {Sheet} table */
export function titleOf({ name, rows }) {
  const filled = filledRows({ rows });
  const names = filled.slice(0, NAMES_IN_A_TITLE).map((row) => row[0] || row.join(" ").trim());
  const rest = filled.length - names.length;
  const byRows = names.join(", ") + (rest ? ` and ${rest} more` : "");
  return name.trim() || byRows || "Empty table";
}

/** Works on the store as it is with every edit saved, then lists it. @param {() => Promise<unknown>} [task] */
export async function refresh(task) {
  try {
    await saveNow();
    await task?.();
    await saveNow();
    library.value = await listTables();
  } catch (error) {
    library.value ??= { tables: [], unreadable: 0 };
    reportFailure(error);
  }
}

/** Another tab may have changed it since it was listed. @param {string} id @param {(record: SavedTable) => unknown} use */
const withLatest = (id, use) =>
  refresh(async () => {
    const record = await readTable(id);
    if (record) await use(record);
    else message.value = { text: "That table was deleted in another tab." };
  });

/** @param {string} id */
export const open = (id) => withLatest(id, showSaved);

/** @param {string} id @param {string} name */
export const rename = (id, name) =>
  withLatest(id, (record) =>
    id === openId.value
      ? change({ ...sheet.value, name })
      : writeTable({ ...record, sheet: { ...record.sheet, name } }),
  );

/** @param {string} id */
export const duplicate = (id) =>
  withLatest(id, (record) =>
    writeTable({
      id: newId(),
      sheet: { ...record.sheet, name: `${titleOf(record.sheet)} (copy)` },
    }),
  );

/** Deleted in this tab, and so still to be had back; the latest last. */
export const deleted = signal(/** @type {SavedTable[]} */ ([]));

/** @param {string} id */
export const remove = (id) =>
  refresh(async () => {
    const record = await removeTable(id);
    if (record) deleted.value = [...deleted.value, record];
    if (id === openId.value) replaceTable(blank(sheet.value));
  });

export const undoRemove = () =>
  refresh(async () => {
    const record = deleted.value.at(-1);
    if (record) await writeTable(record);
    deleted.value = deleted.value.filter((other) => other !== record);
  });
