import { TextTable } from "../ui/TextTable.jsx";

/** @type {Record<string, string>} */
const MEANINGS = {
  "Work ends": "by the calendar",
  Makespan: "when the last job ends",
  "Mean completion": "when the average job ends",
  "Late jobs": "end past their due date",
  "Total tardiness": "the sum of the times past due",
  "Largest tardiness": "the longest time past due",
};

/** @param {{result: Result}} props */
export const MachineUse = ({ result }) => (
  <TextTable
    title="Use of the machines"
    columns={["Machine", "Busy", "Idle", "Utilisation"]}
    rows={result.machines}
  />
);

/** @param {{result: Result}} props */
export function Measures({ result }) {
  return (
    <>
      <h3>Measures</h3>
      <dl class="measures" data-testid="measures">
        {result.measures.map(([label, text]) => (
          <div key={label} class="measure">
            <dt>
              {label}
              <small>{MEANINGS[label]}</small>
            </dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <MachineUse result={result} />
      <p class="legend hint">
        Busy is time spent on jobs, and idle is the rest of the makespan. Utilisation is the busy
        share.
      </p>
    </>
  );
}
