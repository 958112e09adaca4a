import { missingFile, worksOffline } from "./offline.js";

export function OfflineState() {
  if (worksOffline.value) return <span data-testid="offline">It now works offline. </span>;
  if (!missingFile.value) return null;
  return <span>It will not work offline, because {missingFile.value} did not load. </span>;
}
