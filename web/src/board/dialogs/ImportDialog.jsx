// A file or paste on its way to the board: how it was read, any question, and what to do with it.

import { batch } from "@preact/signals";
import { useState } from "preact/hooks";
import { CalendarQuestion } from "../../editor/calendar/CalendarQuestion.jsx";
import { Preview } from "../../editor/reading/Preview.jsx";
import { Question } from "../../editor/reading/Question.jsx";
import { Repair } from "../../editor/reading/Repair.jsx";
import { ask } from "../../engine/engine.js";
import { pendingReads, replaceTable } from "../../model/reading.js";
import { remember } from "../../model/remembered.js";
import { change, notice, sheet } from "../../model/table.js";
import { camera } from "../chart/frame.js";
import { tell } from "../state/actions.js";
import { bare } from "../state/asking.js";
import { offer } from "../state/checking.js";
import { selection, tab } from "../state/looking.js";
import { accept } from "../state/planning.js";
import { Dialog } from "./Dialog.jsx";
import { likelyNow, MomentField } from "./MomentField.jsx";

function close() {
  notice.value = {};
}

/** @param {Reading} reading @param {() => void} use */
function settle(reading, use) {
  remember(reading);
  batch(() => {
    close();
    use();
  });
}

/** @param {Reading} reading @param {Sheet} incoming @param {boolean} keeps @param {string} now */
async function merge(reading, incoming, keeps, now) {
  if (offer.value?.plan && !sheet.value.plan) accept();
  const request = { sheet: bare(sheet.value), incoming, keeps, now };
  const { sheet: merged, summary, lines, error } = await ask("board_merge", request);
  if (error) return error.message;
  settle(reading, () => {
    change({ ...merged, view: sheet.value.view });
    if (merged.shop) tell({ note: summary, lines });
    else notice.value = { notes: [summary] };
    [tab.value, selection.value, camera.value] = ["Plan", undefined, undefined];
  });
}

/** @param {{reading: Reading, incoming: Sheet, isPaste: boolean}} props */
function Choices({ reading, incoming, isPaste }) {
  const [state, setState] = useState({ isBusy: false, fault: "" });
  const { shop, view } = sheet.value;
  const mayJoin = !!shop || !!reading.mayBeAdded;
  const isBusy = state.isBusy || pendingReads.value > 0;
  const replace = () => settle(reading, () => replaceTable(incoming));
  /** @param {SubmitEvent & {currentTarget: HTMLFormElement}} event */
  async function submit(event) {
    event.preventDefault();
    if (!mayJoin) return replace();
    const keeps = /** @type {HTMLButtonElement} */ (event.submitter)?.value !== "update";
    const now = keeps ? "" : `${new FormData(event.currentTarget).get("now") ?? ""}`;
    setState({ isBusy: true, fault: "" });
    setState({ isBusy: false, fault: (await merge(reading, incoming, keeps, now)) ?? "" });
  }
  const updates = !!shop && !isPaste;
  return (
    <form onSubmit={submit}>
      {state.fault && <p role="alert">{state.fault}</p>}
      {updates && (
        <p class="hint">
          Updating keeps your machines, shifts, pins and plan. Orders and steps that the file no
          longer lists count as finished, and drop out. Adding removes nothing.
        </p>
      )}
      <footer>
        {updates && view && (
          <MomentField shown={view} label="It is now" name="now" initial={likelyNow(view)} />
        )}
        {updates && (
          <button type="submit" value="update" class="primary" disabled={isBusy}>
            Update the orders
          </button>
        )}
        {mayJoin && (
          <button type="submit" class={updates ? undefined : "primary"} disabled={isBusy}>
            Add to the orders
          </button>
        )}
        <button
          type="button"
          class={mayJoin ? undefined : "primary"}
          disabled={isBusy}
          onClick={replace}
        >
          {mayJoin ? "Replace the whole shop" : "Open on the board"}
        </button>
      </footer>
    </form>
  );
}

export function ImportDialog() {
  const { source, error, notes, text } = notice.value;
  if (!source?.reading) return null;
  const { file, reading, preview, question, options } = source;
  return (
    <Dialog title={file.name || "Pasted rows"} isWide onClose={close}>
      <div class="import" aria-busy={pendingReads.value > 0}>
        {error && (
          <div class={error.needsCalendar || question ? "notice question" : "notice error"}>
            <p id="error" role="alert">
              {error.message}
            </p>
            {error.needsCalendar && <CalendarQuestion />}
            {question && <Question {...question} />}
            {text !== undefined && <Repair text={text} />}
          </div>
        )}
        {!error && (
          <div class="notice" role="status">
            <p>
              {options.reading && <strong>Read like the last file with these headings. </strong>}
              {notes?.join(" ")}
            </p>
            {question && <Question {...question} />}
          </div>
        )}
        {preview && <Preview preview={preview} options={options} />}
      </div>
      {reading.sheet && !error && (
        <Choices reading={reading} incoming={reading.sheet} isPaste={!file.name} />
      )}
    </Dialog>
  );
}
