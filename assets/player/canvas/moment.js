/** Where things are on the way to a step, or to another drawing. */

import { prefersStillness } from "../dom.js";

/** @import { Painter } from "./painter.js" */
/** @import { Playhead } from "../playback/playhead.js" */
/** @import { Point, SceneNode } from "../types.js" */

const POP = 0.22; // a node that changes swells by this share
const FLIGHT_MILLISECONDS = 650;

/** @param {number} share */
export function eased(share) {
  const time = Math.max(0, Math.min(1, share));
  return time * time * (3 - 2 * time);
}

/**
 * @param {Point} from
 * @param {Point} to
 * @param {number} share
 */
export const between = (from, to, share) => ({
  x: from.x + share * (to.x - from.x),
  y: from.y + share * (to.y - from.y),
});

/** One frame of the way to a step. At rest, it leaves everything as the step has it. */
export class Moment {
  /** For each node that arrives, the node that it comes from. @type {Map<string, string>} */
  origins = new Map();

  /** @param {Painter} painter */
  constructor({ drawing, nodes, view: { playhead } }) {
    const { motion, progress, index, step } = playhead;
    const turn = motion?.turn ?? 0;
    /** @type {Playhead} */
    this.playhead = playhead;
    /** @type {number} */
    this.from = motion?.from ?? index;
    this.before = motion?.before ?? new Map();
    /** How far each beat has come, from 0 to 1. */
    this.travel = turn ? eased(progress / turn) : 1;
    this.change = eased((progress - turn) / (1 - turn));
    /** How far the first beat has come, whichever of the two that is. */
    this.opening = turn ? this.travel : this.change;
    if (!motion || drawing.radius) return;
    const links = drawing.edges.filter(({ since }) => this.arrives(since));
    for (const { from, to } of links) {
      if (this.arrives(nodes.get(to)?.since) && !this.origins.has(to)) this.origins.set(to, from);
    }
    const guest = playhead.summary ? undefined : drawing.guests?.[index];
    const host = step.arrows?.find(([, to]) => to === guest?.id)?.[0];
    if (guest && host) this.origins.set(guest.id, host);
  }

  /** Whether what appears at that step is new in this motion. @param {number} [since] */
  arrives(since = 0) {
    return since > this.from && since <= this.playhead.index;
  }

  /** @param {number} [since] */
  hasAppeared(since = 0) {
    return since <= (this.change ? this.playhead.index : this.from);
  }

  /** A coin shows its old side until it has turned halfway. @param {string} key */
  stateOf(key) {
    const isOld = this.before.has(key) && this.change <= (this.#turns(key) ? 0.5 : 0);
    return isOld ? this.before.get(key) : this.playhead.state.get(key);
  }

  /**
   * How much wider and taller than at rest a node is.
   * @param {SceneNode} node
   * @returns {Point | null}
   */
  poseOf({ id, since, pinned }) {
    const { change } = this;
    if (change === 1 || !change) return null;
    if (this.arrives(since) && !this.origins.has(id)) return { x: change, y: change };
    if (pinned || !this.before.has(id)) return null;
    const swell = 1 + POP * Math.sin(Math.PI * change);
    if (this.#turns(id)) return { x: swell * Math.abs(Math.cos(Math.PI * change)), y: swell };
    const size = swell * (this.before.get(id) ? 1 : (1 + change) / 2);
    return { x: size, y: size };
  }

  /** @param {string} key */
  #turns(key) {
    const { film, state } = this.playhead;
    return film.styles[state.get(key.split("#")[0]) ?? ""]?.turns;
  }
}

/** The way from one drawing to another: what the query has seen flies over, and the rest fades in. */
export class Flight {
  #begins = performance.now();
  /** Where each node starts from, in pixels. @type {Map<string, Point>} */
  #origins = new Map();
  /** How far the flight has come in this frame, from 0 to 1. */
  share = 0;

  /** @param {Painter} left the painter of the drawing that is left */
  constructor(left) {
    for (const id of left.view.playhead.state.keys()) {
      const node = left.nodes.get(id);
      if (node) this.#origins.set(id, left.at(node));
    }
  }

  /** Read the clock. This is called at the start of each frame. */
  tick() {
    this.share = prefersStillness()
      ? 1
      : eased((performance.now() - this.#begins) / FLIGHT_MILLISECONDS);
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
