import { removeJob } from "../../model/edits.js";
import { ROLES } from "../../model/roles.js";
import { change, sheet } from "../../model/table.js";
import { RemoveButton } from "../../ui/RemoveButton.jsx";
import { CellInput } from "./CellInput.jsx";
import { block } from "./selection.js";

/** @param {Column[]} columns @param {number} index */
function cellTitle(columns, index) {
  const { role, title } = columns[index];
  if (role === "step_time") return `${columns[index - 1].title}, time`;
  return role === "step_machine" ? `${title}, machine` : title;
}

/** @param {{row: number, noun: string, cells: string[], columns: Column[], machines?: string[], faulty?: Cell}} props */
export function JobRow({ row, noun, cells, columns, machines, faulty }) {
  const unnamed = `${columns[0].title} ${row + 1}`;
  const name = cells[0] || unnamed;
  const { top = 0, bottom = -1, left = 0, right = 0 } = block.value ?? {};
  /** @param {number} column */
  const isSelected = (column) => row >= top && row <= bottom && column >= left && column <= right;
  /** @param {string} role @param {number} column */
  function placeholder(role, column) {
    if (role === "name") return unnamed;
    return role === "distance" && column === row + 1 ? "0" : ROLES[role].empty;
  }
  return (
    <tr aria-rowindex={row + 2}>
      <td class="gutter">
        <span>{row + 1}</span>
        <RemoveButton
          label={`Remove ${noun} ${name}`}
          onClick={() => change(removeJob(sheet.value, row))}
        />
      </td>
      {columns.map(({ role }, index) => (
        <td key={index} class={isSelected(index) ? `${role} selected` : role}>
          <CellInput
            row={row}
            column={index}
            text={cells[index]}
            label={
              role === "name"
                ? `Name of ${noun} ${row + 1}`
                : `${name}, ${cellTitle(columns, index)}`
            }
            placeholder={placeholder(role, index)}
            numeric={ROLES[role].numeric}
            machines={role === "step_machine" ? machines : undefined}
            faulty={faulty}
          />
        </td>
      ))}
    </tr>
  );
}
