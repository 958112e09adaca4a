// The bar under the pointer or the keys, in words.

import { isClosing } from "../state/looking.js";
import { barAt } from "./frame.js";
import { pointer } from "./gestures.js";
import { held, heldText } from "./held.js";
import { barText } from "./scene.js";
import { frame, look, scene } from "./showing.js";

const TIP_WIDTH = 270;

export function Tip() {
  const [shown, point, carried] = [frame.value, pointer.value, held.value];
  if (!shown) return null;
  const bar = point && !isClosing.value ? barAt(shown, point) : undefined;
  const lines = carried
    ? heldText(shown.scene, carried)
    : bar !== undefined && barText(shown.scene, bar);
  if (!lines) return null;
  const x = point?.x ?? shown.xOf(carried?.start ?? 0);
  const top = shown.yOf(carried?.lane ?? shown.rowAt(point?.y ?? 0));
  const isLow = top > shown.height - 160;
  const place = {
    left: `${Math.max(0, Math.min(x, shown.width - TIP_WIDTH))}px`,
    ...(isLow
      ? { bottom: `${shown.height - top + 4}px` }
      : { top: `${top + shown.rowHeight + 4}px` }),
  };
  return (
    <p class="board-tip" style={place} data-grabs={bar === undefined ? undefined : ""}>
      {lines.map((line, at) => (
        <span key={at}>{line}</span>
      ))}
    </p>
  );
}

/** Says what the keys have reached. */
export function Spoken() {
  const [shown, carried] = [scene.value, held.value];
  const bar = look.value?.bar;
  const isPlaced = shown && bar !== undefined && shown.bars.lane[bar] >= 0;
  const lines = shown && carried ? heldText(shown, carried) : isPlaced ? barText(shown, bar) : [];
  return (
    <p class="unseen" aria-live="polite">
      {lines.join(". ")}
    </p>
  );
}
