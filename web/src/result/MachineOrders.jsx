import { useMemo } from "preact/hooks";
import { laneName } from "./chart/chart.js";
import { timelineOf } from "./chart/timeline.js";
import { JobList } from "./JobList.jsx";
import { useShowAll } from "./useShowAll.jsx";

const SHOWN_AT_FIRST = 160;

/** The answer where machines take the jobs in different orders. @param {{result: Result}} props */
export function MachineOrders({ result }) {
  const orders = useMemo(
    () => timelineOf(result).byLane.map((places) => places.map((at) => result.operations[at][0])),
    [result],
  );
  const atFirst = Math.ceil(SHOWN_AT_FIRST / orders.length);
  const { most, button } = useShowAll(atFirst, `${result.operations.length} operations`);
  return (
    <>
      <h3>Run each machine's jobs in this order</h3>
      <dl class="orders" data-testid="orders">
        {orders.map((order, lane) => (
          <div key={lane}>
            <dt>{laneName(result.lanes[lane])}</dt>
            <dd>
              {order.length > 0 && <JobList result={result} order={order} most={most} />}
              {!order.length && <span class="hint">not used</span>}
              {order.length > most && <span class="hint">and {order.length - most} more</span>}
            </dd>
          </div>
        ))}
      </dl>
      {orders.some((order) => order.length > most) && button}
    </>
  );
}
