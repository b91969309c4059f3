import { segments } from "./backdrop.js";

/** @import { Painter } from "./painter.js" */
/** @import { Point } from "../types.js" */

/** One line around each group of nodes, whatever its shape. @param {Painter} painter */
export function paintOutlines(painter) {
  const { outlines } = painter.view.playhead.film;
  if (!outlines || !painter.isStage) return;
  const pairs = outlines.flat();
  /** @type {Point[][]} */
  const shapes = pairs.flatMap(([from, to]) => segments(painter, from, to));
  for (const id of new Set(pairs.map(([from]) => from))) {
    const node = painter.nodes.get(id);
    if (node?.region) shapes.push(painter.outline(node));
  }
  const reach = Math.max(1.5 * painter.radius, painter.radius + 3);
  painter.pen.blob(shapes, reach + 2.2 * painter.view.palette.unit, "violet");
  painter.pen.blob(shapes, reach, "violet-soft");
}
