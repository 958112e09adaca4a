import { useLayoutEffect, useRef } from "preact/hooks";
import { showsCriticalPath } from "../../result/chart/CriticalLegend.jsx";
import { laneName } from "../../result/chart/chart.js";
import { shortSpanTexts } from "../../result/chart/clock.js";
import { latenessText } from "../../result/chart/dueDates.js";
import { Legend } from "../../result/chart/Legend.jsx";
import { arrange, layOut, WHOLE } from "../../result/chart/layout.js";
import { paint } from "../../result/chart/paint.js";
import { timelineOf } from "../../result/chart/timeline.js";
import { objectiveOf, unitOf } from "../../result/figures.js";
import { difference } from "../../result/numbers.js";
import { counted } from "../../ui/words.js";
import { PrintedWorking } from "./PrintedWorking.jsx";

const CHART_WIDTH = 760;
const DOTS_PER_PIXEL = 3;
/** A longer list starts a page, so that it can be handed to its machine. */
const MOST_ROWS_SHARING_A_PAGE = 25;

/** @param {{result: Result}} props */
function Chart({ result }) {
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const showsPath = showsCriticalPath.value && result.critical.length > 0;
  useLayoutEffect(() => {
    const layout = layOut(arrange(result, "machines", CHART_WIDTH), WHOLE);
    if (canvas.current) paint(canvas.current, layout, { showsPath }, DOTS_PER_PIXEL);
  }, [result, showsPath]);
  return (
    <figure>
      <canvas ref={canvas} />
      <Legend result={result} kind="machines" />
      {showsPath && <p class="hint">Outlined bars are the critical path.</p>}
    </figure>
  );
}

/** Its title stands in the head, which every page repeats. @param {TextTable} props */
function List({ title, columns, rows }) {
  return (
    <table class={rows.length > MOST_ROWS_SHARING_A_PAGE ? "long" : "short"}>
      <thead>
        <tr>
          <th colSpan={columns.length}>
            <h2>{title}</h2>
          </th>
        </tr>
        <tr>
          {columns.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((text, column) => (
              <td key={column}>{text}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** @param {{result: Result, lane: number}} props */
function WorkList({ result, lane }) {
  const { byLane, dues } = timelineOf(result);
  const { clock } = result;
  const name = laneName(result.lanes[lane]);
  if (!byLane[lane].length) return <h2>{name}: not used</h2>;
  const columns = [
    "No.",
    result.roundEnds ? "Batch" : "Job",
    "Start",
    "End",
    clock ? `Time (${clock.unitName})` : "Time",
  ];
  if (dues.size) columns.push("Job due", "Job ends");
  const rows = byLane[lane].map((place, rank) => {
    const [job, , start, end] = result.operations[place];
    const date = dues.get(job);
    const cells = [
      `${rank + 1}`,
      result.jobs[job],
      ...shortSpanTexts(clock, start, end),
      difference(start, end),
    ];
    if (dues.size)
      cells.push(...(date ? [clock?.dues[job] ?? date[1], latenessText(date)] : ["", ""]));
    return cells;
  });
  return <List title={`Work list: ${name}`} columns={columns} rows={rows} />;
}

/** @param {{result: Result | BatchResult, search: string}} props */
function Schedule({ result, search }) {
  const { jobs, sequence, measures } = result;
  return (
    <>
      {"batches" in result && (
        <p>
          {result.batches.map((size, at) => `${jobs[at]}: ${counted(size, "item")}`).join("; ")}.
        </p>
      )}
      {measures.length > 0 && (
        <p class="hint">{measures.map((line) => line.join(": ")).join(" · ")}</p>
      )}
      <Chart result={result} />
      {sequence && (
        <p>
          <strong>Order:</strong> {sequence.map((job) => jobs[job]).join(" → ")}
        </p>
      )}
      <PrintedWorking result={result} search={search} />
      {result.lanes.map((_, lane) => (
        <WorkList key={lane} result={result} lane={lane} />
      ))}
    </>
  );
}

/** @param {{result: ClusterResult}} props */
function Groups({ result }) {
  return result.groups.map((group, at) => (
    <section key={at}>
      <h2>
        Group {at + 1}: {counted(group.length, "item")}
      </h2>
      <p>{group.map((item) => result.items[item]).join(", ")}</p>
    </section>
  ));
}

/** @param {{answer: import("../../model/search.js").Answer, isStale: boolean, unit?: string}} props */
export function PrintSheet({ answer: { result, sheet, bound, search }, isStale, unit }) {
  const { title } = objectiveOf(sheet);
  return (
    <>
      <h1>{sheet.name || ("groups" in result ? "Groups" : "Schedule")}</h1>
      {isStale && <p>The table has changed since this answer was found.</p>}
      <p class="lead">
        <strong>
          {title}: {result.value} {unitOf({ ...sheet, unit }, result.value)}.
        </strong>{" "}
        {result.status === "optimal" ? "Proven optimal." : `Best found. None can beat ${bound}.`}
      </p>
      {"groups" in result ? (
        <Groups result={result} />
      ) : (
        <Schedule result={result} search={search} />
      )}
      {"groups" in result && <PrintedWorking result={result} search={search} />}
    </>
  );
}
