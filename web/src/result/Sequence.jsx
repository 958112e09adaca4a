import { JobList } from "./JobList.jsx";
import { useShowAll } from "./useShowAll.jsx";

const SHOWN_AT_FIRST = 20;

/** The order, where one holds on all machines. @param {{result: AnyResult, title: string, mark?: string}} props */
export function Sequence({ result, title, mark }) {
  const sequence = "groups" in result ? null : result.sequence;
  const { most, button } = useShowAll(SHOWN_AT_FIRST, `${sequence?.length} jobs`);
  if ("groups" in result || !sequence) return null;
  return (
    <div class="order">
      <h3>{title}</h3>
      <JobList result={result} order={sequence} most={most} mark={mark} />
      {most < sequence.length && button}
    </div>
  );
}
