import { isMatrix } from "../model/forms.js";
import { Markers } from "./Marker.jsx";
import { Matrix } from "./Matrix.jsx";
import { Scatter } from "./Scatter.jsx";
import { useShowAll } from "./useShowAll.jsx";

const SHOWN_AT_FIRST = 40;

/** @param {{result: ClusterResult}} props */
function Groups({ result: { groups, items } }) {
  const { most, button } = useShowAll(SHOWN_AT_FIRST, `${items.length} items`);
  return (
    <>
      <h3>Form these groups</h3>
      <dl class="orders groups" data-testid="groups">
        {groups.slice(0, most).map((members, group) => (
          <div key={group}>
            <dt>
              <svg viewBox="-8 -8 16 16" aria-hidden="true">
                <Markers group={group} places={[[0, 0]]} />
              </svg>
              Group {group + 1}
            </dt>
            <dd>
              {members
                .slice(0, most)
                .map((item) => items[item])
                .join(", ")}
              {members.length > most && <span class="hint">and {members.length - most} more</span>}
            </dd>
          </div>
        ))}
      </dl>
      {[groups, ...groups].some((list) => list.length > most) && button}
    </>
  );
}

/** @param {{result: ClusterResult, sheet: Sheet}} props */
export function Clusters({ result, sheet }) {
  const titles = sheet.columns.slice(1).map((column) => column.title);
  return (
    <>
      {isMatrix(sheet) ? (
        <Matrix result={result} />
      ) : (
        <Scatter key={titles.length} result={result} titles={titles} />
      )}
      <Groups result={result} />
    </>
  );
}
