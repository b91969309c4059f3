import { textButton } from "../dom.js";

/** @import { Request, Scene } from "../types.js" */

/** Holds a query, so that the next ones are set beside it. */
export class Holder {
  #isShifted = false;
  #canHold = false;

  /**
   * @param {HTMLElement} player
   * @param {(request: Request) => void} request
   */
  constructor(player, request) {
    this.button = textButton(
      "Hold",
      () => request({ hold: this.button.ariaPressed !== "true" }),
      "Keep this query, and compare the next with it (Shift + click a vertex)",
    );
    const note = (/** @type {PointerEvent | KeyboardEvent} */ { shiftKey }) => {
      this.#isShifted = shiftKey;
    };
    player.addEventListener("pointerdown", note, true);
    player.addEventListener("keydown", note, true);
  }

  /** @param {Scene} scene */
  show({ film, isHolding = false, isDebugging, runsQueries }) {
    this.#canHold = Boolean(runsQueries && !isDebugging && (film.root || isHolding));
    this.button.hidden = !this.#canHold;
    this.button.ariaPressed = String(isHolding);
  }

  /**
   * @param {string} vertex the one that was just chosen
   * @returns {Request}
   */
  wishFor(vertex) {
    return this.#isShifted && this.#canHold ? { vertex, hold: true } : { vertex };
  }
}
