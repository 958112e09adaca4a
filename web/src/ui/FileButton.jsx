import { useRef } from "preact/hooks";

/** @param {{accept?: string, onFile: (file: File) => void, children: import("preact").ComponentChildren}} props */
export function FileButton({ accept, onFile, children }) {
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));
  return (
    <>
      <button type="button" onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input
        ref={picker}
        type="file"
        accept={accept}
        hidden
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) onFile(currentTarget.files[0]);
          // Otherwise the same file, saved anew, could not be opened twice.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
