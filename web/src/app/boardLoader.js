// Fetches the planning board's code and styles when a shop first needs them.

import { signal } from "@preact/signals";
import { message } from "../ui/messages.js";
import { loadScript, loadStyles } from "../ui/onDemand.js";

export const board = signal(
  /** @type {typeof import("../board/Board.jsx") | undefined} */ (undefined),
);

let isAsked = false;

export function loadBoard() {
  if (isAsked) return;
  isAsked = true;
  Promise.all([loadScript(() => import("../board/Board.jsx")), loadStyles(BOARD_STYLES)]).then(
    ([module]) => {
      board.value = module;
    },
    (error) => {
      message.value = {
        text: `The planning board could not be opened. ${error.message}`,
        action: ["Reload", () => location.reload()],
      };
    },
  );
}
