/** Numbers in words. The engine that paints exports has no `Intl`. */

const NAMES = ["million", "billion", "trillion"];

/** Such as "12,345". @param {number} number */
export const grouped = (number) =>
  String(number).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));

/** Such as "10¹²". @param {number} exponent */
export const power = (exponent) =>
  `10${[...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("")}`;

/** To two digits, in words as far as people know them: "1.2 billion". @param {number} number */
export function roughly(number) {
  const near = Number(number.toPrecision(2));
  if (near < 1e6) return grouped(Math.round(near));
  const [digits, exponent] = near.toExponential().split("e+").map(Number);
  const thousands = Math.floor(exponent / 3);
  if (near < 1e15) return `${near / 1000 ** thousands} ${NAMES[thousands - 2]}`;
  return `${digits === 1 ? "" : `${digits} × `}${power(exponent)}`;
}

/** The same, with "about" unless two digits are exact. @param {number} number */
export const about = (number) =>
  `${Number(number.toPrecision(2)) === number ? "" : "about "}${roughly(number)}`;
