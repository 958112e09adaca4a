import { TablePanel } from "../editor/TablePanel.jsx";
import { engine } from "../engine/engine.js";
import { Installing } from "../engine/Installing.jsx";
import { SavedWork } from "../library/saved/SavedWork.jsx";
import { notice, sheet } from "../model/table.js";
import { ResultPanel } from "../result/ResultPanel.jsx";
import { board, loadBoard } from "./boardLoader.js";
import { draggingFile } from "./gestures.js";
import { Messages } from "./Messages.jsx";
import { OfflineState } from "./offline/OfflineState.jsx";
import { UpdateOffer } from "./offline/UpdateOffer.jsx";

const ENGINE_LABELS = {
  loading: "Solver starting",
  ready: "Solver ready",
  failed: "Solver unavailable",
};

function EngineState() {
  const { phase } = engine.value;
  return (
    <p class="engine" data-phase={phase} data-testid="engine">
      {ENGINE_LABELS[phase]}
    </p>
  );
}

function Main() {
  const [isOnBoard, hasDialog] = [!!sheet.value.shop, !!notice.value.source?.isInDialog];
  if (isOnBoard || hasDialog) loadBoard();
  const { Board, ImportDialog } = board.value ?? {};
  return (
    <main>
      {isOnBoard ? Board && <Board /> : [<TablePanel key="table" />, <ResultPanel key="result" />]}
      {hasDialog && ImportDialog && <ImportDialog />}
    </main>
  );
}

export function App() {
  return (
    <>
      <header class="masthead">
        <svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
          <rect width="32" height="32" rx="8" />
          <path d="M8 10h7M13 16h7M18 22h6" />
        </svg>
        <div>
          <h1>Shop Sequencer</h1>
          <p>The order in which to run your jobs, with proof.</p>
        </div>
        <SavedWork />
        <EngineState />
      </header>
      <UpdateOffer />
      <Messages />
      <Main />
      <footer>
        Everything runs in your browser: your table is never uploaded. <OfflineState />
        <a href="licences.html" target="_blank" rel="noopener">
          Licences
        </a>
      </footer>
      <Installing />
      {draggingFile.value && <div class="drop-zone">Drop the file to open it</div>}
    </>
  );
}
