// Where jobs and arcs are drawn. Each connected part is laid out alone, from left to right.

import { Graph, layout } from "@dagrejs/dagre";
import { around, depths, subgraph } from "./graph.js";

const MOST_JOBS = 150;
const MOST_ARCS = 400;
const MOST_NEIGHBOURS = 28;
/** Dagre's time grows with the jobs and the columns that arcs cross; past this it stalls typing. */
const DAGRE_BUDGET = 220;
const MOST_REMEMBERED = 200;
const COLUMN_GAP = 44;
const ROW_GAP = 12;
const MARGIN = 16;
const WIDEST_BOX = 150;

/** @type {Map<string, GraphDrawing>} */
const remembered = new Map();

/** @param {JobGraph} graph */
const fitsWhole = (graph) => graph.jobs.size <= MOST_JOBS && graph.arcs.length <= MOST_ARCS;

/** The whole graph if it fits, else the jobs nearest to `seeds`. @param {JobGraph} graph @param {string[]} seeds */
export const visiblePart = (graph, seeds) =>
  fitsWhole(graph) ? graph : subgraph(graph, around(graph, seeds, MOST_NEIGHBOURS));

/** @param {string} name @param {BoxSize} size @returns {JobBox} */
const boxFor = (name, { width, height }) => ({
  x: 0,
  y: 0,
  width: Math.max(width, Math.min(WIDEST_BOX, 22 + 7.5 * name.length)),
  height,
});

/** Arcs that cross need more room than those of a tree. @param {JobGraph} part */
const columnGap = ({ jobs, arcs }) =>
  COLUMN_GAP + Math.min(2 * COLUMN_GAP, 2 * (arcs.length - jobs.size + 1));

/** From the right of one box to the left of another. @param {JobBox} from @param {JobBox} to @param {Spot[]} via */
export function between(from, to, via = []) {
  const [start, end] = [from.x + from.width / 2, to.x - to.width / 2];
  return [{ x: start, y: from.y }, ...via, { x: end, y: to.y }];
}

/** @param {JobGraph} part @param {Map<string, JobBox>} boxes to place @returns {(arc: Arc) => Spot[]} an arc's bends */
function placeByDagre(part, boxes) {
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: ROW_GAP, edgesep: ROW_GAP, ranksep: columnGap(part) });
  // Dagre keeps nodes in plain objects, where a job called "constructor" would clash.
  const ids = new Map([...boxes.keys()].map((name, index) => [name, `n${index}`]));
  const id = (/** @type {string} */ name) => `${ids.get(name)}`;
  for (const [name, box] of boxes) graph.setNode(id(name), box);
  for (const [first, then] of part.arcs) if (first !== then) graph.setEdge(id(first), id(then), {});
  layout(graph);
  return ([first, then]) => graph.edge(id(first), id(then))?.points.slice(1, -1) ?? [];
}

/** A column for each depth. @param {Map<string, number>} depth @param {Map<string, JobBox>} boxes to place @param {number} gap */
function placeInColumns(depth, boxes, gap) {
  const pitch = Math.max(...[...boxes.values()].map(({ width }) => width)) + gap;
  const last = Math.max(-1, ...depth.values()) + 1;
  /** @type {number[]} */
  const filled = [];
  for (const name of new Set([...depth.keys(), ...boxes.keys()])) {
    const [box, column] = [/** @type {JobBox} */ (boxes.get(name)), depth.get(name) ?? last];
    filled[column] = (filled[column] ?? 0) + 1;
    Object.assign(box, { x: column * pitch, y: filled[column] * (box.height + ROW_GAP) });
  }
  return () => [];
}

/** @param {JobGraph} part @param {Map<string, number>} depth */
function dagreCost({ jobs, arcs }, depth) {
  // Jobs in or after a cycle have no depth, so their arcs are taken to be long.
  const span = (/** @type {Arc} */ [first, then]) =>
    depth.has(then) ? Number(depth.get(then)) - Number(depth.get(first)) : 3;
  return arcs.reduce((sum, arc) => sum + span(arc), jobs.size);
}

/** Dagre's bends, without those that only hug a box. @param {Arc} arc @param {Spot[]} bends @param {Map<string, JobBox>} boxes */
function routeOf(arc, bends, boxes) {
  const [from, to] = arc.map((name) => /** @type {JobBox} */ (boxes.get(name)));
  const [start, end] = between(from, to);
  if (end.x > start.x) return between(from, to, bends.length > 1 ? bends : []);
  return returning(from, to, boxes);
}

