import { installing } from "./engine.js";

/** Shown while a part of the Python is fetched. */
export function Installing() {
  if (!installing.value) return null;
  const { name, fraction } = installing.value;
  return (
    <p class="installing" role="status">
      {name} is loading…
      <progress aria-label={`${name} is loading`} value={0.05 + 0.85 * fraction} />
    </p>
  );
}
