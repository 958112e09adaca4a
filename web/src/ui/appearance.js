import { signal } from "@preact/signals";

/** Rises whenever a canvas would be painted differently: a new theme, a font that has arrived. */
export const appearance = signal(0);
const restyle = () => {
  appearance.value += 1;
};
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", restyle);
document.fonts.addEventListener("loadingdone", restyle);
