// Brings files, pasted text and links into the sheet, in the order in which they came.

import { batch, computed, signal } from "@preact/signals";
import { ask } from "../engine/engine.js";
import { fill } from "./edits.js";
import { recalled } from "./remembered.js";
import { EXAMPLE } from "./samples.js";
import { change, notice, report, setAside, sheet, wantedCell } from "./table.js";

/** Keeps a stray video out of memory; the readers have tighter limits of their own. */
const MAX_FILE_MEGABYTES = 50;

export const pendingReads = signal(0);
/** Counts the times that the whole table was replaced. */
export const tableNumber = signal(0);

export const showsPreview = signal(false);
/** Whether the last file or paste still awaits an answer or a repair, outside the grid. */
export const isUnread = computed(() => notice.value.source?.inGrid === false);

let queue = Promise.resolve(true);

/** @returns {Promise<boolean>} once nothing is being read: false if what was awaited failed */
export async function readsFinished() {
  let succeeded = true;
  while (pendingReads.value) succeeded = await queue;
  return succeeded;
}

/** @param {Sheet} next */
export function replaceTable(next) {
  batch(() => {
    change(next);
    tableNumber.value += 1;
  });
}

/** @param {Reading} reading @param {Pick<Source, "file" | "options" | "shown">} [origin] */
function accept(reading, origin) {
  const { notes, error, text, preview, question, count = 1 } = reading;
  const earlier = notice.value.source;
  const isAgain = !!origin && earlier?.file === origin.file;
  // A choice that fails before there is a table must leave the means to take it back.
  const kept = preview ?? (isAgain && error ? earlier.preview : undefined);
  // A table may be meant for the shop on the board, and so replaces nothing unasked.
  const isAsked = sheet.value.shop
    ? !reading.sheet || preview
    : reading.forBoard || reading.mayBeAdded;
  const isInDialog = !!origin && !!(isAsked || (isAgain && earlier.isInDialog));
  const next = isInDialog ? undefined : reading.sheet;
  batch(() => {
    if (!isAgain) showsPreview.value = false;
    if (next) replaceTable(next);
    const source = origin && {
      ...origin,
      preview: kept,
      question,
      count,
      inGrid: !!next,
      isInDialog,
      reading,
    };
    notice.value = { notes, error, text, source };
    setAside.value = undefined;
    if (!showsPreview.value) wantedCell.value = error?.cell;
  });
}

function onShow() {
  const { problem, settings, shop, calendar } = sheet.value;
  return { shown: problem, settings, calendar: shop && calendar };
}

/** @param {() => Promise<void>} task */
function enqueue(task) {
  pendingReads.value += 1;
  queue = queue
    .then(task)
    .catch((error) => report({ message: `That could not be read. ${error.message}` }))
    .then(() => {
      pendingReads.value -= 1;
      return !notice.value.error;
    });
}

/** @param {File} file @param {ReadOptions} options @param {Shown} shown */
async function read(file, options, shown) {
  if (file.size > MAX_FILE_MEGABYTES * 1e6) {
    return report({ message: `${file.name} is too large: over ${MAX_FILE_MEGABYTES} MB.` });
  }
  const data = new Uint8Array(await file.arrayBuffer());
  // A copy, because a file on disk cannot be read again once it has been saved anew.
  const kept = notice.value.source?.file === file ? file : new File([data], file.name);
  const reading = await ask("read_file", { name: file.name, options, ...shown }, { data });
  const saved = !Object.keys(options).length && recalled(reading);
  if (saved) return read(kept, { reading: saved, calendar: shown.calendar }, shown);
  accept(reading, { file: kept, options, shown });
}

/** @param {File} file */
export const openFile = (file) => enqueue(() => read(file, {}, onShow()));

/** Roles and the header count in one sheet, one way round. @param {ReadOptions} options @param {ReadOptions} changes */
function merged(options, changes) {
  const { roles, header, orientation, ...rest } = options;
  if (changes.sheet || changes.orientation) return { ...rest, ...changes };
  return {
    ...options,
    ...changes,
    roles: (roles || changes.roles) && { ...roles, ...changes.roles },
    tables: (options.tables || changes.tables) && { ...options.tables, ...changes.tables },
    answers: (options.answers || changes.answers) && { ...options.answers, ...changes.answers },
  };
}

/** Reads the last file or paste another way. @param {ReadOptions} changes */
export function readAgain(changes) {
  enqueue(async () => {
    const { source, text } = notice.value;
    if (!source) return;
    const options = merged(source.options, changes);
    // Letters and numbers mean what the preview showed, so the reader may not turn the table.
    if (changes.roles || changes.header !== undefined) {
      options.orientation ??= source.preview?.orientation;
      showsPreview.value = true;
    }
    if (text === undefined || changes.encoding) return read(source.file, options, source.shown);
    const file = new File([text], source.file.name);
    notice.value = { ...notice.value, source: { ...source, file } };
    await read(file, { ...options, encoding: undefined }, source.shown);
  });
}

export const readRepaired = () => readAgain({});

/** @param {string} text @param {Cell} [cell] the one that had the focus */
export function paste(text, cell) {
  enqueue(async () => {
    const untouched = sheet.value === EXAMPLE;
    const target = !sheet.value.shop && { cell, sheet: sheet.value, untouched };
    const reading = await ask("read_paste", { text, ...onShow(), ...target });
    if (cell && reading.cells) change(fill(sheet.value, cell, reading.cells));
    else if (recalled(reading) && !reading.mayBeAdded)
      await read(new File([text], ""), {}, onShow());
    else accept(reading, { file: new File([text], ""), options: {}, shown: onShow() });
  });
}

/** @param {string} fragment @param {(reading: Reading) => void} onRead called just before it is shown */
export function openLink(fragment, onRead) {
  enqueue(async () => {
    const reading = await ask("read_link", { fragment });
    batch(() => {
      onRead(reading);
      accept(reading);
    });
  });
}

/** Opens a table that comes from no file, such as an example. @param {() => Promise<Reading>} task */
export const openReading = (task) => enqueue(async () => accept(await task()));
