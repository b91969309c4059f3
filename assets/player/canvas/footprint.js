/** At a query's last step, all that it saw lies on a patch of color, and so stands out. */

import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { SceneNode, Style } from "../types.js" */

/** @type {Style & {fill: string}} */
export const FOOTPRINT = { title: "all that the query saw", shape: "circle", fill: "footprint" };

/** A vertex that was only seen, where it is too small for a hollow shape to show. @type {Style} */
export const LIT = { shape: "circle", fill: "accent", text: "muted", size: 0.9 };

/**
 * @param {Painter} painter
 * @param {SceneNode[]} nodes those in view
 */
export function paintFootprint(painter, nodes) {
  const { playhead, palette } = painter.view;
  if (!painter.showsFootprint) return;
  const seen = nodes.filter(({ id, vertex }) => vertex !== undefined && playhead.state.has(id));
  // A few need more than their own room to be found, but many would look like more than they are.
  const { inRadii, forFew, few, least } = sizes.footprint;
  const visible = Math.max(least, forFew * Math.min(1, Math.sqrt(few / seen.length)));
  const reach = Math.max(
    inRadii * Math.min(painter.radius, painter.roomyRadius),
    visible * palette.unit,
  );
  painter.pen.discs(
    seen.map((node) => painter.at(node)),
    reach * painter.moment.change,
    FOOTPRINT.fill,
  );
}
