import { useMemo, useRef, useState } from "preact/hooks";
import { Choice } from "../ui/Choice.jsx";
import { useWidth } from "../ui/useWidth.js";
import { roundStep } from "./chart/chart.js";
import { Markers } from "./Marker.jsx";

const [LEFT, BOTTOM, PADDING, TICK_SPACING] = [58, 40, 26, 56];
const MOST_LABELS = 30;
const REACH = 14;

/** @param {number[]} values */
function extent(values) {
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return { middle: (low + high) / 2, span: high - low };
}

/** Both axes share one scale, so that what looks near is near. @param {number[][]} points @param {number[]} axes @param {number} width */
function layOut(points, axes, width) {
  const height = axes[1] < points[0].length ? Math.min(400, width) : 140;
  const [wide, tall] = [width - LEFT, height - BOTTOM];
  const pairs = points.map((point) => axes.map((axis) => point[axis] ?? 0));
  const [x, y] = [0, 1].map((at) => extent(pairs.map((pair) => pair[at])));
  const unit = Math.max(x.span / (wide - 2 * PADDING), y.span / (tall - 2 * PADDING)) || 0.02;
  const across = (/** @type {number} */ value) => LEFT + wide / 2 + (value - x.middle) / unit;
  const down = (/** @type {number} */ value) => tall / 2 - (value - y.middle) / unit;
  const step = roundStep(TICK_SPACING * unit);
  /** @param {number} middle @param {number} pixels */
  function ticks(middle, pixels) {
    const [low, high] = [-1, 1].map((side) => (middle + side * (pixels / 2 - 12) * unit) / step);
    const length = Math.floor(high) - Math.ceil(low) + 1;
    return Array.from({ length }, (_, at) =>
      Number(((Math.ceil(low) + at) * step).toPrecision(14)),
    );
  }
  const places = pairs.map(([a, b]) => [across(a), down(b)]);
  const [xTicks, yTicks] = [ticks(x.middle, wide), ticks(y.middle, tall)];
  return { width, height, tall, across, down, places, xTicks, yTicks };
}

/** @param {{layout: ReturnType<typeof layOut>, titles: string[]}} props */
function Axes({ layout: { width, height, tall, across, down, xTicks, yTicks }, titles }) {
  return (
    <g class="axes">
      <rect x={LEFT} y="0.5" width={width - LEFT - 1} height={tall} />
      {xTicks.map((tick) => (
        <g key={tick}>
          <path d={`M${across(tick)} 0V${tall}`} />
          <text x={across(tick)} y={tall + 16} text-anchor="middle">
            {tick}
          </text>
        </g>
      ))}
      {(titles[1] === undefined ? [] : yTicks).map((tick) => (
        <g key={tick}>
          <path d={`M${LEFT} ${down(tick)}H${width}`} />
          <text x={LEFT - 6} y={down(tick) + 4} text-anchor="end">
            {tick}
          </text>
        </g>
      ))}
      <text x={(LEFT + width) / 2} y={height - 5} text-anchor="middle">
        {titles[0]}
      </text>
      <text transform={`translate(11 ${tall / 2}) rotate(-90)`} text-anchor="middle">
        {titles[1]}
      </text>
    </g>
  );
}

/** @param {{titles: string[], axes: number[], onChoose: (axes: number[]) => void}} props */
function AxisChoice({ titles, axes, onChoose }) {
  return (
    <div class="settings">
      {["Across", "Up"].map((label, at) => (
        <Choice
          key={label}
          label={label}
          value={`${axes[at]}`}
          options={titles.map((title, axis) => [`${axis}`, title])}
          onChoose={(axis) => onChoose(axes.with(at, Number(axis)))}
        />
      ))}
    </div>
  );
}

/** @param {{result: ClusterResult, titles: string[]}} props */
export function Scatter({ result: { numbers, groups, items }, titles }) {
  const frame = useRef(/** @type {HTMLDivElement | null} */ (null));
  const width = Math.max(useWidth(frame), 200);
  const [axes, setAxes] = useState([0, 1]);
  const [pointed, setPointed] = useState(-1);
  const layout = useMemo(() => layOut(numbers, axes, width), [numbers, axes, width]);
  const { places, height } = layout;
  const markers = useMemo(
    () => groups.map((of, at) => <Markers key={at} group={at} places={of.map((i) => places[i])} />),
    [groups, places],
  );
  /** @param {PointerEvent} event */
  function follow({ offsetX, offsetY }) {
    const gaps = places.map(([x, y]) => Math.hypot(x - offsetX, y - offsetY));
    setPointed(gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b), REACH)));
  }
  const labelled =
    items.length <= MOST_LABELS ? [...items.keys()] : items[pointed] ? [pointed] : [];
  return (
    <div class="scatter" ref={frame}>
      <svg
        role="img"
        aria-label={`Scatter plot of ${items.length} items in ${groups.length} groups`}
        height={height}
        onPointerMove={follow}
        onPointerDown={follow}
      >
        <Axes layout={layout} titles={axes.map((axis) => titles[axis])} />
        {markers}
        {labelled.map((item) => {
          const [x, y] = places[item];
          const anchor = x > width - 70 ? "end" : "start";
          return (
            <text key={item} x={x + (anchor === "end" ? -9 : 9)} y={y + 4} text-anchor={anchor}>
              {items[item]}
            </text>
          );
        })}
      </svg>
      {titles.length > 2 && <AxisChoice titles={titles} axes={axes} onChoose={setAxes} />}
    </div>
  );
}
