// What a good plan is: the goals, in their ranks.

import { change, sheet } from "../../model/table.js";
import { Choice } from "../../ui/Choice.jsx";
import { Icon } from "../../ui/Icon.jsx";
import { Dismiss } from "../Dismiss.jsx";
import { catalogue } from "../state/asking.js";
import { addColumn, withShop } from "../state/tables.js";

/** Brings in the columns that the goals read. @param {string[]} goals */
function rank(goals) {
  const [objective, ...ranked] = goals;
  const reads = goals.flatMap((goal) => catalogue.value?.goals[goal].reads ?? []);
  const columns = catalogue.value?.tables.orders.filter(({ role }) =>
    reads.includes(`job.${role}`),
  );
  const next = withShop({ ...sheet.value, objective }, { ranked });
  change((columns ?? []).reduce((each, column) => addColumn(each, "orders", column), next));
}

export function Goals() {
  const { objective, shop, problem } = sheet.value;
  const goals = [objective, ...(shop?.ranked ?? [])];
  if (!catalogue.value) return <p class="hint">They can be changed once the solver is up.</p>;
  const hasPrevious = !!shop?.tables.previous.rows.length;
  const known = catalogue.value.goals;
  const offered = Object.keys(known).filter(
    (goal) => known[goal].problems.includes(problem) && (goal !== "shift" || hasPrevious),
  );
  const spare = ["total_changeover", "makespan", ...offered].find((goal) => !goals.includes(goal));
  /** Choosing a goal that has another rank swaps the two. @param {number} at @param {string} goal */
  const choose = (at, goal) =>
    rank(goals.map((each) => (each === goal ? goals[at] : each)).with(at, goal));
  return (
    <>
      <ol class="goals">
        {goals.map((goal, at) => (
          <li key={at}>
            <Choice
              label={at ? "Then" : "First"}
              value={goal}
              options={[...new Set([...offered, goal])].map((each) => [
                each,
                known[each]?.words ?? each,
              ])}
              onChoose={(chosen) => choose(at, chosen)}
            />
            {goals.length > 1 && (
              <Dismiss
                label={`Remove goal ${at + 1}`}
                onClick={() => rank(goals.toSpliced(at, 1))}
              />
            )}
            <span class="hint">{known[goal]?.meaning}</span>
          </li>
        ))}
      </ol>
      {spare && (
        <button type="button" onClick={() => rank([...goals, spare])}>
          <Icon name="plus" /> Add goal
        </button>
      )}
    </>
  );
}
