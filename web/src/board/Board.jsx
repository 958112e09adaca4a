// The planning board: what the page shows for a real shop, in place of its two panels.

import { History, NewButton, OpenButton } from "../editor/TableButtons.jsx";
import { ExportMenu } from "../library/export/ExportMenu.jsx";
import { Gallery } from "../library/gallery/Gallery.jsx";
import { copyLink } from "../library/sharing.js";
import { change, sheet } from "../model/table.js";
import { Icon } from "../ui/Icon.jsx";
import { Tabs } from "../ui/Tabs.jsx";
import { LoadTab } from "./lists/LoadTab.jsx";
import { printLists } from "./lists/paper.jsx";
import { WorkLists } from "./lists/WorkLists.jsx";
import { Notices } from "./Notices.jsx";
import { PlanTab } from "./plan/PlanTab.jsx";
import { tab } from "./state/looking.js";
import { plan } from "./state/planning.js";
import { tableOf } from "./state/tables.js";
import { Settings } from "./tables/Settings.jsx";
import { MachinesTab, PinsTab, ResourcesTab } from "./tables/ShopTabs.jsx";
import { TableEditor } from "./tables/TableEditor.jsx";

export { ImportDialog } from "./dialogs/ImportDialog.jsx";

export const planAfresh = () => plan("afresh");

function Heading() {
  return (
    <div class="board-head">
      <input
        class="title"
        aria-label="Name of this table"
        placeholder="Untitled"
        value={sheet.value.name}
        onInput={(event) => change({ ...sheet.value, name: event.currentTarget.value }, "name")}
      />
      <History />
      <div class="toolbar">
        <NewButton />
        <OpenButton />
        <Gallery />
        <button type="button" onClick={copyLink}>
          <Icon name="link" /> Copy link
        </button>
        <ExportMenu onPrint={printLists} />
      </div>
    </div>
  );
}

export function Board() {
  const hasPins = ["fixed", "previous"].some((name) => tableOf(sheet.value, name).rows.length);
  /** @type {Parameters<typeof Tabs>[0]["views"]} */
  const views = [
    ["Plan", <PlanTab key="plan" />],
    ["Load", <LoadTab key="load" />],
    ["Work lists", <WorkLists key="lists" />],
    ["Orders", <TableEditor key="orders" name="orders" noun="order" fills />],
    ["Operations", <TableEditor key="operations" name="operations" noun="operation" fills />],
    ["Machines", <MachinesTab key="machines" />],
    ["Resources", <ResourcesTab key="resources" />],
    ["Settings", <Settings key="settings" />],
  ];
  if (hasPins || tab.value === "Pins") views.splice(-1, 0, ["Pins", <PinsTab key="pins" />]);
  return (
    <section class="panel planning-board" aria-label="Planning board">
      <Heading />
      <Tabs views={views} choice={tab} label="Parts of the board" />
      {tab.value !== "Plan" && <Notices />}
    </section>
  );
}
