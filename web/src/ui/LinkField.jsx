/** A link to copy by hand. @param {{link: string}} props */
export function LinkField({ link }) {
  return (
    <input
      readOnly
      aria-label="Link"
      value={link}
      onFocus={(event) => event.currentTarget.select()}
    />
  );
}
