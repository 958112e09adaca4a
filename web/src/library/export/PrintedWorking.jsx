import { InAndOut } from "../../result/chart/TimesTable.jsx";
import { timelineOf } from "../../result/chart/timeline.js";
import { timeGroups } from "../../result/chart/times.js";
import { RulesTable, rulesCompared } from "../../result/compare/OneMachine.jsx";
import { MachineUse } from "../../result/Measures.jsx";
import { TextTable } from "../../ui/TextTable.jsx";

const MOST_JOBS = 200;
/** More do not fit across a page. */
const MOST_COLUMNS = 24;

/** @param {{result: Result}} props */
function Times({ result }) {
  const timeline = timelineOf(result);
  const groups = timeGroups(timeline);
  const columns = groups.flatMap((group) => group.headings).length;
  const fits = result.jobs.length <= MOST_JOBS && columns <= (result.clock ? 0 : MOST_COLUMNS);
  return (
    <>
      {fits && <h2>In-and-out table</h2>}
      {fits && <InAndOut result={result} groups={groups} jobs={timeline.jobOrder} />}
      {!(fits && groups[0].idle) && <MachineUse result={result} />}
    </>
  );
}

/** What a student hands in. @param {{result: AnyResult, search: string}} props */
export function PrintedWorking({ result, search }) {
  const compared = rulesCompared.value;
  return (
    <section class="working">
      <h2>The working: {result.title}</h2>
      <ol>
        {result.explanation.map((sentence, step) => (
          <li key={step}>{sentence}</li>
        ))}
      </ol>
      {result.procedure && <TextTable {...result.procedure} />}
      {result.procedure && <p class="hint">{result.procedure.note}</p>}
      {result.working && <TextTable {...result.working} />}
      {"lanes" in result && !result.roundEnds && <Times result={result} />}
      {compared?.search === search && !compared.error && <RulesTable compared={compared} />}
    </section>
  );
}
