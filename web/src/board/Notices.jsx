// What is wrong with the tables, and what the page has just done.

import { engine, startEngine } from "../engine/engine.js";
import { pendingReads } from "../model/reading.js";
import { change, notice, sheet } from "../model/table.js";
import { LinkField } from "../ui/LinkField.jsx";
import { Dismiss } from "./Dismiss.jsx";
import { check } from "./state/checking.js";
import { showCell } from "./state/looking.js";
import { withShop } from "./state/tables.js";

function dismiss() {
  notice.value = {};
}

/** @param {{fault: Fault, onDismiss?: () => void}} props */
function FaultStrip({ fault: { message, table, cell, choices }, onDismiss }) {
  return (
    <div class="strip bad">
      <p role="alert" id="board-fault">
        {message}
      </p>
      {choices?.map(([order, label]) => (
        <button
          key={order}
          type="button"
          onClick={() => change(withShop(sheet.value, { dateOrder: order }))}
        >
          It means {label}
        </button>
      ))}
      {table && (
        <button type="button" onClick={() => showCell(table, cell)}>
          Show me
        </button>
      )}
      {onDismiss && <Dismiss onClick={onDismiss} />}
    </div>
  );
}

/** @param {{otherwise?: import("preact").ComponentChild}} props what stands here if there is no notice */
export function Notices({ otherwise }) {
  const { error, notes, link, source } = notice.value;
  const fault = check.value?.error;
  if (source?.isInDialog) return otherwise;
  if (engine.value.phase === "failed") {
    return (
      <div class="strip bad">
        <p role="alert">{engine.value.message}</p>
        <button type="button" onClick={() => startEngine().catch(() => {})}>
          Try again
        </button>
      </div>
    );
  }
  if (pendingReads.value) return <p class="strip busy">Reading…</p>;
  if (fault) return <FaultStrip fault={fault} />;
  if (error) return <FaultStrip fault={error} onDismiss={dismiss} />;
  if (!notes?.length) return otherwise;
  return (
    <div class="strip" role="status">
      <p>{notes.join(" ")}</p>
      {link && <LinkField link={link} />}
      <Dismiss onClick={dismiss} />
    </div>
  );
}
