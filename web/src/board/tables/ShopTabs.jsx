import { sheet } from "../../model/table.js";
import { tableOf } from "../state/tables.js";
import { Changeovers } from "./Changeovers.jsx";
import { TableEditor } from "./TableEditor.jsx";

export const MachinesTab = () => (
  <div class="side-by-side">
    <div>
      <TableEditor name="machines" noun="machine" title="Machines" />
      <p class="hint">
        A machine works whenever the shop does. For shifts of its own, add the column Hours or Days.
      </p>
    </div>
    <div class="stack">
      <TableEditor name="downtime" noun="downtime" title="Downtime" />
      <Changeovers />
    </div>
  </div>
);

export const ResourcesTab = () => (
  <div class="stack">
    <p class="hint">
      A resource is what work needs besides its machine: people, tools or fixtures. Say what needs
      one in the column Needs of the machines, the orders or the operations.
    </p>
    <TableEditor name="resources" noun="resource" title="Resources" />
    {tableOf(sheet.value, "resources").rows.length > 0 && (
      <TableEditor name="absences" noun="absence" title="Absences" />
    )}
  </div>
);

export const PinsTab = () => (
  <div class="stack">
    <p class="hint">
      Every plan keeps these operations where they are. One that starts before now has started. Give
      an end to say when it was done, or when the floor expects it to be.
    </p>
    <TableEditor name="fixed" noun="pin" title="Pinned, started and done" />
    {tableOf(sheet.value, "previous").rows.length > 0 && (
      <TableEditor name="previous" noun="row" title="The previous schedule" />
    )}
  </div>
);
