import { prefersStillness } from "../dom.js";
import { between, eased } from "./moment.js";

/** @import { Painter } from "./painter.js" */
/** @import { Point } from "../types.js" */

const MILLISECONDS = 650;

/** The way from one drawing to another: what the query has seen flies over, and the rest fades in. */
export class Flight {
  #begins = performance.now();
  /** In pixels. @type {Map<string, Point>} */
  #origins = new Map();
  /** From 0 to 1, in this frame. */
  share = 0;

  /** @param {Painter} left the painter of the drawing that is left */
  constructor(left) {
    for (const id of left.view.playhead.state.keys()) {
      const node = left.nodes.get(id);
      if (node) this.#origins.set(id, left.at(node));
    }
  }

  /** At the start of each frame. */
  tick() {
    this.share = prefersStillness() ? 1 : eased((performance.now() - this.#begins) / MILLISECONDS);
  }

  /**
   * @param {string} id
   * @param {Point} goal
   */
  placeOf(id, goal) {
    const origin = this.#origins.get(id);
    return origin ? between(origin, goal, this.share) : goal;
  }
}
