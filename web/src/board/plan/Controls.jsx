import { useState } from "preact/hooks";
import { Icon } from "../../ui/Icon.jsx";
import { counted } from "../../ui/words.js";
import { camera, extentOf, zoom } from "../chart/frame.js";
import { timeText } from "../chart/scene.js";
import { found, frame } from "../chart/showing.js";
import { DownForm } from "../dialogs/DownForm.jsx";
import { NowDialog } from "../dialogs/NowDialog.jsx";
import { RushOrder } from "../dialogs/RushOrder.jsx";
import { isClosing, query, selection } from "../state/looking.js";

/** @typedef {import("../chart/scene.js").Scene} Scene */

function Search() {
  return (
    <label class="find">
      <Icon name="search" />
      <input
        type="search"
        aria-label="Find an order"
        placeholder="Find an order"
        value={query.value}
        data-own-undo
        onInput={(event) => {
          query.value = event.currentTarget.value;
          const [only, another] = found.value ?? [];
          const order = another === undefined ? frame.value?.scene.orders.name[only] : undefined;
          selection.value = order === undefined ? undefined : { order };
        }}
      />
      <span class="unseen" role="status">
        {found.value && `${counted(found.value.length, "order")} found`}
      </span>
    </label>
  );
}

/** @param {{shown: Scene}} props */
function Zoom({ shown }) {
  /** @param {number} factor */
  const by = (factor) =>
    frame.value && zoom(frame.value, factor, (frame.value.left + frame.value.width) / 2);
  const showAll = () => {
    camera.value = { from: 0, span: extentOf(shown) };
  };
  const showNow = () => {
    const span = Math.min(frame.value?.span ?? 0, extentOf(shown) - shown.now);
    camera.value = { from: shown.now - span / 10, span };
  };
  return (
    <span class="switch">
      <button type="button" aria-label="Zoom out" onClick={() => by(1 / 1.6)}>
        −
      </button>
      <button type="button" aria-label="Zoom in" onClick={() => by(1.6)}>
        +
      </button>
      <button type="button" onClick={showAll}>
        All
      </button>
      <button type="button" onClick={showNow}>
        From now
      </button>
    </span>
  );
}

/** @param {{shown: Scene}} props */
export function Controls({ shown }) {
  const [dialog, setDialog] = useState("");
  const close = () => setDialog("");
  const hasMachines = shown.lanes.some(({ machine }) => machine);
  return (
    <div class="board-controls">
      <Search />
      <Zoom shown={shown} />
      <span class="actions">
        <button type="button" aria-haspopup="dialog" onClick={() => setDialog("now")}>
          <Icon name="clock" /> Now: {timeText(shown, shown.now)}
        </button>
        <button type="button" aria-haspopup="dialog" onClick={() => setDialog("order")}>
          <Icon name="plus" /> Rush order
        </button>
        <button
          type="button"
          aria-pressed={isClosing.value}
          disabled={!hasMachines}
          onClick={() => {
            isClosing.value = !isClosing.value;
          }}
        >
          <Icon name="stop" /> Machine down
        </button>
      </span>
      {isClosing.value && <DownForm shown={shown} />}
      {dialog === "now" && <NowDialog shown={shown} onClose={close} />}
      {dialog === "order" && <RushOrder shown={shown} onClose={close} />}
    </div>
  );
}
