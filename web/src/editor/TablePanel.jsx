import { ExportMenu } from "../library/export/ExportMenu.jsx";
import { Gallery } from "../library/gallery/Gallery.jsx";
import { isGlimpsed } from "../library/glimpse.js";
import { copyLink } from "../library/sharing.js";
import {
  addAxis,
  addJobs,
  addMachine,
  filledRows,
  HEADER_ROW,
  isMachine,
  machineNames,
} from "../model/edits.js";
import { kindShown } from "../model/oneMachine.js";
import { isShop, rowNoun } from "../model/problems.js";
import { tableNumber } from "../model/reading.js";
import { addStep, isStepMachine } from "../model/routes.js";
import { change, sheet, wantedCell } from "../model/table.js";
import { Icon } from "../ui/Icon.jsx";
import { counted } from "../ui/words.js";
import { BoardOffer } from "./BoardOffer.jsx";
import { CalendarEditor } from "./calendar/CalendarEditor.jsx";
import { ColumnMenu } from "./grid/ColumnMenu.jsx";
import { FieldHelp } from "./grid/FieldHelp.jsx";
import { Grid } from "./grid/Grid.jsx";
import { MachineList } from "./MachineList.jsx";
import { MoreMenu } from "./MoreMenu.jsx";
import { ObjectiveChoice } from "./ObjectiveChoice.jsx";
import { ProblemChoice } from "./ProblemChoice.jsx";
import { PrecedenceEditor } from "./precedence/PrecedenceEditor.jsx";
import { Notice } from "./reading/Notice.jsx";
import { Settings } from "./Settings.jsx";
import { SolveBar } from "./SolveBar.jsx";
import { History, NewButton, OpenButton } from "./TableButtons.jsx";
import { UnknownMachines } from "./UnknownMachines.jsx";
import { ZeroTimeHelp } from "./ZeroTimeHelp.jsx";

function newJob() {
  change(addJobs(sheet.value));
  wantedCell.value = { row: sheet.value.rows.length - 1, column: 0 };
}

function newMachine() {
  change(addMachine(sheet.value));
  wantedCell.value = { row: HEADER_ROW, column: sheet.value.columns.findLastIndex(isMachine) };
}

function newStep() {
  change(addStep(sheet.value));
  wantedCell.value = { row: 0, column: sheet.value.columns.findLastIndex(isStepMachine) };
}

function newAxis() {
  change(addAxis(sheet.value));
  wantedCell.value = { row: HEADER_ROW, column: sheet.value.columns.length - 1 };
}

/** By the role of the first column after the names. @type {Record<string, [string, () => void]>} */
const WIDENERS = {
  time: ["machine", newMachine],
  step_machine: ["step", newStep],
  axis: ["axis", newAxis],
};

/** @param {{what: string, onClick: () => void}} props */
const AddButton = ({ what, onClick }) => (
  <button type="button" onClick={onClick}>
    <Icon name="plus" /> Add {what}
  </button>
);

function Toolbar() {
  return (
    <div class="toolbar">
      <NewButton />
      <OpenButton />
      <Gallery />
      <button type="button" class="outward" onClick={copyLink}>
        <Icon name="link" /> Copy link
      </button>
      <ExportMenu />
    </div>
  );
}

function EditBar() {
  const { problem, columns } = sheet.value;
  const widener = WIDENERS[columns[1].role];
  return (
    <div class="edit-bar">
      <AddButton what={rowNoun(problem)} onClick={newJob} />
      {widener && <AddButton what={widener[0]} onClick={widener[1]} />}
      {isShop(problem) && <ColumnMenu />}
      <MoreMenu />
    </div>
  );
}

export function TablePanel() {
  const { name, problem, machines: routed } = sheet.value;
  const jobs = counted(filledRows(sheet.value).length, rowNoun(problem));
  const machines = counted(machineNames(sheet.value).length, "machine");
  return (
    <section class="panel table-panel" aria-labelledby="table-heading" inert={isGlimpsed.value}>
      <div class="panel-head">
        <h2 id="table-heading">Your {rowNoun(problem)}s</h2>
        <Toolbar />
      </div>
      <div class="title-row">
        <input
          class="title"
          aria-label="Name of this table"
          placeholder="Untitled"
          value={name}
          onInput={(event) => change({ ...sheet.value, name: event.currentTarget.value }, "name")}
        />
        <History />
      </div>
      <ProblemChoice />
      <p class="hint">
        <span data-testid="size">{isShop(problem) ? `${jobs}, ${machines}` : jobs}</span>.{" "}
        {kindShown(sheet.value).meaning} Type, paste cells or drop a file.
      </p>
      {isShop(problem) && <ObjectiveChoice />}
      <Settings />
      {routed && <MachineList machines={routed} />}
      <Grid key={tableNumber.value} />
      <EditBar />
      {routed && <UnknownMachines machines={routed} />}
      <FieldHelp />
      <ZeroTimeHelp />
      <PrecedenceEditor />
      <CalendarEditor />
      <BoardOffer />
      <Notice />
      <SolveBar />
    </section>
  );
}
