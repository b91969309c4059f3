import { element, textButton } from "../../dom.js";

/** @import { Viewport } from "../../canvas/viewport.js" */
/** @import { Action, SceneNode } from "../../types.js" */

const MOST_BUTTONS = 8;
const HINT = "Click it in the picture, or Tab there and use the arrows and Enter.";

/** The controls of one action. Whatever the gesture, it only chooses one of the action's choices. */
export class Task {
  root = element("div", "task");
  /** The choice on screen. @type {number | undefined} */
  place;
  isDone = false;
  /** @type {HTMLButtonElement[]} */
  #buttons = [];
  #slider = element("input");
  #reading = element("output");

  /**
   * @param {Action} action
   * @param {(subject: string) => SceneNode | undefined} nodeOf
   * @param {(place: number) => void} onChoose
   */
  constructor(action, nodeOf, onChoose) {
    const { gesture, prompt, choices, subjects = [] } = action;
    this.action = action;
    this.onChoose = onChoose;
    const controls = element("div", "options");
    if (this.slides) {
      Object.assign(this.#slider, { type: "range", max: choices.length - 1, ariaLabel: prompt });
      this.#slider.oninput = () => this.choose(this.#slider.valueAsNumber);
      this.#reading.style.minWidth = `${Math.max(...choices.map(({ label }) => label.length))}ch`;
      controls.append(this.#slider, this.#reading);
    } else if (gesture === "flip") {
      this.#buttons = subjects.map((id) =>
        textButton(`Flip ${nodeOf(id)?.label}`, () => this.touch(id)),
      );
    } else if (choices.length <= MOST_BUTTONS || gesture !== "click") {
      this.#buttons = choices.map(({ label }, place) =>
        textButton(label, () => this.choose(place)),
      );
    } else controls.append(element("span", "hint", HINT));
    controls.append(...this.#buttons);
    Object.assign(this.root, { role: "group", ariaLabel: prompt });
    this.root.dataset.gesture = gesture;
    this.root.append(element("b", "", prompt), controls);
    this.#refresh();
  }

  get slides() {
    return this.action.start !== undefined;
  }

  /** Where a slider or the flips stand, also before they are touched. */
  get position() {
    return this.place ?? this.action.start ?? 0;
  }

  /** The vertices to point out: those that can be clicked, unless they are many. */
  get targets() {
    const { subjects = [] } = this.action;
    return subjects.length <= MOST_BUTTONS ? subjects : [];
  }

  /** @param {number} place */
  choose(place) {
    this.place = place;
    this.isDone ||= this.action.choices[place].isGoal;
    this.#refresh();
    this.onChoose(place);
  }

  /** Take a click in the picture, and say whether it counted. @param {string} subject */
  touch(subject) {
    const place = this.action.subjects?.indexOf(subject) ?? -1;
    if (place >= 0)
      this.choose(this.action.gesture === "flip" ? this.position ^ (1 << place) : place);
    return place >= 0;
  }

  #refresh() {
    const { gesture, choices } = this.action;
    const { label, isGoal } = choices[this.position];
    this.#slider.value = String(this.position);
    this.#slider.ariaValueText = this.#reading.textContent = label;
    this.#buttons.forEach((button, place) => {
      const isOn = gesture === "flip" ? this.position & (1 << place) : place === this.place;
      button.ariaPressed = String(Boolean(isOn));
      if (isOn && gesture === "answer") button.dataset.verdict = isGoal ? "✓" : "✗";
    });
  }
}

/** A line across the query tree, where height is rank, to drag up and down. */
export class RankHandle {
  root = element("div", "handle", element("span", "", "↕ drag"));
  /** @type {Task | null} */
  #task = null;

  /** @param {Viewport} viewport */
  constructor(viewport) {
    this.viewport = viewport;
    const { camera, container } = viewport;
    this.root.ariaHidden = "true"; // the card's slider does the same
    this.root.onpointerdown = (event) => this.root.setPointerCapture(event.pointerId);
    this.root.onpointermove = (event) => {
      event.stopPropagation(); // a tooltip would cover the tree
      if (this.root.hasPointerCapture(event.pointerId))
        this.#dragTo(1 - camera.unproject(viewport.pixelOf(event)).y);
    };
    camera.network.on("afterDrawing", () => this.#place());
    container.append(this.root);
    this.#place();
  }

  /** @param {Task | null} task */
  serve(task) {
    this.#task = task;
    this.#place();
  }

  #place() {
    const rank = this.#task?.action.ranks?.[this.#task.position];
    this.root.hidden = rank === undefined;
    if (rank !== undefined)
      this.root.style.top = `${this.viewport.camera.project({ x: 0, y: 1 - rank }).y}px`;
  }

  /** @param {number} wanted */
  #dragTo(wanted) {
    const gaps = this.#task?.action.ranks?.map((rank) => Math.abs(rank - wanted)) ?? [];
    const place = gaps.indexOf(Math.min(...gaps));
    if (place !== this.#task?.position) this.#task?.choose(place);
  }
}
