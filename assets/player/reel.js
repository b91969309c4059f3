/** @import { Film } from "./types.js" */

/** Where we are in a film. It applies and undoes changes, and folds nested steps away. */
export class Reel {
  /** @type {Map<string, string>} */
  state = new Map();
  index = -1;
  /** The steps that are not folded away. @type {number[]} */
  visible = [];
  /** Keys and their earlier values, in the order they were changed. @type {(string | undefined)[]} */
  #undo = [];
  /** How long the undo list was before each applied step. @type {number[]} */
  #marks = [];
  /** @type {Set<number>} */
  #opened = new Set();
  /** For each nested step, the step that sums it up. @type {number[]} */
  #owners = [];

  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    /** @type {number[]} */
    const later = [];
    for (let index = film.steps.length - 1; index >= 0; index--) {
      while (later.length && this.#depth(later[later.length - 1]) >= this.#depth(index))
        later.pop();
      later.push(index);
      if (film.steps[index].is_open) this.#opened.add(index);
      this.#owners.push(later[later.length - 2] ?? -1);
    }
    this.#owners.reverse();
    this.#refold();
    this.#seek(0);
  }

  get step() {
    return this.film.steps[this.index];
  }

  /** The place of the current step among the visible ones. */
  get position() {
    let [low, high] = [0, this.last];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.visible[middle] < this.index) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  get last() {
    return this.visible.length - 1;
  }

  /** @param {number} position */
  goTo(position) {
    this.#seek(this.visible[Math.max(0, Math.min(this.last, position))]);
  }

  /** Whether the current step sums up others. */
  get canOpen() {
    return this.#owners[this.index - 1] === this.index;
  }

  get canClose() {
    return this.#owners[this.index] >= 0;
  }

  /** Unfold the steps that the current one sums up, and go to the first of them. */
  open() {
    if (!this.canOpen) return;
    const owner = this.index;
    let first = owner;
    while (this.#depth(first - 1) > this.#depth(owner)) first--;
    while (this.#owners[first] !== owner) first++;
    this.#opened.add(owner);
    this.#refold();
    this.#seek(first);
  }

  /** Go to the step that sums up the current one, and fold its steps away. */
  close() {
    if (!this.canClose) return;
    this.#seek(this.#owners[this.index]);
    this.#opened.delete(this.index);
    this.#refold();
  }

  /** @param {number} index */
  #depth(index) {
    return this.film.steps[index]?.depth ?? 0;
  }

  #refold() {
    const shown = new Uint8Array(this.#owners.length);
    this.visible = [];
    for (let index = shown.length - 1; index >= 0; index--) {
      const owner = this.#owners[index];
      if (owner < 0 || (shown[owner] && this.#opened.has(owner))) {
        shown[index] = 1;
        this.visible.push(index);
      }
    }
    this.visible.reverse();
  }

  /** @param {number} target */
  #seek(target) {
    while (this.index < target) {
      const { changes } = this.film.steps[++this.index];
      this.#marks.push(this.#undo.length);
      for (const key in changes) {
        this.#undo.push(key, this.state.get(key));
        this.state.set(key, changes[key]);
      }
    }
    if (this.index > target) {
      const mark = this.#marks[target + 1];
      while (this.#undo.length > mark) {
        const before = this.#undo.pop();
        const key = /** @type {string} */ (this.#undo.pop());
        if (before === undefined) this.state.delete(key);
        else this.state.set(key, before);
      }
      this.#marks.length = target + 1;
      this.index = target;
    }
  }
}
