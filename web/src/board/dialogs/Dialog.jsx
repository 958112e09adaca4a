import { useLayoutEffect, useRef } from "preact/hooks";
import { Dismiss } from "../Dismiss.jsx";

/** It is open for as long as it is rendered. @param {{title: string, isWide?: boolean, onClose: () => void, children: import("preact").ComponentChildren}} props */
export function Dialog({ title, isWide, onClose, children }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => {
      setTimeout(() => opener instanceof HTMLElement && opener.focus());
    };
  }, []);
  return (
    <dialog
      class={isWide ? "board-dialog wide" : "board-dialog"}
      ref={dialog}
      aria-label={title}
      data-own-undo
      onClose={onClose}
    >
      <header>
        <h2>{title}</h2>
        <Dismiss label="Close" onClick={onClose} />
      </header>
      {children}
    </dialog>
  );
}
