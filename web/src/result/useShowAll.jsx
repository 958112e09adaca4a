import { useState } from "preact/hooks";

/** How many of a long list to show, and the button that shows the rest. @param {number} atFirst @param {string} all as in "12 jobs" */
export function useShowAll(atFirst, all) {
  const [showsAll, setShowsAll] = useState(false);
  const button = (
    <button type="button" class="more" onClick={() => setShowsAll(true)}>
      Show all {all}
    </button>
  );
  return { most: showsAll ? Infinity : atFirst, button };
}
