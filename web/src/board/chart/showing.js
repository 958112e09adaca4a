// What the chart shows, worked out from the plan and from where the planner is looking.

import { computed, effect, signal } from "@preact/signals";
import { tableNumber } from "../../model/reading.js";
import { planChanges } from "../state/actions.js";
import { view } from "../state/checking.js";
import { colouring, query, selection } from "../state/looking.js";
import { showsBefore } from "../state/planning.js";
import { camera, frameOf } from "./frame.js";
import { coloursOf, matching, sceneOf, selected } from "./scene.js";

export const box = signal({ width: 0, height: 0, scrolled: 0 });

export const scene = computed(() => view.value && sceneOf(view.value));
export const frame = computed(() =>
  scene.value && box.value.width ? frameOf(scene.value, box.value, camera.value) : undefined,
);
/** The orders that the search has found. */
export const found = computed(() =>
  scene.value && query.value.trim() ? matching(scene.value, query.value) : undefined,
);

export const look = computed(() => {
  if (!scene.value) return undefined;
  const { order, bar } = selected(scene.value, selection.value);
  const changes = showsBefore.value ? undefined : planChanges.value;
  const lit = order === undefined ? found.value : [order];
  const colours = coloursOf(scene.value, colouring.value);
  return { colours, order, bar, lit: lit && new Set(lit), moved: new Set(changes?.moved) };
});

effect(() => {
  tableNumber.value;
  camera.value = undefined;
});
