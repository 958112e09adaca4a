// The solver's numbers cross as text: a decimal, or a fraction such as 4/3.

/** For drawing and comparing. @param {string | number | undefined} text */
export function numberOf(text) {
  const plain = Number(text);
  if (!Number.isNaN(plain) || typeof text !== "string") return plain;
  const [top, bottom] = text.split("/");
  return Number(top) / Number(bottom);
}

/** As the JSON result gives it. @param {string} text */
export const jsonText = (text) =>
  text.includes("/") ? `${Number(numberOf(text).toPrecision(15))}` : text;

/** @param {string} text @returns {[bigint, bigint]} */
function ratioOf(text) {
  const [top, bottom = "1"] = text.split("/");
  const [whole, decimals = ""] = top.split(".");
  return [BigInt(whole + decimals), BigInt(bottom) * 10n ** BigInt(decimals.length)];
}

/** @param {bigint} a @param {bigint} b @returns {bigint} */
const commonDivisor = (a, b) => (b ? commonDivisor(b, a % b) : a < 0n ? -a : a);

/** `to` − `from`, exactly. @param {string} from @param {string} to */
export function difference(from, to) {
  const [[a, b], [c, d]] = [ratioOf(from), ratioOf(to)];
  const divisor = commonDivisor(c * b - a * d, b * d);
  const [top, bottom] = [(c * b - a * d) / divisor, (b * d) / divisor];
  const places = bottom.toString(2).length;
  const scaled = top * 10n ** BigInt(places);
  if (scaled % bottom) return `${top}/${bottom}`;
  const digits = `${(top < 0n ? -scaled : scaled) / bottom}`.padStart(places + 1, "0");
  const decimal = `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, "");
  return top < 0n ? `-${decimal}` : decimal;
}

const LARGEST_DENOMINATOR = 1000;

/** For labels of drawings, which have only floats: 4/3 for 1.33333333333333. @param {number} number */
export function fractionLabel(number) {
  if (!/^-?\d{1,4}\.\d{7}/.test(`${Number(number.toPrecision(13))}`)) return undefined;
  for (let bottom = 3; bottom <= LARGEST_DENOMINATOR; bottom += 1) {
    const top = Math.round(number * bottom);
    if (Math.abs(top / bottom / number - 1) < 1e-13) return `${top}/${bottom}`;
  }
}

/** A time without the noise of floats. @param {number} time */
export const plainLabel = (time) => fractionLabel(time) ?? `${Number(time.toPrecision(12))}`;
