import { element, icon, iconButton, prefersStillness } from "../dom.js";
import { Timeline } from "./timeline.js";

/** @import { Playhead } from "./playhead.js" */

const STEP_MILLISECONDS = 1300;
const ERRAND_MILLISECONDS = 3200;
const LEAST_REST_MILLISECONDS = 120;
const SPEEDS = [0.5, 1, 2, 4, 8, 32];

/** Playback and its controls. Moving by hand always pauses. */
export class Transport {
  #timer = 0;
  #isPlaying = false;
  /** @type {{index: number, rest: number} | null} */
  #errand = null;
  /**
   * Called before each step forward. It returns true if it has dealt with the step.
   * @type {(isPlaying: boolean) => boolean}
   */
  intercept = () => false;
  /** @type {(from: number, to: number) => number | undefined} */
  breakpointOn = () => undefined;
  /** @type {(index: number) => boolean} */
  asksAt = () => false;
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
   * @param {{playhead: Playhead}} view
   * @param {() => void} render
   */
  constructor(view, render) {
    this.view = view;
    this.render = render;
    this.#count.title = "The step, as links and commands take it";
    this.#speed.value = "1";
    this.#speed.ariaLabel = "Speed";
    this.#speed.onchange = () => this.#schedule();
    this.#play.classList.add("lca-play");
    this.foldButton.type = "button";
    this.foldButton.onclick = () => this.fold(view.playhead.canOpen ? "open" : "close");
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
    this.#isPlaying = isPlaying && this.view.playhead.position < this.view.playhead.last;
    if (this.view.playhead.index >= (this.#errand?.index ?? Infinity)) this.#isPlaying = false;
    if (!this.#isPlaying) this.#errand = this.view.playhead.summary = null;
    this.#schedule();
    this.render();
  }

  toggle() {
    const { playhead } = this.view;
    if (playhead.position === playhead.last) playhead.goTo(0);
    this.setPlaying(!this.#isPlaying);
  }

  /** @param {number} position */
  goTo(position) {
    this.view.playhead.goTo(position);
    this.setPlaying(false);
  }

  forward(isPlaying = false) {
    if (this.intercept(isPlaying)) return;
    const { playhead } = this.view;
    const next = playhead.visible[playhead.position + 1] ?? playhead.index;
    const breakpoint = isPlaying ? this.breakpointOn(playhead.index, next) : undefined;
    if (isPlaying && this.#mayShowBatch) playhead.showNextBatch();
    else playhead.show(breakpoint ?? next);
    this.setPlaying(isPlaying && breakpoint === undefined);
  }

  /** Whether the next batch may show at once. It must not pass a question or a breakpoint. */
  get #mayShowBatch() {
    const { playhead } = this.view;
    const batch = playhead.nextBatch;
    const last = batch.at(-1);
    if (last === undefined || this.#errand || batch.some(this.asksAt)) return false;
    return this.breakpointOn(playhead.index, last) === undefined;
  }

  back() {
    const { playhead } = this.view;
    this.goTo(playhead.position - (playhead.overlay ? 0 : 1));
  }

  /**
   * Play up to a step, so quickly that it takes no longer than a few seconds.
   * @param {number} index
   */
  playTo(index) {
    const { playhead } = this.view;
    const from = playhead.index;
    playhead.show(index);
    const steps = playhead.position;
    if (from >= index || prefersStillness()) return this.setPlaying(false);
    playhead.show(from);
    this.#errand = { index, rest: ERRAND_MILLISECONDS / Math.max(4, steps - playhead.position) };
    this.setPlaying(true);
  }

  get isOnErrand() {
    return this.#errand !== null;
  }

  /** @param {1 | -1} direction */
  moveChapter(direction) {
    this.goTo(this.#timeline.chapterStart(this.view.playhead.position, direction));
  }

  /** @param {"open" | "close"} action */
  fold(action) {
    this.view.playhead[action]();
    this.setPlaying(false);
  }

  /** @param {boolean} keepsSecrets whether to hide how long the film is, and where it leads */
  update(keepsSecrets = false) {
    const { playhead } = this.view;
    const label = this.#isPlaying ? "Pause" : "Play";
    if (this.#play.textContent !== label) {
      this.#play.replaceChildren(icon(this.#isPlaying ? "pause" : "play"), label);
      Object.assign(this.#play, { ariaLabel: label, title: `${label} (Space)` });
    }
    for (const button of [...this.#backward, this.#play, ...this.#forward]) {
      button.disabled = playhead.last === 0;
    }
    this.foldButton.hidden = Boolean(playhead.overlay) || !(playhead.canOpen || playhead.canClose);
    this.foldButton.textContent = playhead.canOpen ? "Open sub-query ↓" : "Close sub-query ↑";
    // Steps in a closed sub-query count too, so that this is the number that links take.
    const last = playhead.film.steps.length - 1;
    this.#count.textContent = last ? `${playhead.index} / ${keepsSecrets ? "?" : last}` : "";
    this.#count.style.minWidth = `${Math.max(7, 2 * String(last).length + 2)}ch`;
    this.#timeline.update(playhead, keepsSecrets);
  }

  stop() {
    clearTimeout(this.#timer);
  }

  #schedule() {
    this.stop();
    if (!this.#isPlaying) return;
    const { playhead } = this.view;
    const usual = (STEP_MILLISECONDS * (playhead.step.pace ?? 1)) / Number(this.#speed.value);
    const time = this.#errand?.rest ?? usual;
    if (time < 2 * LEAST_REST_MILLISECONDS) playhead.rest();
    playhead.motion?.endWithin(time - LEAST_REST_MILLISECONDS);
    const goOn = () => {
      const left = playhead.motion?.timeLeft; // it may have waited for the camera
      if (left) this.#timer = setTimeout(goOn, left + LEAST_REST_MILLISECONDS);
      else this.forward(true);
    };
    this.#timer = setTimeout(goOn, time);
  }
}
