// What crosses between the board and py_solvers/page/board/. Times are working time.

/** Set by bundle.js. */
declare const BOARD_STYLES: string;

type Table = { columns: Column[]; rows: string[][] };
type TableName =
  | "orders"
  | "operations"
  | "machines"
  | "downtime"
  | "changeovers"
  | "resources"
  | "absences"
  | "fixed"
  | "previous";
/** As in py_solvers/formats/sheets/shape.py. */
type ShopTables = {
  tables: Record<string, Table>;
  ranked: string[];
  now: string;
  isNumbered: boolean;
  listed?: string[];
  dateOrder?: string;
};
type ColumnSpec = {
  role: string;
  title: string;
  kind: string;
  help: string;
  fixed: boolean;
  problems: string[];
};
type GoalSpec = { words: string; meaning: string; reads: string[]; problems: string[] };
type Catalogue = { tables: Record<string, ColumnSpec[]>; goals: Record<string, GoalSpec> };

/** A lane without a machine holds steps that need none. `closed` is flat: from, to, from… */
type BoardLane = {
  name: string;
  machine: string | null;
  unit: number;
  closed: number[];
  /** The part of `closed` that is downtime. A saved view may lack it. */
  down?: number[];
};
/** `use` is flat: a time, then the amount in use from that time on. */
type ResourceLane = { name: string; count: number; closed: number[]; use: number[] };
type Figure = { label: string; text: string; detail: string; amount: number };
type BoardView = {
  clock: Clock | null;
  now: number;
  horizon: number;
  /** A bar starts on a multiple of this. */
  tick: number;
  lanes: BoardLane[];
  resources: ResourceLane[];
  /** A list for each property. An order's bars run from its `first` to the next order's. */
  orders: {
    name: string[];
    family: string[];
    about: string[];
    due: (number | null)[];
    first: number[];
  };
  /** A `lane` of -1 is not in the plan. `ready` is when its changeover begins. */
  bars: {
    step: string[];
    title: string[];
    machines: string[][];
    state: ("" | "pinned" | "started" | "done")[];
    lane: number[];
    ready: number[];
    start: number[];
    end: number[];
    leaves: number[];
  };
  /** Orders and by how much they are late, the worst first. */
  late: [number, string][];
  figures: Figure[];
};
type Level = { objective: string; unit: string; status: string; value: string; bound: string };
/** `levels` are the objectives in their ranks; there are none without a plan. */
type PlanVerdict = {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  levels: Level[];
  notation: string;
  explanation: string[];
  conflict: string[];
};
/** Against the accepted plan. `moved` are bars of the new view. */
type Changes = {
  summary: string;
  moved: number[];
  /** Of the orders that end at another time, which `orders` lists in part. */
  count: number;
  orders: { order: string; before: string; after: string; turn: "late" | "saved" | "" }[];
};
type Planned = { plan: string; view: BoardView; changes?: Changes };
type PlanKind = "afresh" | "fit" | "prove";
type Slice = Partial<Planned> & { running: boolean; seconds: number; verdict?: PlanVerdict };
/** Only the tables that changed. */
type Edited = Partial<Planned> & { tables: Record<string, Table>; now?: string; note: string };
type OrderDetail = { facts: [string, string][]; waits: [string, string][] };
type Load = { days: [string, number, number][]; rows: [string, (number | null)[]][] };
type WorkList = { machine: string; day: string; rows: string[][] };
type Offer = { title: string; date: string; detail: string; due: string; plan: string };
type Merged = { sheet: Sheet; summary: string; lines: [string, string][] };

type Step = { sheet: Sheet; order: string; step: string };
interface Requests {
  board_fields(request: object): Catalogue;
  board_open(request: { sheet: Sheet; orders?: unknown }): { sheet: Sheet };
  board_leave(request: { sheet: Sheet }): { sheet: Sheet };
  board_check(request: { sheet: Sheet }): {
    view: BoardView;
    verdict?: PlanVerdict;
    misfit?: string;
    fitsGrid: boolean;
  };
  board_start(request: { sheet: Sheet; kind: PlanKind; time_limit: number }): Slice;
  board_propose(request: { sheet: Sheet; plan: string }): Slice;
  board_cells(request: { text: string; width: number }): { block: string[][] | null };
  board_advance(request: { stop: boolean }): Slice;
  board_move(
    request: Step & { machine: string | null; unit: number; start: number | string },
  ): Edited;
  board_mark(request: Step & { state: string }): Edited;
  board_close(request: {
    sheet: Sheet;
    machine: string;
    since: number | string;
    until: number | string;
  }): Edited;
  board_now(request: { sheet: Sheet; now: string; as_planned: boolean }): Edited;
  board_order(request: { sheet: Sheet; order: string }): OrderDetail;
  board_load(request: { sheet: Sheet }): Load;
  board_lists(request: { sheet: Sheet }): { columns: string[]; days: string[]; lists: WorkList[] };
  board_promise(request: { sheet: Sheet; order: string }): { offers: Offer[] };
  board_merge(request: { sheet: Sheet; incoming: Sheet; keeps: boolean; now: string }): Merged;
}
