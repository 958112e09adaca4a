import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { ask } from "../../engine/engine.js";
import { patienceWithin } from "../../model/patience.js";
import { sheet } from "../../model/table.js";
import { TableHead } from "../../ui/TextTable.jsx";

const SECONDS_FOR_AN_OPTIMUM = 2;
const MOST_JOBS_LISTED = 12;

/** @typedef {RulesCompared & {search: string, optima: RuleRow[], error?: Fault}} Compared */

/** It outlasts the view, and is printed too. */
export const rulesCompared = signal(/** @type {Compared | undefined} */ (undefined));

/** @param {string} search @param {() => boolean} isWanted */
async function compareRules(search, isWanted) {
  const kept = rulesCompared.value;
  /** @type {Compared} */
  let known =
    kept?.search === search
      ? kept
      : { ...(await ask("rules_compared", { search })), search, optima: [] };
  const patience = patienceWithin(sheet.value, SECONDS_FOR_AN_OPTIMUM);
  if (isWanted()) rulesCompared.value = known;
  for (const objective of known.objectives?.slice(known.optima.length) ?? []) {
    const request = { search, objective, seconds: SECONDS_FOR_AN_OPTIMUM };
    const { row, error } = await ask("optimum_compared", request, patience);
    if (error || !isWanted()) return;
    known = { ...known, optima: [...known.optima, row] };
    rulesCompared.value = known;
  }
}

/** @param {string[]} order */
function orderText(order) {
  const more = order.length - MOST_JOBS_LISTED;
  return order.slice(0, MOST_JOBS_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** @param {{compared: Compared}} props */
export function RulesTable({ compared: { columns, legend, rows, optima } }) {
  const all = [...rows, ...optima];
  const best = columns.map((_, at) => Math.min(...all.map(({ ranks }) => ranks[at])));
  return (
    <div class="rules-compared">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="text-table" aria-label="The rules side by side" tabIndex={0}>
        <table data-testid="rules-compared">
          <caption>The rules side by side</caption>
          <TableHead headings={["Rule and its order", ...columns]} />
          <tbody>
            {all.map(({ title, order, cells, ranks }, place) => (
              <tr key={title} class={place < rows.length ? undefined : "optimum"}>
                <th scope="row">
                  {title}
                  <small>{orderText(order)}</small>
                </th>
                {cells.map((text, at) => (
                  <td key={at}>{ranks[at] === best[at] ? <strong>{text}</strong> : text}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <p class="legend hint">The best figure of each column is bold. {legend}</p>
    </div>
  );
}

/** The comparison of an operations-management course. @param {{search: string}} props */
export function OneMachine({ search }) {
  useEffect(() => {
    let isWanted = true;
    compareRules(search, () => isWanted);
    return () => {
      isWanted = false;
    };
  }, [search]);
  const compared = rulesCompared.value;
  if (compared?.search !== search) return <p class="hint">Applying the rules…</p>;
  if (compared.error) return <p class="hint">{compared.error.message}</p>;
  return (
    <>
      <RulesTable compared={compared} />
      <h3>Every method, with its steps</h3>
    </>
  );
}
