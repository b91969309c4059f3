/** @import { Box, Point } from "../types.js" */

/**
 * Where all of a huge lattice would lie, in the coordinates of its patch.
 * @typedef {object} Details
 * @property {number} vertices
 * @property {string} noun for several of them
 * @property {Point} end the far corner, since x + width loses a patch that lies near it
 * @property {Point} cell the room of one node of the lattice
 * @property {"nothing" | "sides" | "ends"} joins a torus joins its sides, and a ring its ends
 *
 * @typedef {Box & Details} Whole
 */

const CHORDS = 360;
const SHORTEST_BENT = 200; // in widths; the straight patch of a shorter ring would stick out

/** The shape of a whole lattice, measured from one point of its patch. A long ring is bent round. */
export class Expanse {
  /**
   * @param {Whole} whole
   * @param {Point} origin
   */
  constructor(whole, origin) {
    this.whole = whole;
    this.start = { x: whole.x - origin.x, y: whole.y - origin.y };
    this.end = { x: whole.end.x - origin.x, y: whole.end.y - origin.y };
    const isBent = whole.joins === "ends" && whole.height > SHORTEST_BENT * whole.width;
    this.radius = isBent ? whole.height / (2 * Math.PI) : 0;
  }

  /** @returns {Box} */
  get box() {
    const { radius, start } = this;
    const { width, height } = this.whole;
    if (!radius) return { ...start, width, height };
    const side = 2 * radius + width;
    return { x: start.x, y: -side / 2, width: side, height: side };
  }

  /** A sentence on the joins, which the picture does not show. */
  get caveat() {
    const ends = this.radius ? "" : "Its ends are joined.";
    return { nothing: "", sides: "Opposite sides are joined.", ends }[this.whole.joins];
  }

  /** The share of the vertices that lie in a box. @param {Box} view */
  shareIn(view) {
    const { width, height } = this.whole;
    if (!this.radius) {
      const part = this.partIn(view);
      return (part.width / width) * (part.height / height);
    }
    const { angle, points } = this.arcNear(view);
    const covered = points.slice(1).reduce((sum, { x, y }) => {
      const across = Math.min(x + width / 2, view.x + view.width) - Math.max(x - width / 2, view.x);
      return y < view.y || y > view.y + view.height ? sum : sum + Math.max(0, across) / width;
    }, 0);
    return ((covered / CHORDS) * angle) / Math.PI;
  }

  /**
   * The part of a flat lattice that lies in a box.
   * @param {Box} view
   * @returns {Box}
   */
  partIn(view) {
    const [x, y] = [Math.max(this.start.x, view.x), Math.max(this.start.y, view.y)];
    const width = Math.max(0, Math.min(this.end.x, view.x + view.width) - x);
    return { x, y, width, height: Math.max(0, Math.min(this.end.y, view.y + view.height) - y) };
  }

  /** Points along a ring, as far to each side as could be in a box. @param {Box} view */
  arcNear(view) {
    const { radius } = this;
    const middle = this.start.x + this.whole.width / 2;
    const far = Math.hypot(
      Math.max(middle - view.x, view.x + view.width - middle),
      Math.max(-view.y, view.y + view.height),
    );
    const angle = 2 * Math.asin(Math.min(1, far / (2 * radius)));
    const points = Array.from({ length: CHORDS + 1 }, (_, place) => {
      const turn = angle * ((2 * place) / CHORDS - 1);
      return { x: middle + 2 * radius * Math.sin(turn / 2) ** 2, y: radius * Math.sin(turn) };
    });
    return { angle, points };
  }

  /** The least square around the origin that holds so many vertices. @param {number} vertices */
  frameOf(vertices) {
    const { width, height } = this.box;
    /** @param {number} reach */
    const square = (reach) => ({ x: -reach, y: -reach, width: 2 * reach, height: 2 * reach });
    let [low, high] = [1, 2 * (width + height)];
    while (high > 1.001 * low) {
      const reach = Math.sqrt(low * high);
      const share = this.shareIn(square(reach));
      [low, high] = share * this.whole.vertices < vertices ? [reach, high] : [low, reach];
    }
    return this.radius ? square(high) : this.partIn(square(high));
  }
}