/** An arc that runs against the flow, over the boxes in its way. @param {JobBox} from @param {JobBox} to @param {Map<string, JobBox>} boxes */
export function returning(from, to, boxes) {
  const [start, end] = between(from, to);
  const clearance = from.height / 2 + ROW_GAP / 2;
  const passed = [...boxes.values()].filter(({ x }) => x >= to.x && x <= from.x);
  let y = Math.min(from.y, to.y) - clearance;
  for (const box of passed.sort((a, b) => b.y - a.y)) {
    if (Math.abs(box.y - y) < clearance) y = box.y - clearance;
  }
  const over = [start.x + 12, (start.x + end.x) / 2, end.x - 12].map((x) => ({ x, y }));
  return between(from, to, over);
}

/** @param {JobGraph} part connected @param {BoxSize} size @returns {GraphDrawing} */
function layOutPart(part, size) {
  const boxes = new Map([...part.jobs.keys()].map((name) => [name, boxFor(name, size)]));
  const depth = depths(part);
  const useDagre = boxes.size > 1 && dagreCost(part, depth) <= DAGRE_BUDGET;
  const bends = useDagre
    ? placeByDagre(part, boxes)
    : placeInColumns(depth, boxes, columnGap(part));
  const routes = part.arcs.map((arc) => ({ arc, points: routeOf(arc, bends(arc), boxes) }));
  const corners = [...boxes.values()]
    .flatMap(({ x, y, width, height }) =>
      [-0.5, 0.5].map((side) => ({ x: x + side * width, y: y + side * height })),
    )
    .concat(routes.flatMap(({ points }) => points));
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - top];
  return moved({ boxes, routes, width, height }, -left, -top);
}

/** @param {GraphDrawing} drawing @param {number} right @param {number} down @returns {GraphDrawing} */
function moved({ boxes, routes, width, height }, right, down) {
  /** @type {<T extends Spot>(spot: T) => T} */
  const shift = (spot) => ({ ...spot, x: spot.x + right, y: spot.y + down });
  return {
    boxes: new Map([...boxes].map(([name, box]) => [name, shift(box)])),
    routes: routes.map(({ arc, points }) => ({ arc, points: points.map(shift) })),
    width,
    height,
  };
}

/** An edit changes one part, so the others' layouts are kept. @param {JobGraph} part @param {BoxSize} size */
function drawingOf(part, size) {
  const key = JSON.stringify([[...part.jobs.keys()], part.arcs, size]);
  const drawing = remembered.get(key) ?? layOutPart(part, size);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, drawing);
  return drawing;
}

/** Those with arcs come first. @param {JobGraph} graph */
function connectedParts(graph) {
  const placed = new Set();
  const parts = [];
  for (const name of graph.jobs.keys()) {
    if (placed.has(name)) continue;
    const names = around(graph, [name]);
    for (const member of names) placed.add(member);
    parts.push(subgraph(graph, names));
  }
  return parts.sort((a, b) => Number(!a.arcs.length) - Number(!b.arcs.length));
}

/**
 * Sets the parts in lines, as words are set.
 * @param {JobGraph} graph @param {BoxSize} size @param {number} room the width on offer
 */
export function layOut(graph, size, room) {
  /** @type {GraphDrawing} */
  const whole = { boxes: new Map(), routes: [], width: 0, height: 0 };
  let [x, y, followsArcs] = [MARGIN, MARGIN, false];
  for (const part of connectedParts(graph)) {
    const drawing = drawingOf(part, size);
    const isFull = x > MARGIN && x + drawing.width + MARGIN > room;
    if (isFull || (followsArcs && !part.arcs.length)) [x, y] = [MARGIN, whole.height];
    const { boxes, routes, width, height } = moved(drawing, x, y);
    for (const [name, box] of boxes) whole.boxes.set(name, box);
    whole.routes.push(...routes);
    whole.width = Math.max(whole.width, x + width + MARGIN);
    whole.height = Math.max(whole.height, y + height + MARGIN);
    followsArcs = part.arcs.length > 0;
    x += width + (followsArcs ? 2 * MARGIN : MARGIN);
  }
  return whole;
}
