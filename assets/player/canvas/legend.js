/** What a stage's legend lists, and how its signs are drawn. */

import { FOOTPRINT } from "./backdrop.js";

/** @import { Painter } from "./painter.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Film, Point, Style } from "../types.js" */

/**
 * @typedef {object} Entry
 * @property {Style} style
 * @property {string} words
 * @property {number} width of its sign, in pixels, as is the next
 * @property {number} height
 */

/**
 * Every entry that some step of the film may need.
 * @param {Film} film
 * @param {number} unit
 * @returns {Entry[]}
 */
export function legendOf({ legend, styles, rings }, unit) {
  const height = Math.round(17 * unit);
  return [...legend.map((name) => styles[name]), FOOTPRINT].map((own) => {
    /** @type {Style} */
    const asRing = { ...own, shape: "circle", mark: "", size: 1.1 };
    const style = rings && own.shape === "tile" ? asRing : own;
    const words = [style.title, style.mark].filter(Boolean).join(" ");
    return { style, words, width: style.shape === "tile" ? 1.3 * height : height, height };
  });
}

/**
 * The titles of the styles that are in the picture now. The legend lists only those.
 * @param {Painter} painter
 */
export function titlesInUse({ drawing, view, showsFootprint }) {
  const { film, state } = view.playhead;
  const titles = new Set(showsFootprint ? [FOOTPRINT.title] : []);
  for (const [key, value] of state) {
    if (!key.includes("#")) titles.add(film.styles[value]?.title ?? "");
    else if (key.endsWith("#gauge") && Number(value) && !drawing.table)
      titles.add(film.styles.gauge.title);
  }
  if (!drawing.folds && drawing.nodes.some((node) => !node.style && !state.has(node.id)))
    titles.add(film.styles.untouched.title);
  return titles;
}

/**
 * @param {Pen} pen
 * @param {Entry} entry
 * @param {Point} corner the sign's top left
 */
export function paintSign(pen, { style, width, height }, corner) {
  const [x, y] = [corner.x + width / 2, corner.y + height / 2];
  if (style.shape) pen.shape({ x, y }, 0.4 * height * Math.max(0.75, style.size ?? 1), style);
  else pen.line({ x: corner.x + 1, y }, { x: corner.x + width - 1, y }, style);
}
