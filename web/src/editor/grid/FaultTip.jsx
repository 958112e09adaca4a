import { useLayoutEffect, useRef } from "preact/hooks";
import { notice } from "../../model/table.js";
import { clamp } from "../../ui/clamp.js";
import { inputAt } from "./cells.js";

const GAP = 4;

/**
 * A fault's message, floating above its cell, or at the grid's edge while the cell is out of view.
 * @param {{fault: Fault, cell: Cell, scroller: {current: HTMLElement | null}, topRow: number}} props
 */
export function FaultTip({ fault, cell, scroller, topRow }) {
  const tip = useRef(/** @type {HTMLParagraphElement | null} */ (null));

  useLayoutEffect(() => {
    const [box, grid] = [tip.current, scroller.current];
    if (!box || !grid) return;
    const place = () => {
      const frame = grid.getBoundingClientRect();
      const unseen = { left: frame.left, top: cell.row < topRow ? frame.top : frame.bottom };
      const { left, top } = inputAt(grid, cell)?.getBoundingClientRect() ?? unseen;
      box.style.left = `${clamp(left - frame.left, 0, frame.width - box.offsetWidth)}px`;
      box.style.top = `${clamp(top - frame.top, 0, frame.height) - box.offsetHeight - GAP}px`;
    };
    place();
    grid.addEventListener("scroll", place);
    addEventListener("resize", place);
    return () => {
      grid.removeEventListener("scroll", place);
      removeEventListener("resize", place);
    };
  });

  // A fault that was found while typing does not interrupt a screen reader.
  return (
    <p id="error" class="fault-tip" ref={tip} role={notice.value.error ? "alert" : "status"}>
      {fault.message}
    </p>
  );
}
