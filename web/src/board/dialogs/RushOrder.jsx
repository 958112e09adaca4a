// A new order: when it could be done, and putting it into the plan.

import { useState } from "preact/hooks";
import { ask } from "../../engine/engine.js";
import { change, sheet } from "../../model/table.js";
import { Icon } from "../../ui/Icon.jsx";
import { Dismiss } from "../Dismiss.jsx";
import { bare } from "../state/asking.js";
import { like, withOrder } from "../state/draft.js";
import { selection } from "../state/looking.js";
import { plan, propose, settleProposal } from "../state/planning.js";
import { namesIn } from "../state/tables.js";
import { Dialog } from "./Dialog.jsx";
import { momentOf } from "./MomentField.jsx";

/** @typedef {import("../state/draft.js").Draft} Draft */

/** @param {{steps: Draft["steps"], onChange: (steps: Draft["steps"]) => void}} props */
function Route({ steps, onChange }) {
  const unit = sheet.value.calendar?.unit ?? sheet.value.unit;
  /** @param {number} at @param {string} role @param {string} label */
  const field = (at, role, label) => ({
    value: steps[at][role] ?? "",
    placeholder: label,
    "aria-label": `${label} of step ${at + 1}`,
    onInput: (/** @type {{currentTarget: HTMLInputElement}} */ { currentTarget }) =>
      onChange(steps.with(at, { ...steps[at], [role]: currentTarget.value })),
  });
  return (
    <fieldset class="route">
      <legend>Route: each step's machine, and its {unit ?? "time"} for one piece</legend>
      {steps.map((step, at) => (
        <p key={at}>
          <span>{at + 1}</span>
          <input
            list="rush-machines"
            {...field(at, "machine", "Machine")}
            placeholder={step.name || "Machine"}
          />
          <input required {...field(at, "time", "Time")} />
          <Dismiss
            label={`Remove step ${at + 1}`}
            onClick={() => onChange(steps.toSpliced(at, 1))}
          />
        </p>
      ))}
      <button type="button" class="quiet" onClick={() => onChange([...steps, {}])}>
        <Icon name="plus" /> Add step
      </button>
    </fieldset>
  );
}

/** @param {{id: string, table: string}} props */
const Names = ({ id, table }) => (
  <datalist id={id}>
    {namesIn(sheet.value, table)
      .slice(0, 2000)
      .map((name) => (
        <option key={name} value={name} />
      ))}
  </datalist>
);

/** @param {{shown: BoardView, onClose: () => void}} props */
export function RushOrder({ shown, onClose }) {
  const today = momentOf(shown, shown.now).slice(0, 10);
  const [draft, setDraft] = useState(
    /** @type {Draft} */ ({ order: { name: "", due: "" }, steps: [{}], isFirm: true }),
  );
  const [said, setSaid] = useState(
    /** @type {{about?: Draft, offers?: Offer[], fault?: string}} */ ({}),
  );
  const { offers, fault, about } = said.about === draft ? said : /** @type {typeof said} */ ({});
  const isBusy = about && !offers && !fault;

  /** @param {string} role */
  const field = (role) => ({
    value: draft.order[role] ?? "",
    onInput: (/** @type {{currentTarget: HTMLInputElement}} */ { currentTarget }) =>
      setDraft({ ...draft, order: { ...draft.order, [role]: currentTarget.value } }),
  });

  /** A selected order would fade the new one out. */
  function closeOnPlan() {
    selection.value = undefined;
    onClose();
  }

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    settleProposal();
    setSaid({ about: draft });
    const next = withOrder(draft);
    const isAsking = /** @type {HTMLButtonElement} */ (event.submitter)?.value === "promise";
    const answer = isAsking
      ? await ask("board_promise", { sheet: bare(next), order: draft.order.name })
      : { ...(await ask("board_check", { sheet: bare(next) })), offers: undefined };
    setSaid({ about: draft, offers: answer.offers, fault: answer.error?.message });
    if (isAsking || answer.error) return;
    change(next);
    plan(next.plan ? "fit" : "afresh");
    closeOnPlan();
  }

  /** @param {Offer} chosen */
  function take({ due, plan: promised }) {
    change(withOrder({ ...draft, order: { ...draft.order, due } }));
    propose(promised);
    closeOnPlan();
  }

  return (
    <Dialog title="Rush order" onClose={onClose}>
      <form onSubmit={submit} aria-busy={!!isBusy}>
        <div class="pair">
          <label>
            Order
            <input required {...field("name")} />
          </label>
          <label>
            Same work as
            <input
              list="rush-orders"
              placeholder="An order to copy"
              onInput={(event) => setDraft(like(draft, event.currentTarget.value))}
            />
          </label>
          <label>
            Quantity
            <input placeholder="1" inputMode="decimal" {...field("quantity")} />
          </label>
          <label>
            Wanted by
            <input
              placeholder={sheet.value.calendar ? `Such as ${today} 14:00` : "A time"}
              {...field("due")}
            />
          </label>
        </div>
        <label class="tick">
          <input
            type="checkbox"
            checked={draft.isFirm}
            onChange={() => setDraft({ ...draft, isFirm: !draft.isFirm })}
          />
          It must be done by then, whatever else has to move
        </label>
        <Route steps={draft.steps} onChange={(steps) => setDraft({ ...draft, steps })} />
        <Names id="rush-orders" table="orders" />
        <Names id="rush-machines" table="machines" />
        {fault && <p role="alert">{fault}</p>}
        <div class="offers" role="status">
          {isBusy && <p class="busy">Working it out…</p>}
          {offers?.map((each) => (
            <div key={each.title}>
              <span>{each.title}</span>
              <strong>{each.date}</strong>
              <small>{each.detail}</small>
              {each.plan && (
                <button
                  type="button"
                  aria-label={`Promise this: ${each.title}`}
                  onClick={() => take(each)}
                >
                  Promise this
                </button>
              )}
            </div>
          ))}
        </div>
        <footer>
          <button type="submit" value="promise" disabled={!!isBusy || !sheet.value.plan}>
            When could it be done?
          </button>
          <button type="submit" class="primary" disabled={!!isBusy}>
            Add it and fit it in
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
