import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { Point, SceneNode } from "../types.js" */

/**
 * What of a wide tree is drawn in full. Nothing moves, unless two that are named would collide.
 * @typedef {object} Fold
 * @property {Map<string, Point>} open where each of those stands, in pixels
 * @property {Set<string>} passed too close to another, but on the way to one that is named
 * @property {Map<string, number>} hidden how many are folded away under each open one
 */

/**
 * Open the featured nodes and the way down to them, and then the earliest others that have room.
 * @param {Painter} painter
 * @param {SceneNode[]} nodes those that have appeared, parents first
 * @param {number} most
 * @returns {Fold}
 */
export function fold({ camera, drawing, cast, radius, view }, nodes, most) {
  const parents = new Map(drawing.edges.map(({ from, to }) => [to, from]));
  const places = new Map(nodes.map((node) => [node.id, camera.project(node)]));
  /** @type {Fold} */
  const { open, passed, hidden } = { open: new Map(), passed: new Set(), hidden: new Map() };
  const gap = sizes.inRadii.foldedGap * radius;
  const isFree = (/** @type {Point} */ { x, y }) =>
    [...open.values()].every((other) => Math.hypot(other.x - x, other.y - y) >= gap);

  const featured = [nodes[0]?.id, ...cast.featured(view.playhead.step)].filter((id) =>
    places.has(id),
  );
  for (const id of new Set(featured)) {
    const { x = 0, y = 0 } = places.get(id) ?? {};
    const shifts = [0, 1, -1, 2, -2, 3, -3].map((steps) => ({ x: x + steps * gap, y }));
    open.set(id, shifts.find((at) => isFree(at) && camera.hasInRoom(at)) ?? { x, y });
  }
  for (const start of featured) {
    for (let id = parents.get(start); id; id = parents.get(id)) {
      const at = places.get(id);
      if (!at || open.has(id)) continue;
      if (isFree(at)) open.set(id, at);
      else passed.add(id);
    }
  }
  /** The nearest open node above each that is not. @type {Map<string, string>} */
  const holders = new Map();
  for (const [id, at] of places) {
    const parent = parents.get(id) ?? "";
    if (open.has(id)) continue;
    if (open.size < most && open.has(parent) && isFree(at)) {
      open.set(id, at);
      continue;
    }
    const holder = holders.get(parent) ?? parent;
    holders.set(id, holder);
    hidden.set(holder, (hidden.get(holder) ?? 0) + 1);
  }
  return { open, passed, hidden };
}
