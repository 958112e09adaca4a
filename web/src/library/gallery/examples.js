// The gallery's shelves. The papers' examples are the very files that the solver is tested on.

import bakery from "../../../../examples/bakery.json";
import garage from "../../../../examples/garage.json";
import joinery from "../../../../examples/joinery.json";
import machining from "../../../../examples/machining.json";
import printers from "../../../../examples/printers.json";
import translator from "../../../../examples/translator.json";
import tardiness from "../../../../tests/examples/arthanari-2.5.1.json";
import parallel from "../../../../tests/examples/arthanari-3.1.1.json";
import batches from "../../../../tests/examples/arthanari-3.2.1-latin.json";
import clusters from "../../../../tests/examples/arthanari-3.3.1.json";
import monotone from "../../../../tests/examples/bolun-monotone.json";
import tree from "../../../../tests/examples/levin-levner-tree.json";
import fourMachines from "../../../../tests/examples/nabeshima-four-machines.json";
import mixedRoutes from "../../../../tests/examples/szwarc-mixed-routes.json";
import threeMachines from "../../../../tests/examples/szwarc-three-machines.json";
import lags from "../../../../tests/examples/szwarc-time-lags.json";
import twoJobs from "../../../../tests/examples/szwarc-two-jobs.json";
import twoMachines from "../../../../tests/examples/szwarc-two-machines.json";
import frozenPriority from "../../../../tests/examples/trap-levin-levner-frozen-priority.json";
import rising from "../../../../tests/examples/trap-szwarc-johnson-rising.json";
import overtaking from "../../../../tests/examples/trap-szwarc-lags-same-order.json";
import { isOneMachine } from "../../model/oneMachine.js";
import { EXAMPLE, GROUPING_EXAMPLES, ONE_MACHINE_EXAMPLE } from "../../model/samples.js";
import { loadScript } from "../../ui/onDemand.js";

/** @param {{name: string, problem: string, machines?: unknown[]}} instance @param {string} shows @returns {Example} */
const shop = (instance, shows) => ({
  title: instance.name,
  problem: instance.problem,
  isOneMachine: instance.problem === "flow_shop" && instance.machines?.length === 1,
  shows,
  instance: { ...instance, name: `Example: ${instance.name}` },
});

/** @param {{instance: {problem: string}}} file @param {string} name @param {string} shows */
const paper = ({ instance }, name, shows) => shop({ ...instance, name }, shows);

/** @param {Sheet} sheet @param {string} title @param {string} shows @returns {Example} */
const sample = (sheet, title, shows) => ({
  title,
  problem: sheet.problem,
  isOneMachine: isOneMachine(sheet),
  shows,
  sheet,
});

/** @param {string} title @param {string} problem @param {string} shows @param {() => Promise<{default: object}>} load @returns {Example} */
const factory = (title, problem, shows, load) => ({
  title,
  problem,
  shows,
  load: async () => ({ ...(await loadScript(load)).default, name: `Example: ${title}` }),
});

/** @type {Record<string, Example[]>} */
export const SHELVES = {
  "On the planning board": [
    factory(
      "A machine shop",
      "job_shop",
      "Forty orders, two shifts, a choice of machines, a small crew and colour changes.",
      () => import("../../../../examples/machine-shop.json"),
    ),
    factory(
      "A sauce line",
      "job_shop",
      "Cleaning times by allergen, kettles that stay full until a filler is free, and lorries that leave on time.",
      () => import("../../../../examples/food-line.json"),
    ),
  ],
  "Everyday shops": [
    sample(EXAMPLE, "A day at the bindery", "Seven books pass four machines in one order."),
    sample(
      ONE_MACHINE_EXAMPLE,
      "Six repairs at one bench",
      "Compare methods sets the classroom rules beside the optimum.",
    ),
    shop(joinery, "Due dates and a calendar of working hours: keep the worst delay short."),
    shop(bakery, "A stage with two units, where one job can overtake another."),
    shop(translator, "One worker, and as few missed deadlines as possible."),
    shop(machining, "Each part has its own route, and one returns to the lathe."),
    shop(garage, "Cars visit the bays in any order, and leave as early as they can."),
    shop(printers, "The printers differ in speed, and not every part fits each."),
    sample(
      GROUPING_EXAMPLES.batch_split,
      "Boards through four tests",
      "Batch sizes that keep every tester busy.",
    ),
    sample(
      GROUPING_EXAMPLES.cluster,
      "Customers for three vans",
      "Places on a map, grouped by nearness.",
    ),
  ],
  "From the papers": [
    paper(
      twoMachines,
      "Johnson's rule",
      "Two machines: one sort gives the best order (Szwarc 1967).",
    ),
    paper(
      threeMachines,
      "Three machines as two",
      "The middle machine is never the bottleneck (Szwarc 1967).",
    ),
    paper(lags, "Time lags", "Johnson's rule with a wait between the machines (Szwarc 1967)."),
    paper(
      tree,
      "Gluing a tree",
      "Jobs with predecessors are glued into blocks (Levin & Levner 1978).",
    ),
    paper(
      twoJobs,
      "The Akers diagram",
      "Two jobs are a shortest path round obstacles (Szwarc 1967).",
    ),
    paper(
      mixedRoutes,
      "Jackson's rule",
      "Two machines, with routes in both directions (Szwarc 1967).",
    ),
    paper(
      fourMachines,
      "Four machines with lags",
      "The outer machines dominate the inner ones (Nabeshima 1965).",
    ),
    paper(monotone, "Monotone jobs", "No job's times both rise and fall along the line (Bolun)."),
    paper(
      tardiness,
      "Weighted tardiness",
      "Theorems settle the order of every pair of jobs (Arthanari 1974).",
    ),
    paper(
      parallel,
      "Two identical machines",
      "The least weighted sum of end times (Arthanari 1974).",
    ),
    paper(
      batches,
      "Batches in a Latin square",
      "Ten items, two fast machines and two slow (Arthanari 1974).",
    ),
    paper(
      clusters,
      "Groups from distances",
      "Six items, given by a matrix alone (Arthanari 1974).",
    ),
  ],
  "Where a printed rule fails": [
    paper(
      rising,
      "Sorted the wrong way",
      "Sorting Johnson's second group by rising time takes 6; the best is 5 (Szwarc 1967).",
    ),
    paper(
      frozenPriority,
      "A block outgrows its priority",
      "Gluing by the first priority takes 15; the best is 14 (Levin & Levner 1978).",
    ),
    paper(
      overtaking,
      "Overtaking during a lag",
      "One common order takes 5; overtaking takes 4 (Szwarc 1967).",
    ),
  ],
};
