import { timeLimit } from "../model/search.js";

/** @param {{label: string, children?: import("preact").ComponentChildren}} props the children follow the field */
export const TimeLimit = ({ label, children }) => (
  <label class="limit">
    {label}
    <input
      type="number"
      min="0"
      step="any"
      value={timeLimit.value}
      data-own-undo
      onInput={(event) => {
        timeLimit.value = event.currentTarget.value;
      }}
    />
    {children}
  </label>
);
