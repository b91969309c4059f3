/** @import { Step } from "../types.js" */

const TRAVEL_MILLISECONDS = 280;
const CHANGE_MILLISECONDS = 340;

/**
 * The way from one step to a later one, in two beats: first probes and arrows travel, if there are
 * any, and then states change.
 */
export class Motion {
  #begins = performance.now();
  /** The step that was left was not seen by itself. */
  followsBatch = false;

  /**
   * @param {number} from the step that was left
   * @param {Map<string, string | undefined>} before what the changed keys held there
   * @param {Map<string, string>} state
   * @param {Step} step
   */
  constructor(from, before, state, step) {
    this.from = from;
    this.before = before;
    const isProbe = (/** @type {string} */ key) =>
      !key.includes("#") && /^(link|seen$)/.test(state.get(key) ?? "");
    const travel = step.arrows || [...before.keys()].some(isProbe) ? TRAVEL_MILLISECONDS : 0;
    this.duration = travel + CHANGE_MILLISECONDS;
    /** The share of the time that the first beat takes. */
    this.turn = travel / this.duration;
  }

  /** In milliseconds. */
  get timeLeft() {
    return Math.max(0, this.#begins + this.duration - performance.now());
  }

  /** From 0 to 1. */
  get progress() {
    return Math.max(0, 1 - this.timeLeft / this.duration);
  }

  /** @param {number} milliseconds */
  endWithin(milliseconds) {
    this.duration = Math.min(this.duration, milliseconds);
  }

  /** One thing moves at a time, unless playback is in a hurry. @param {number} milliseconds */
  waitFor(milliseconds) {
    if (this.duration >= CHANGE_MILLISECONDS) this.#begins = performance.now() + milliseconds;
  }
}
