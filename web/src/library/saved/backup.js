// One file that holds every saved table.

import { OBJECTIVES } from "../../model/objectives.js";
import { PROBLEMS } from "../../model/problems.js";
import { message } from "../../ui/messages.js";
import { counted, today } from "../../ui/words.js";
import { save } from "../export/download.js";
import { refresh } from "./library.js";
import { addRecord, allRecords, isReadable, isSameSheet, listTables } from "./store.js";

const MARK = "Shop Sequencer backup";
const FILE_STEM = "shop-sequencer-backup";
const MOST_MEGABYTES = 200;

/** @param {File} file */
export const isBackup = (file) => file.name.startsWith(FILE_STEM);

export const backUp = () =>
  refresh(async () => {
    const text = JSON.stringify({ [MARK]: 1, tables: await allRecords() });
    save(new Blob([text], { type: "application/json" }), `${FILE_STEM}-${today()}.json`);
  });

/** @param {unknown} value */
const isText = (value) => typeof value === "string";

const SHOP_TABLES = [
  "operations",
  "machines",
  "downtime",
  "changeovers",
  "resources",
  "absences",
  "fixed",
  "previous",
];

/** A file may have been altered, and a bad table would break the page at every start. @param {any} record */
function isWhole(record) {
  if (!isReadable(record) || !isText(record.id) || !Number.isFinite(record.changed)) return false;
  const { name, problem, objective, columns, shop } = record.sheet;
  return (
    [name, objective].every(isText) &&
    Object.hasOwn(PROBLEMS, problem) &&
    (!!shop || !!PROBLEMS[problem].objective || Object.hasOwn(OBJECTIVES, objective)) &&
    columns.length > (shop ? 0 : 1) &&
    [record.sheet, ...(shop ? SHOP_TABLES.map((table) => shop.tables?.[table]) : [])].every(
      isTable,
    ) &&
    (!shop || (Array.isArray(shop.ranked) && isText(shop.now)))
  );
}

/** @param {any} table */
function isTable(table) {
  const { columns, rows } = table ?? {};
  return (
    [columns, rows].every(Array.isArray) &&
    columns.every((/** @type {any} */ column) => isText(column?.role) && isText(column.title)) &&
    rows.every(
      (/** @type {any} */ row) =>
        Array.isArray(row) && row.length === columns.length && row.every(isText),
    )
  );
}

/** @param {File} file @returns {Promise<unknown[] | undefined>} */
async function recordsIn(file) {
  try {
    const data = JSON.parse(await file.text());
    return data[MARK] === 1 && Array.isArray(data.tables) ? data.tables : undefined;
  } catch {
    return undefined;
  }
}

/** @param {unknown[]} records @returns {Promise<string>} what became of them */
async function addMissing(records) {
  const { tables } = await listTables();
  const whole = /** @type {SavedTable[]} */ (records.filter(isWhole));
  const missing = whole.filter(({ sheet }) => !tables.some((own) => isSameSheet(own.sheet, sheet)));
  // A picture of the plan is drawn again by the solver, so a damaged one does no harm.
  for (const record of missing) {
    const { view: _, ...sheet } = record.sheet;
    await addRecord({ ...record, sheet });
  }
  const [known, unread] = [whole.length - missing.length, records.length - whole.length];
  return [
    `Restored ${counted(missing.length, "table")}.`,
    known && `Already here: ${known}.`,
    unread && `Left out, as damaged or from a newer version: ${unread}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Adds the tables that are not here yet, and replaces none. @param {File} file */
export async function restoreBackup(file) {
  if (file.size > MOST_MEGABYTES * 1e6) {
    message.value = { text: `${file.name} is too large for a backup: over ${MOST_MEGABYTES} MB.` };
    return;
  }
  const records = await recordsIn(file);
  await refresh(async () => {
    const refusal = `${file.name} is not a backup, or is cut short. For one table, use Open file.`;
    message.value = { text: records ? await addMissing(records) : refusal };
  });
}
