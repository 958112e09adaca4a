/** @param {number | string} count @param {string} noun */
export const counted = (count, noun, plural = `${noun}s`) =>
  `${count} ${`${count}` === "1" ? noun : plural}`;

/** As in 2027-03-01, which is how Sweden writes a date. */
export const today = () => new Date().toLocaleDateString("sv");
