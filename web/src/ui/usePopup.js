import { useEffect, useRef, useState } from "preact/hooks";

/** A menu under its button, which closes on Escape and on a click or the focus elsewhere. */
export function usePopup() {
  const [isOpen, setOpen] = useState(false);
  const opener = useRef(/** @type {HTMLButtonElement | null} */ (null));
  const menu = useRef(/** @type {HTMLDivElement | null} */ (null));

  function close() {
    setOpen(false);
    opener.current?.focus();
  }
  useEffect(() => {
    if (!isOpen) return;
    menu.current?.scrollIntoView({ block: "nearest" });
    const listening = new AbortController();
    /** @param {Event} event */
    const closeIfOutside = (event) => {
      if (!event.composedPath().some((at) => at === menu.current || at === opener.current))
        setOpen(false);
    };
    /** @param {KeyboardEvent} event */
    const closeOnEscape = ({ key }) => key === "Escape" && close();
    addEventListener("pointerdown", closeIfOutside, { signal: listening.signal });
    addEventListener("focusin", closeIfOutside, { signal: listening.signal });
    addEventListener("keydown", closeOnEscape, { signal: listening.signal });
    return () => listening.abort();
  }, [isOpen]);

  return { isOpen, setOpen, close, opener, menu };
}
