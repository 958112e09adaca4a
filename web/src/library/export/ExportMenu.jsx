import { canBeExercise, isExercise } from "../../model/exercise.js";
import { isShop } from "../../model/problems.js";
import { answer, isStale } from "../../model/search.js";
import { sheet } from "../../model/table.js";
import { Icon } from "../../ui/Icon.jsx";
import { usePopup } from "../../ui/usePopup.js";
import { copyExerciseLink } from "../sharing.js";
import { download } from "./download.js";
import "./printing.jsx";

/** Each group's heading, and its kinds of file with their names. @type {[string, Record<string, string>][]} */
const GROUPS = [
  ["Schedule", { schedule_xlsx: "Excel", schedule_csv: "CSV", result_json: "JSON" }],
  ["Chart", { chart_png: "PNG", chart_svg: "SVG" }],
  ["Table", { instance_xlsx: "Excel", instance_csv: "CSV", instance_json: "JSON" }],
];

/** @param {{label?: string, onPrint?: () => void}} props */
export function ExportMenu({ label = "Export", onPrint = () => print() }) {
  const { isOpen, setOpen, close, opener, menu } = usePopup();
  const isSolved = !!sheet.value.plan || (!!answer.value && !isStale.value && !isExercise.value);
  /** @param {() => void} action */
  function closeAnd(action) {
    close();
    action();
  }
  return (
    <>
      <button type="button" ref={opener} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name="download" /> {label}
      </button>
      {isOpen && (
        <div class="export-menu" ref={menu}>
          {GROUPS.map(([group, kinds]) => {
            const title = group === "Schedule" && !isShop(sheet.value.problem) ? "Answer" : group;
            return (
              <p key={group}>
                <strong>{title}</strong>
                {Object.entries(kinds).map(([kind, name]) => (
                  <button
                    key={kind}
                    type="button"
                    aria-label={`${title} as ${name}`}
                    disabled={group !== "Table" && !isSolved}
                    onClick={() => closeAnd(() => download(kind))}
                  >
                    {name}
                  </button>
                ))}
              </p>
            );
          })}
          <button type="button" disabled={!isSolved} onClick={onPrint}>
            {sheet.value.shop ? "Print the work lists" : "Print the answer"}
          </button>
          {isShop(sheet.value.problem) && (
            <button type="button" onClick={() => closeAnd(() => download("template_xlsx"))}>
              Template with every column
            </button>
          )}
          {!sheet.value.shop && canBeExercise(sheet.value) && (
            <button type="button" onClick={() => closeAnd(copyExerciseLink)}>
              Copy an exercise link
            </button>
          )}
          {!isSolved && (
            <span class="hint">
              {isExercise.value ? "Show the optimum" : "Solve"} first to export the answer or its
              chart.
            </span>
          )}
        </div>
      )}
    </>
  );
}
