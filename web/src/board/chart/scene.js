// A view, indexed for drawing and pointing.

import { PALETTE } from "../../result/chart/chart.js";
import { clockText } from "../../result/chart/clock.js";
import { plainLabel } from "../../result/numbers.js";

export const LATENESS = { "On time": "#9fd8b8", Late: "#f4989f", "No due date": "#c3ccd9" };

/** A family that is called after a colour is drawn in it. */
const PAINTS = new Map(
  Object.entries({
    white: "#e2ddca",
    yellow: "#f0da66",
    orange: "#f6b873",
    red: "#f2928f",
    green: "#84d0ab",
    blue: "#8db8f5",
    grey: "#bfc4cc",
    gray: "#bfc4cc",
    black: "#8e949e",
  }),
);

const UNLIKE_PAINTS = [4, 6, 7, 8, 9].map((at) => PALETTE[at]);

/** @typedef {ReturnType<typeof indexed>} Scene */

/** @param {BoardView} view */
function indexed(view) {
  const { bars, orders, lanes } = view;
  /** Each bar's order. */
  const orderOf = new Int32Array(bars.lane.length);
  for (const [order, first] of orders.first.entries()) {
    orderOf.fill(order, first, orders.first[order + 1]);
  }
  /** Each lane's bars, from left to right. @type {number[][]} */
  const inLane = lanes.map(() => []);
  for (const [bar, lane] of bars.lane.entries()) inLane[lane]?.push(bar);
  for (const row of inLane) {
    row.sort((a, b) => bars.start[a] - bars.start[b] || bars.leaves[a] - bars.leaves[b]);
  }
  const places = new Map(orders.name.map((name, order) => [name, order]));
  const families = [...new Set(orders.family)].filter(Boolean);
  const hasPaints = families.some((family) => PAINTS.has(family.toLowerCase()));
  // A bar with little room shows its order's number, if that tells orders apart.
  const stems = orders.name.map((name) => name.replace(/\s*\d+$/, ""));
  const areAlike = new Set(stems).size === 1;
  const shortNames = orders.name.map((name, at) =>
    areAlike || /\d{3}$/.test(name) ? name : stems[at] || name,
  );
  return {
    ...view,
    shortNames,
    hasPaints,
    orderOf,
    inLane,
    places,
    families,
    lateness: new Map(view.late),
  };
}

/** @type {WeakMap<BoardView, Scene>} */
const scenes = new WeakMap();

/** @param {BoardView} view */
export function sceneOf(view) {
  const scene = scenes.get(view) ?? indexed(view);
  scenes.set(view, scene);
  return scene;
}

/** @param {Scene} scene @param {number} order @returns {number[]} */
export function barsOf({ orders, bars }, order) {
  const [first, end] = [orders.first[order], orders.first[order + 1] ?? bars.lane.length];
  return Array.from({ length: end - first }, (_, offset) => first + offset);
}

/** @param {Scene} scene @param {import("../state/looking.js").Selection} [selection] */
export function selected(scene, selection) {
  const order = selection && scene.places.get(selection.order);
  if (order === undefined) return {};
  return { order, bar: barsOf(scene, order).find((at) => scene.bars.step[at] === selection?.step) };
}

/** @param {Scene} scene @param {number} bar */
export const selectionOf = ({ orders, orderOf, bars }, bar) => ({
  order: orders.name[orderOf[bar]],
  step: bars.step[bar],
});

/** The orders whose name, family or notes hold the text. @param {Scene} scene @param {string} text */
export function matching({ orders }, text) {
  const sought = text.trim().toLowerCase();
  const exact = orders.name.findIndex((name) => name.toLowerCase() === sought);
  if (exact >= 0) return [exact];
  return [...orders.name.keys()].filter((at) =>
    `${orders.name[at]} ${orders.family[at]} ${orders.about[at]}`.toLowerCase().includes(sought),
  );
}

/** @param {Scene} scene @param {string} family */
export function familyColour({ families, hasPaints }, family) {
  const others = hasPaints ? UNLIKE_PAINTS : PALETTE;
  const own = PAINTS.get(family.toLowerCase()) ?? others[families.indexOf(family) % others.length];
  return own ?? LATENESS["No due date"];
}

/** By its name, so that it is the same tomorrow. @param {string} name */
const orderColour = (name) =>
  PALETTE[[...name].reduce((sum, letter) => (sum * 10 + letter.charCodeAt(0)) % PALETTE.length, 0)];

/** Each order's colour. @param {Scene} scene @param {string} colouring */
export const coloursOf = (scene, colouring) =>
  scene.orders.name.map((name, order) => {
    if (colouring === "order") return orderColour(name);
    if (colouring === "family") return familyColour(scene, scene.orders.family[order]);
    if (scene.orders.due[order] === null) return LATENESS["No due date"];
    return LATENESS[scene.lateness.has(order) ? "Late" : "On time"];
  });

/** @param {BoardView} view @param {number} time @param {"start" | "end"} [side] */
export const timeText = ({ clock }, time, side = "start") =>
  clock ? clockText(clock, time, side) : plainLabel(time);

/** An end on the day of the start has no date. @param {BoardView} view @param {number} start @param {number} end */
export function spanText(view, start, end) {
  const [from, to] = [timeText(view, start), timeText(view, end, end > start ? "end" : "start")];
  const day = from.slice(0, from.lastIndexOf(" ") + 1);
  return day && to.startsWith(day) ? `${from}–${to.slice(day.length)}` : `${from} – ${to}`;
}

/** @param {Scene} scene @param {number} bar */
export function barText(scene, bar) {
  const { bars, lanes } = scene;
  const { order, step } = selectionOf(scene, bar);
  const late = scene.lateness.get(scene.orderOf[bar]);
  return [
    `${order}, step ${step} ${bars.title[bar]}`.trim(),
    scene.orders.about[scene.orderOf[bar]],
    `${lanes[bars.lane[bar]].name}, ${spanText(scene, bars.start[bar], bars.end[bar])}`,
    bars.ready[bar] < bars.start[bar] && `Changeover from ${timeText(scene, bars.ready[bar])}`,
    bars.leaves[bar] > bars.end[bar] && `Blocked until ${timeText(scene, bars.leaves[bar], "end")}`,
    bars.state[bar] && `It is ${bars.state[bar]}`,
    late && `The order is late by ${late}`,
  ].filter((line) => typeof line === "string" && line);
}
