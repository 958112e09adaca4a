// The work lists as tables, and as the sheets that are printed.

import { render } from "preact";
import { useEffect } from "preact/hooks";
import { ask } from "../../engine/engine.js";
import { report, sheet } from "../../model/table.js";
import { PlainTable } from "../../ui/TextTable.jsx";
import { bare } from "../state/asking.js";

/** @typedef {{columns: string[], lists: WorkList[]}} Lists */

/** @param {Lists} props */
export const Tables = ({ columns, lists }) =>
  lists.map(({ machine, day, rows }, at) => (
    <section
      key={`${machine} ${day}`}
      class={machine !== lists[at - 1]?.machine ? "first-of-machine" : undefined}
    >
      <h2>
        {machine} <span>{day}</span>
      </h2>
      <PlainTable columns={columns} rows={rows} />
    </section>
  ));

/** @param {Lists} lists @returns {() => void} takes the paper away again */
function layPaper(lists) {
  const paper = Object.assign(document.createElement("div"), { className: "paper work-paper" });
  document.body.append(paper);
  render(
    <>
      <h1>{sheet.value.name.trim() || "Work lists"}</h1>
      <Tables {...lists} />
    </>,
    paper,
  );
  return () => paper.remove();
}

/** Prints them all. */
export async function printLists() {
  const lists = await ask("board_lists", { sheet: bare(sheet.value) });
  if (lists.error) return report(lists.error);
  if (!document.querySelector(".work-lists"))
    addEventListener("afterprint", layPaper(lists), { once: true });
  print();
}

/** The browser's own Print gives the lists that are chosen here. @param {Lists | undefined} lists */
export function usePaper(lists) {
  useEffect(() => {
    const listening = new AbortController();
    const lay = () => lists && addEventListener("afterprint", layPaper(lists), { once: true });
    addEventListener("beforeprint", lay, { signal: listening.signal });
    return () => listening.abort();
  }, [lists]);
}
