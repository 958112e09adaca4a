// The tables in IndexedDB. No write replaces a revision that this tab has not seen.

import { createStore, get, promisifyRequest, set, update, values } from "idb-keyval";
import { SITE } from "./site.js";

/** Only what needs it gets the later version, so that an older page still opens the rest. @param {Sheet} [sheet] */
const versionOf = (sheet) => (sheet?.shop ? 2 : 1);

export const newId = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("");

const THIS_LOAD = newId();
let writes = 0;
export const nextRevision = () => `${THIS_LOAD}.${++writes}`;

const store = createStore(SITE, "tables");

/** @param {any} record @returns {record is SavedTable} */
export const isReadable = (record) =>
  record?.version === versionOf(record?.sheet) &&
  typeof record.revision === "string" &&
  Array.isArray(record.sheet?.rows) &&
  Array.isArray(record.sheet?.columns);

/** Every record as it is stored, those of newer versions too. @returns {Promise<unknown[]>} */
export const allRecords = () => values(store);

/** The latest first, and the number of records that this release cannot read. */
export async function listTables() {
  const records = await allRecords();
  const tables = records.filter(isReadable).sort((a, b) => b.changed - a.changed);
  return { tables, unreadable: records.length - tables.length };
}

/** @param {string} id */
export async function readTable(id) {
  const record = await get(id, store);
  return isReadable(record) ? record : undefined;
}

/** @param {Sheet} a @param {Sheet} b */
export const isSameSheet = (a, b) =>
  a.name === b.name &&
  a.rows.length === b.rows.length &&
  JSON.stringify({ ...a, view: undefined }) === JSON.stringify({ ...b, view: undefined });

/** The stored table that is the same as this one, now marked as the latest. @param {Sheet} sheet */
export async function takeUpTwin(sheet) {
  const twin = (await listTables()).tables.find((stored) => isSameSheet(stored.sheet, sheet));
  // The revision stays, or a tab that has the twin open would take this for a change.
  if (twin) await update(twin.id, (old) => ({ ...(old ?? twin), changed: Date.now() }), store);
  return twin;
}

/** Stores a record as it is, under a new id if its own is taken. @param {SavedTable} record */
export async function addRecord(record) {
  const id = (await get(record.id, store)) ? newId() : record.id;
  await set(id, { ...record, id }, store);
}

/**
 * Writes the draft in its slot or, if another tab has changed that, in a new one.
 * @param {Draft} draft @param {string} [revision] whose load may be overwritten
 * @returns {Promise<Slot>} where it now is
 */
export async function writeTable({ id, revision: seen, sheet }, revision = nextRevision()) {
  const load = revision.split(".")[0];
  /** @type {SavedTable} */
  const record = { version: versionOf(sheet), id, revision, changed: Date.now(), sheet };
  let isFree = true;
  await update(
    id,
    (old) => {
      isFree =
        old === undefined ||
        (isReadable(old) &&
          (old.revision === seen ||
            old.revision.startsWith(`${load}.`) ||
            isSameSheet(old.sheet, sheet)));
      return isFree ? record : old;
    },
    store,
  );
  return isFree ? { id, revision } : writeTable({ id: newId(), sheet }, revision);
}

/** @param {string} id @returns {Promise<SavedTable | undefined>} the table as it last was */
export const removeTable = (id) =>
  store("readwrite", async (tables) => {
    const record = await promisifyRequest(tables.get(id));
    if (!isReadable(record)) return undefined;
    tables.delete(id);
    await promisifyRequest(tables.transaction);
    return record;
  });
