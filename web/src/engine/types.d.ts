// What crosses between the page and py_solvers/page/bridge.py. Numbers that must stay exact are text.

/** Python that is fetched when a request needs it: see web/packing/parts.py. */
type Part = "files" | "workbooks";
type PackedName = "wasm" | "start" | "solver" | Part;
/** A started Python: Pyodide's own code, unpacked, and its memory. */
type Snapshot = { wasm: Blob; memory: Blob };

/** Set by bundle.js. */
declare const WORKER_PATH: string;
declare const RUNTIME: {
  pyodide: string;
  lock: import("pyodide").Lockfile;
  packed: Record<PackedName, { path: string; bytes: number }>;
  boot: string;
};
/** From py_solvers/page/tables.py. An objective's `fields` are the columns that it reads. */
declare const TABLES: {
  fields: Record<
    string,
    { title: string; hint: string; numeric: boolean; problems: string[]; empty?: string }
  >;
  objectives: Record<
    string,
    {
      title: string;
      meaning: string;
      purpose: string;
      fields: string[];
      problems: string[];
      readsOnlyJobs: boolean;
    }
  >;
};
declare const BUILD_FILES: { url: string; revision: string | null }[];

/**
 * `role` is "name", "time" (a machine, with `units` if it has several), "step_machine" and
 * "step_time" (the two halves of a route's step), a job field, "duration" (a row's only time),
 * "axis" or "distance" (a column of a matrix).
 */
type Column = { role: string; title: string; units?: string };
type Sheet = {
  name: string;
  problem: string;
  objective: string;
  columns: Column[];
  rows: string[][];
  /** Only in a job shop, whose columns are steps. */
  machines?: string[];
  /** The fields beside the table: `machines`, `items`, `arrangement`, `groups`. */
  settings?: Record<string, string>;
  /** The names of identical machines, as far as they have any. */
  identical?: string[];
  calendar?: CalendarText;
  /** Of time, where no calendar says so. It changes no answer. */
  unit?: string;
  /** The answer is hidden until the student asks for it. */
  exercise?: boolean;
  /** With a `shop`, it belongs on the planning board, and its rows are orders. */
  shop?: ShopTables;
  /** The accepted plan, as py_solvers/page/board/placed.py writes it, and its picture. */
  plan?: string;
  view?: BoardView;
  /** Of the CSV file that it came from, unless that had commas. */
  dialect?: string;
};
/** Counted from 0; row -1 is the header and row -2 the machines' units. */
type Cell = { row: number; column: number };
/** On the board, `table` says where the cell is, and `choices` are the ways to read a date. */
type Fault = {
  message: string;
  cell?: Cell;
  table?: string;
  choices?: [string, string][];
  needsCalendar?: boolean;
  wasStuck?: boolean;
};

type Lane = { machine: string; unit: number; units: number };
/** A job, as its place in `jobs`; a lane, likewise; the start; the end. */
type Operation = [number, number, string, string];
/** A job, its due date, and how long after it the job ends: negative if early, then as text. */
type DueDate = [number, string, string, string];
type TextTable = { title: string; columns: string[]; rows: string[][] };
type Verdict = {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  /** Empty where there is no schedule, and so are `operations` and the progress's `bound`. */
  value: string;
  notation: string;
  explanation: string[];
  /** The method, as people call it. */
  title: string;
  procedure: (TextTable & { note: string }) | null;
  working: TextTable | null;
  /** What the method gives for drawing; see result/diagrams/. */
  details: Record<string, unknown>;
};
type Result = Verdict & {
  jobs: string[];
  sequence: number[] | null;
  lanes: Lane[];
  /** Each lane's are in its order of work. */
  operations: Operation[];
  /** The critical path, as places in `operations`. */
  critical: number[];
  /** In the order in which the jobs end. */
  dues: DueDate[];
  /** Jobs and their release dates, but for those of 0. */
  releases: [number, string][];
  /** Two places in `operations`, and the least wait between them. */
  lags: [number, number, string][];
  problem: string;
  /** Labels and their texts. */
  measures: [string, string][];
  /** Name, busy time, idle time, utilisation. */
  machines: string[][];
  /** How an unproven result compares with plain dispatching, as a sentence without its stop. */
  baseline?: string | null;
  roundEnds?: string[];
  clock?: Clock | null;
};
/** Its jobs are the batches. `rounds` gives the batch on each machine. */
type BatchResult = Result & { batches: string[]; rounds: number[][]; roundEnds: string[] };
/** `numbers` are the points, or the squared distances. */
type ClusterResult = Verdict & { items: string[]; groups: number[][]; numbers: number[][] };
type AnyResult = Result | BatchResult | ClusterResult;
type Shown = { shown: string; settings?: Sheet["settings"]; calendar?: CalendarText };
/** `excess` is value − bound; `gap` is its share of the bound, if that is positive. */
type Progress = {
  running: boolean;
  bound: string;
  gap: number | null;
  excess: string;
  seconds: number;
  /** How many searches are at work. */
  workers: number;
};
/** A helper's number, and a letter to or from it. Without one, the helper is let go or lost. */
type Letter = [number, string | null];
interface Navigator {
  /** In gigabytes. */
  deviceMemory?: number;
}

/** The bridge's handlers. Each folder's own types add to them. */
interface Requests {
  read_file(request: { name: string; options: ReadOptions } & Shown): Reading;
  read_paste(
    request: {
      text: string;
      sheet?: Sheet;
      cell?: Cell;
      untouched?: boolean;
    } & Shown,
  ): Reading;
  read_link(request: { fragment: string }): Reading;
  export(request: { kind: string; sheet: Sheet }): { name: string; type: string; base64: string };
}
