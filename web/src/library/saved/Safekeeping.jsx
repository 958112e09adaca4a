import { useEffect } from "preact/hooks";
import { FileButton } from "../../ui/FileButton.jsx";
import { backUp, restoreBackup } from "./backup.js";
import { askToKeep, isKeptForGood } from "./persistence.js";

/** @param {{hasTables: boolean}} props */
export function Safekeeping({ hasTables }) {
  useEffect(() => {
    if (hasTables) askToKeep();
  }, [hasTables]);
  return (
    <div class="safekeeping">
      {hasTables && isKeptForGood.value === false && (
        <p class="warning">
          This browser has not promised to keep them. It may delete them when space runs low, and
          Safari does after seven days without a visit. Keep a backup.
        </p>
      )}
      <button type="button" disabled={!hasTables} onClick={backUp}>
        Back up all tables
      </button>
      <FileButton accept=".json" onFile={restoreBackup}>
        Restore a backup
      </FileButton>
    </div>
  );
}
