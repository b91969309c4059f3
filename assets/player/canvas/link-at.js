import { segments } from "./backdrop.js";

/** @import { Painter } from "./painter.js" */
/** @import { Point, SceneEdge, SceneNode } from "../types.js" */

const REACH = 9; // pixels

/** So that the pointer stays on one and the same node. @type {WeakMap<SceneEdge, SceneNode>} */
const standIns = new WeakMap();

/**
 * The link under the pointer, as a node that can be pointed at and asked like a vertex.
 * @param {Painter} painter
 * @param {Point} at
 */
export function linkAt(painter, at) {
  /** @type {SceneEdge | undefined} */
  let nearest;
  let reach = REACH;
  for (const edge of painter.drawing.edges) {
    if (edge.isQuiet || !painter.isShown(edge)) continue;
    for (const [from, to] of segments(painter, edge.from, edge.to)) {
      const distance = distanceTo(from, to, at);
      if (distance < reach) [nearest, reach] = [edge, distance];
    }
  }
  const [one, other] = [nearest?.from, nearest?.to].map((id) => painter.nodes.get(id ?? ""));
  if (!nearest?.keys || !one || !other) return null;
  const label = `${one.name ?? one.vertex}–${other.name ?? other.vertex}`;
  const node = standIns.get(nearest) ?? {
    id: nearest.keys[0],
    vertex: `${one.vertex}--${other.vertex}`,
    title: `Link ${label}`,
    style: "link untouched",
    label,
    x: (one.x + other.x) / 2,
    y: (one.y + other.y) / 2,
  };
  standIns.set(nearest, node);
  return node;
}

/** @type {(from: Point, to: Point, at: Point) => number} */
function distanceTo(from, to, at) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((at.x - from.x) * dx + (at.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(from.x + share * dx - at.x, from.y + share * dy - at.y);
}
