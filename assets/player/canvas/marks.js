/** Marks that belong to the step and not to a state: brackets, gauges and the badge. */

import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { Box, SceneNode } from "../types.js" */

/**
 * Four corners close in on what the step is about. No state looks like them.
 * @param {Painter} painter
 * @param {Box} box
 */
export function paintBrackets({ pen, moment, view }, { x, y, width, height }) {
  const room = (sizes.brackets.gap + 16 * (1 - moment.opening)) * view.palette.unit;
  const arm = sizes.brackets.arm * (height / 2 + room);
  for (const [across, down] of [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ]) {
    const at = {
      x: x + width / 2 + across * (width / 2 + room),
      y: y + height / 2 + down * (height / 2 + room),
    };
    const corner = [{ ...at, x: at.x - across * arm }, at, { ...at, y: at.y - down * arm }];
    pen.path(corner, { stroke: "pointer", width: sizes.brackets.width });
  }
}

/**
 * How near an edge is to danger: an arc on its ring, or else a bar under its name.
 * @param {Painter} painter
 * @param {SceneNode} node
 * @param {number} ring how far that reaches, or 0
 */
export function paintGauge(painter, node, ring) {
  const { pen, moment, view } = painter;
  const key = `${ring ? `e${node.id.slice(1)}` : node.id}#gauge`;
  const now = Number(view.playhead.state.get(key) ?? 0);
  const old = moment.before.has(key) ? Number(moment.before.get(key) ?? 0) : now;
  const share = now ? old + moment.change * (now - old) : moment.change ? 0 : old;
  if (!share || painter.isFaded(node.id) || painter.radius < sizes.gauge.smallestRadius) return;
  const [{ x, y }, radius] = [painter.at(node), painter.radiusOf(node)];
  if (ring) return pen.arc({ x, y }, ring, share, { stroke: "amber", width: 3.2 });
  const [width, height] = [sizes.gauge.width * radius, sizes.gauge.height * radius];
  const box = { x: x - width / 2, y: y + sizes.gauge.below * radius, width, height };
  pen.box(box, 1.5, { fill: "surface" });
  pen.box({ ...box, width: share * width }, 1.5, { fill: "amber" });
  pen.box(box, 1.5, { stroke: "amber-ink", width: 1 });
}

/**
 * The moment that the stage shows, in its top left corner.
 * @param {Painter} painter
 * @returns {Box[]} the room that it takes
 */
export function paintBadge({ pen, isStage, view }) {
  const { film, index, overlay } = view.playhead;
  const badge = overlay && !overlay.question ? undefined : film.steps[index].badge;
  if (!badge || !isStage) return [];
  const size = sizes.text.badge * view.palette.unit;
  const box = { x: 6, y: 4, width: pen.measure(badge, size) + size, height: 1.6 * size };
  pen.box(box, 6, { fill: "surface", stroke: "ink", width: 1.6 });
  pen.text(badge, { x: box.x + box.width / 2, y: box.y + box.height / 2 }, size, "ink");
  return [box];
}
