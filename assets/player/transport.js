import { element, icon, iconButton, prefersStillness } from "./dom.js";
import { Timeline } from "./timeline.js";

/** @import { Reel } from "./reel.js" */

const STEP_MILLISECONDS = 1300;
const ERRAND_MILLISECONDS = 3200;
const SPEEDS = [0.5, 1, 2, 4, 8, 32];

/** Playback and its controls. Moving by hand always pauses. */
export class Transport {
  #timer = 0;
  #isPlaying = false;
  /** @type {{index: number, rest: number} | null} */
  #errand = null;
  /** May deal with a step forward itself. @type {(isPlaying: boolean) => boolean} */
  intercept = () => false;
  /** @type {(from: number, to: number) => number | undefined} */
  breakpointOn = () => undefined;
  #speed = element(
    "select",
    "button",
    ...SPEEDS.map((speed) => new Option(`${speed}×`, `${speed}`)),
  );
  #play = iconButton("Play", "play", () => this.toggle(), "Space");
  #backward = [
    iconButton("First step", "first", () => this.goTo(0), "Home"),
    iconButton("Previous step", "back", () => this.back(), "←"),
  ];
  #forward = [
    iconButton("Next step", "next", () => this.forward(), "→"),
    iconButton("Last step", "last", () => this.goTo(Number.POSITIVE_INFINITY), "End"),
  ];
  #count = element("span", "count");
  #timeline = new Timeline((position) => this.goTo(position));
  /** Opens or closes a sub-query. It stands beside the narration. */
  foldButton = element("button", "button");

  /**
   * @param {{reel: Reel}} view
   * @param {() => void} render
   */
  constructor(view, render) {
    this.view = view;
    this.render = render;
    this.#speed.value = "1";
    this.#speed.ariaLabel = "Speed";
    this.#speed.onchange = () => this.#schedule();
    this.#play.classList.add("lca-play");
    this.foldButton.type = "button";
    this.foldButton.onclick = () => this.fold(view.reel.canOpen ? "open" : "close");
    const buttons = [...this.#backward, this.#play, ...this.#forward, this.#speed];
    this.root = element(
      "div",
      "transport",
      element("div", "buttons", ...buttons),
      this.#timeline.root,
      this.#count,
    );
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    this.#isPlaying = isPlaying && this.view.reel.position < this.view.reel.last;
    if (this.view.reel.index >= (this.#errand?.index ?? Infinity)) this.#isPlaying = false;
    if (!this.#isPlaying) this.#errand = null;
    this.#schedule();
    this.render();
  }

  toggle() {
    const { reel } = this.view;
    if (reel.position === reel.last) reel.goTo(0);
    this.setPlaying(!this.#isPlaying);
  }

  /** @param {number} position */
  goTo(position) {
    this.view.reel.goTo(position);
    this.setPlaying(false);
  }

  forward(isPlaying = false) {
    if (this.intercept(isPlaying)) return;
    const { reel } = this.view;
    const next = reel.visible[reel.position + 1] ?? reel.index;
    const breakpoint = isPlaying ? this.breakpointOn(reel.index, next) : undefined;
    reel.show(breakpoint ?? next);
    this.setPlaying(isPlaying && breakpoint === undefined);
  }

  back() {
    const { reel } = this.view;
    this.goTo(reel.position - (reel.overlay ? 0 : 1));
  }

  /**
   * Play up to a step, so quickly that it takes no longer than a few seconds.
   * @param {number} index
   */
  playTo(index) {
    const { reel } = this.view;
    const from = reel.index;
    reel.show(index);
    const steps = reel.position;
    if (from >= index || prefersStillness()) return this.setPlaying(false);
    reel.show(from);
    this.#errand = { index, rest: ERRAND_MILLISECONDS / Math.max(4, steps - reel.position) };
    this.setPlaying(true);
  }

  get isOnErrand() {
    return this.#errand !== null;
  }

  /** @param {1 | -1} direction */
  moveChapter(direction) {
    this.goTo(this.#timeline.chapterStart(this.view.reel.position, direction));
  }

  /** @param {"open" | "close"} action */
  fold(action) {
    this.view.reel[action]();
    this.setPlaying(false);
  }

  /** @param {boolean} keepsSecrets whether to hide how long the film is, and where it leads */
  update(keepsSecrets = false) {
    const { reel } = this.view;
    const label = this.#isPlaying ? "Pause" : "Play";
    if (this.#play.textContent !== label) {
      this.#play.replaceChildren(icon(this.#isPlaying ? "pause" : "play"), label);
      Object.assign(this.#play, { ariaLabel: label, title: `${label} (Space)` });
    }
    for (const button of [...this.#backward, this.#play, ...this.#forward]) {
      button.disabled = reel.last === 0;
    }
    this.foldButton.hidden = Boolean(reel.overlay) || !(reel.canOpen || reel.canClose);
    this.foldButton.textContent = reel.canOpen ? "Open sub-query ↓" : "Close sub-query ↑";
    this.#count.textContent = reel.last
      ? `${reel.position} / ${keepsSecrets ? "?" : reel.last}`
      : "";
    this.#count.style.minWidth = `${Math.max(7, 2 * String(reel.last).length + 2)}ch`;
    this.#timeline.update(reel, keepsSecrets);
  }

  stop() {
    clearTimeout(this.#timer);
  }

  #schedule() {
    this.stop();
    if (!this.#isPlaying) return;
    const { reel } = this.view;
    const rest = (STEP_MILLISECONDS * (reel.step.pace ?? 1)) / Number(this.#speed.value);
    this.#timer = setTimeout(() => this.forward(true), this.#errand?.rest ?? rest);
  }
}
