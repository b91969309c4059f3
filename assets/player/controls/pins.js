/** Two ways to keep earlier queries in the picture. */

import { textButton } from "../dom.js";
import { recall, remember } from "../memory.js";

/** @import { Film, Pin, Request, Scene } from "../types.js" */

const MOST_BOARDS = 3;

/** Remembers the answers of earlier clicks, for as long as they belong to one solution. */
export class Pinboard {
  /** @type {Map<string, Pin>} */
  #answers = new Map();
  /** @type {string | undefined} */
  #solution;

  /** @param {() => void} onChange */
  constructor(onChange) {
    const toggle = () => {
      // Turning it off starts afresh, from the latest answer.
      if (this.#isOn) this.#answers = new Map([...this.#answers].slice(-1));
      this.button.ariaPressed = String(!this.#isOn);
      this.#save();
      onChange();
    };
    this.button = textButton(
      "Pin answers",
      toggle,
      "Keep the answers of earlier clicks on the picture",
    );
    this.button.ariaPressed = "false";
  }

  get #isOn() {
    return this.button.ariaPressed === "true";
  }

  /** @param {Scene} scene */
  collect({ film, solution }) {
    if (solution && !this.#solution) this.button.ariaPressed = String(Boolean(recall("Pinning")));
    if (solution !== this.#solution) {
      /** @type {[string, [string, Pin][]][]} */
      const boards = recall("Pins") ?? [];
      this.#answers = new Map(boards.find(([own]) => own === solution)?.[1]);
    }
    this.#solution = solution;
    if (!film.root || !film.pin) return;
    this.#answers.delete(film.root); // so that the latest is last
    this.#answers.set(film.root, film.pin);
    this.#save();
  }

  /** A few solutions are kept, since after a reload another one may show for a moment. */
  #save() {
    if (!this.#solution) return;
    const others = (recall("Pins") ?? []).filter(
      (/** @type {string[]} */ [own]) => own !== this.#solution,
    );
    remember("Pins", [[this.#solution, [...this.#answers]], ...others].slice(0, MOST_BOARDS));
    remember("Pinning", this.#isOn);
  }

  /** The pins to show, without that of the query on screen. @param {Film} film */
  shownWith(film) {
    const pins = new Map(this.#isOn && !film.still ? this.#answers : []);
    pins.delete(film.root ?? "");
    return pins;
  }
}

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
