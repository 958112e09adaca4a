import { useEffect, useRef, useState } from "preact/hooks";
import { ask } from "../../engine/engine.js";
import { isOneMachine } from "../../model/oneMachine.js";
import { isStale, solving } from "../../model/search.js";
import { TableHead } from "../../ui/TextTable.jsx";
import { bestValue, duration, excessOver, objectiveOf } from "../figures.js";
import { Picture } from "../Picture.jsx";
import { Sequence } from "../Sequence.jsx";
import { Steps } from "../why/Steps.jsx";
import { useSurvey } from "../why/useSurvey.js";
import { compare, comparison, SECONDS_EACH, stopComparing } from "./comparison.js";
import { OneMachine } from "./OneMachine.jsx";

/** @typedef {import("../../model/search.js").Answer} Answer */

const MOST_OPERATIONS = 20_000;

/** @param {Trial} trial @param {Answer} answer */
function statusText({ status, value, ended }, { bound }) {
  if (status === "optimal") return "Proven optimal";
  if (value === bound) return "Optimal, with no proof of its own";
  return ended ? "Finished" : "Out of time";
}

/** @param {{row?: Trial | Fault, isRunning: boolean, answer: Answer}} props */
function Cells({ row, isRunning, answer }) {
  if (!row || "message" in row) {
    return (
      <td colSpan={4} class="hint">
        {row?.message ?? (isRunning ? "running…" : "not run yet")}
      </td>
    );
  }
  const best = bestValue(answer);
  const { amount, share } = excessOver(row.value, best);
  return (
    <>
      <td>{row.value}</td>
      <td>{row.value === best ? <strong>best</strong> : `+${share || amount}`}</td>
      <td>{duration(row.seconds)}</td>
      <td>{statusText(row, answer)}</td>
    </>
  );
}

/** One method's own solution and steps. @param {{method: MethodVerdict, answer: Answer}} props */
function MethodResult({ method: { name: method, title }, answer: { search, sheet } }) {
  const [found, setFound] = useState(/** @type {{result?: AnyResult, error?: Fault}} */ ({}));
  const heading = useRef(/** @type {HTMLHeadingElement | null} */ (null));
  useEffect(() => {
    ask("trial_result", { search, method }).then(setFound);
  }, [search, method]);
  useEffect(() => heading.current?.focus(), [found]);
  const { result, error } = found;
  if (!result) return <p class="hint">{error?.message}</p>;
  return (
    <div class="method-result" data-testid="method-result">
      <h3 ref={heading} tabIndex={-1}>
        {title}: {objectiveOf(sheet).title.toLowerCase()} {result.value}
      </h3>
      <Sequence result={result} title="Its order" />
      <Picture result={result} solved={sheet} />
      <h3>Its steps</h3>
      <Steps result={result} solved={sheet} />
    </div>
  );
}

/** @param {{methods: MethodVerdict[], answer: Answer}} props */
function Table({ methods, answer }) {
  const { search } = answer;
  const [chosen, setChosen] = useState("");
  const names = methods.map((method) => method.name);
  const isFree = !solving.value && !isStale.value;
  useEffect(() => {
    if (isFree) compare(search, names);
    return stopComparing;
  }, [search, isFree]);
  const known = comparison.value.search === search ? comparison.value : undefined;
  const rows = known?.rows ?? new Map();
  const opened = methods.find((method) => method.name === chosen);
  const done = `${rows.size} of ${names.length}`;
  return (
    <div class="compare">
      <p class="lead">
        <span class="hint">
          Each method that applies gets up to {SECONDS_EACH} s{!isFree && ", after the search"}.
          Select one to see its result and its steps.
        </span>
        {isFree && rows.size < names.length && (
          <button
            type="button"
            onClick={known?.running ? stopComparing : () => compare(search, names)}
          >
            {known?.running ? "Stop comparing" : "Go on comparing"} ({done})
          </button>
        )}
      </p>
      <div class="text-table">
        <table data-testid="comparison" aria-label="The methods compared">
          <TableHead
            headings={[
              "Method",
              objectiveOf(answer.sheet).title,
              "Above the best",
              "Time",
              "Status",
            ]}
          />
          <tbody>
            {methods.map(({ name, title, summary }) => (
              <tr key={name}>
                <td>
                  <button
                    type="button"
                    disabled={!rows.get(name)?.value}
                    aria-pressed={name === chosen}
                    onClick={() => setChosen(name === chosen ? "" : name)}
                  >
                    {title}
                  </button>
                  <small>{summary}</small>
                </td>
                <Cells row={rows.get(name)} isRunning={known?.running === name} answer={answer} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {opened && <MethodResult key={chosen} method={opened} answer={answer} />}
    </div>
  );
}

/** @param {{answer: Answer}} props */
export function Compare({ answer }) {
  const survey = useSurvey(answer.search);
  if ("operations" in answer.result && answer.result.operations.length > MOST_OPERATIONS) {
    const most = MOST_OPERATIONS.toLocaleString("en");
    return <p class="hint">Methods are compared on at most {most} operations.</p>;
  }
  if (!survey || survey.error) {
    return <p class="hint">{survey?.error?.message ?? "Checking which methods apply…"}</p>;
  }
  return (
    <>
      {isOneMachine(answer.sheet) && <OneMachine search={answer.search} />}
      <Table methods={survey.methods.filter((method) => method.applies)} answer={answer} />
    </>
  );
}
