import { useEffect, useRef } from "preact/hooks";
import { appearance } from "../ui/appearance.js";
import { useWidth } from "../ui/useWidth.js";
import { FONT, fit } from "./chart/chart.js";

const MOST_SIDE = 520;
const LEAST_NAMED_STEP = 14;
const CELL_INK = "#14181f";

/** @param {HTMLCanvasElement} canvas @param {ClusterResult} result @param {number} width */
function paint(canvas, { groups, numbers, items }, width) {
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const order = groups.flat();
  const isNamed = (width - 72) / order.length >= LEAST_NAMED_STEP;
  const [left, top] = isNamed ? [72, 22] : [2, 2];
  const step = Math.min(64, (width - left - 2) / order.length);
  canvas.width = width * devicePixelRatio;
  canvas.height = (top + step * order.length + 2) * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { font: FONT, textBaseline: "middle", textAlign: "center" });
  const ink = getComputedStyle(canvas).getPropertyValue("--text");
  const largest = Math.max(...numbers.map((row) => Math.max(...row))) || 1;
  for (const [row, item] of order.entries()) {
    const y = top + row * step;
    for (const [column, other] of order.entries()) {
      const [x, distance] = [left + column * step, numbers[item][other]];
      pen.fillStyle = `hsl(215 70% ${62 + 36 * Math.sqrt(distance / largest)}%)`;
      pen.fillRect(x, y, step + 0.5, step + 0.5);
      if (!isNamed || pen.measureText(`${distance}`).width > step - 4) continue;
      pen.fillStyle = CELL_INK;
      pen.fillText(`${distance}`, x + step / 2, y + step / 2);
    }
    if (!isNamed) continue;
    pen.fillStyle = ink;
    pen.fillText(fit(pen, items[item], left - 6), left / 2, y + step / 2);
    pen.fillText(fit(pen, items[item], step - 2), left + (row + 0.5) * step, top / 2);
  }
  Object.assign(pen, { strokeStyle: CELL_INK, lineWidth: 2 });
  let corner = 0;
  for (const { length } of groups) {
    pen.strokeRect(left + corner, top + corner, length * step, length * step);
    corner += length * step;
  }
}

/** The squared distances, ordered by group. @param {{result: ClusterResult}} props */
export function Matrix({ result }) {
  const frame = useRef(/** @type {HTMLDivElement | null} */ (null));
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const width = Math.min(MOST_SIDE, useWidth(frame));
  useEffect(() => {
    if (canvas.current && width) paint(canvas.current, result, width);
  }, [result, width, appearance.value]);
  return (
    <div ref={frame}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={`Distance matrix of ${result.items.length} items, ordered by group`}
        style={{ width: `${width}px` }}
      />
      <p class="legend hint">
        Darker is nearer. Each outlined block is a group, in the order below.
      </p>
    </div>
  );
}
