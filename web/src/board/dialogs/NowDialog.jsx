import { useState } from "preact/hooks";
import { camera } from "../chart/frame.js";
import { setNow } from "../state/actions.js";
import { Dialog } from "./Dialog.jsx";
import { likelyNow, MomentField } from "./MomentField.jsx";

/** @param {{shown: BoardView, onClose: () => void}} props */
export function NowDialog({ shown, onClose }) {
  const [fault, setFault] = useState("");
  /** @param {SubmitEvent & {currentTarget: HTMLFormElement}} event */
  async function submit(event) {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    const error = await setNow(`${fields.get("now")}`, fields.has("as planned"));
    if (error) return setFault(error.message);
    camera.value = undefined;
    onClose();
  }
  return (
    <Dialog title="What time is it?" onClose={onClose}>
      <form onSubmit={submit}>
        <p class="hint">Nothing is planned before now, unless it has started.</p>
        <MomentField shown={shown} label="Now" name="now" initial={likelyNow(shown)} />
        <label class="tick">
          <input type="checkbox" name="as planned" defaultChecked />
          Work went to plan until then: mark it as started or done
        </label>
        {fault && <p role="alert">{fault}</p>}
        <footer>
          <button type="submit" class="primary">
            Set now
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
