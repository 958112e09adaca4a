import {
  HEADER_ROW,
  hasUnits,
  isMachine,
  isNamed,
  removeColumn,
  UNITS_ROW,
} from "../../model/edits.js";
import { FIELDS, ROLES } from "../../model/roles.js";
import { removeStep } from "../../model/routes.js";
import { change, sheet } from "../../model/table.js";
import { RemoveButton } from "../../ui/RemoveButton.jsx";
import { CellInput } from "./CellInput.jsx";

/** The last machine or step stays. @param {{columns: Column[], index: number}} props */
function RemoveColumn({ columns, index }) {
  const { role, title } = columns[index];
  const isLast = columns.filter((column) => column.role === role).length === 1;
  if (["name", "step_time", "distance"].includes(role) || (isLast && !FIELDS[role])) return null;
  const isStep = role === "step_machine";
  const what = isStep ? title.toLowerCase() : `${role === "time" ? "machine" : "column"} ${title}`;
  const remove = () => change((isStep ? removeStep : removeColumn)(sheet.value, index));
  return <RemoveButton label={`Remove ${what}`} onClick={remove} />;
}

/** @param {{columns: Column[], faulty?: Cell}} props */
export function Header({ columns, faulty }) {
  return (
    <thead>
      <tr>
        <td class="gutter" />
        {columns.map((column, index) => (
          <th key={index} scope="col" class={column.role} title={ROLES[column.role].hint}>
            {isNamed(column) ? (
              <CellInput
                row={HEADER_ROW}
                column={index}
                text={column.title}
                label={`Name of ${isMachine(column) ? "machine" : "axis"} ${index}`}
                faulty={faulty}
              />
            ) : (
              <span>{column.title}</span>
            )}
            <RemoveColumn columns={columns} index={index} />
          </th>
        ))}
      </tr>
      {hasUnits(sheet.value) && <UnitsRow columns={columns} faulty={faulty} />}
    </thead>
  );
}

/** @param {{columns: Column[], faulty?: Cell}} props */
function UnitsRow({ columns, faulty }) {
  return (
    <tr class="units">
      <td class="gutter" />
      {columns.map((column, index) => (
        <td key={index} class={column.role}>
          {column.role === "name" && <span>Units</span>}
          {isMachine(column) && (
            <CellInput
              row={UNITS_ROW}
              column={index}
              text={column.units ?? ""}
              label={`Units of ${column.title}`}
              placeholder="1"
              numeric
              faulty={faulty}
            />
          )}
        </td>
      ))}
    </tr>
  );
}
