import { element, prefersStillness } from "../dom.js";
import { isBusy } from "../playback/keys.js";
import { FarView } from "./far-view.js";

/** @import { Viewport } from "./viewport.js" */

const MILLISECONDS = { decade: 900, longest: 8000, step: 500, back: 1000 };
const WHEEL_FOR_A_DECADE = 500;
const KEYS_BACK = /^(Escape| |Arrow.*|Page.*|Home|End)$/;

/**
 * Zooms out of a huge lattice's patch by powers of ten, on a canvas of its own over the stage.
 * vis-network limits its zoom. Its camera stays as it is, so the way back ends where this began.
 */
export class Powers {
  #canvas = element("canvas");
  #readout = element("p");
  root = element("div", "powers", this.#canvas, this.#readout);
  /** There is no far view while the stage itself shows. @type {FarView | null} */
  #far = null;
  #listeners = new AbortController();
  /** From 0, the stage's own view, to 1, all of the lattice. */
  out = 0;
  #trip = { from: 0, to: 0, start: 0, duration: 0 };
  #request = 0;

  /** @param {Viewport} viewport */
  constructor(viewport) {
    this.viewport = viewport;
    const { container, camera } = viewport;
    this.#readout.role = "status";
    this.root.title = "Back to the patch (Esc)";
    this.root.onclick = () => this.goBack();
    this.root.onpointermove = (event) => event.stopPropagation(); // no vertex is under it
    /** @param {WheelEvent} event */
    const onWheel = (event) => {
      if (!this.#far && !(event.deltaY > 0 && this.#isAtRim && this.#open())) return;
      event.preventDefault();
      event.stopPropagation();
      this.#move((event.deltaMode ? 30 * event.deltaY : event.deltaY) / WHEEL_FOR_A_DECADE);
    };
    container.addEventListener("wheel", onWheel, { capture: true, passive: false });
    camera.network.on("afterDrawing", () => this.#request || this.#paint());
  }

  /** This and the next two return false if the zoom is left to the stage's own camera. */
  showAll() {
    if (!this.#open()) return false;
    const { decade, longest } = MILLISECONDS;
    this.#travel(1, Math.min(longest, decade * this.#decades) * (1 - this.out));
    return true;
  }

  stepOut() {
    return Boolean(this.#far || (this.#isAtRim && this.#open())) && this.#move(1);
  }

  stepIn() {
    return Boolean(this.#far) && this.#move(-1);
  }

  goBack() {
    if (this.#far && this.#trip.to) this.#travel(0, MILLISECONDS.back * Math.sqrt(this.out));
  }

  close() {
    cancelAnimationFrame(this.#request);
    this.#listeners.abort();
    this.root.remove();
    [this.#far, this.out, this.#trip.to, this.#request] = [null, 0, 0, 0];
  }

  /**
   * Whether the camera is at its limit: further out, it would show empty space where the lattice
   * goes on.
   */
  get #isAtRim() {
    const { camera } = this.viewport;
    return camera.frame.scale < 1.4 * camera.homeScale;
  }

  get #decades() {
    return Math.max(1, this.#far?.decades ?? 1);
  }

  #open() {
    if (this.#far) return true;
    const { viewport } = this;
    this.#far = FarView.of(viewport);
    if (!this.#far) return false;
    viewport.container.append(this.root);
    this.#listeners = new AbortController();
    const options = { signal: this.#listeners.signal, capture: true };
    /** @param {KeyboardEvent} event */
    const onKey = ({ key, target }) => {
      const pressesButton = key === " " && target instanceof HTMLButtonElement;
      if (KEYS_BACK.test(key) && !isBusy(target) && !pressesButton) this.goBack();
    };
    document.addEventListener("keydown", onKey, options);
    const footer = viewport.container.closest(".lca-player")?.querySelector(".lca-footer");
    /** The Share menu must find the picture as it is. @param {Event} event */
    const onPress = ({ target }) => {
      if (!(target instanceof Element && target.closest("[aria-haspopup]"))) this.goBack();
    };
    footer?.addEventListener("pointerdown", onPress, options);
    return true;
  }

  /** @param {number} decades */
  #move(decades) {
    const to = Math.min(1, this.#trip.to + decades / this.#decades);
    this.#travel(to < 0.01 / this.#decades ? 0 : to, MILLISECONDS.step);
    return true;
  }

  /**
   * @param {number} to
   * @param {number} duration
   */
  #travel(to, duration) {
    const start = performance.now();
    this.#trip = { from: this.out, to, start, duration: prefersStillness() ? 0 : duration };
    cancelAnimationFrame(this.#request);
    this.#advance();
  }

  #advance() {
    const { from, to, start, duration } = this.#trip;
    const time = duration ? Math.min(1, (performance.now() - start) / duration) : 1;
    if (!this.root.isConnected || (time === 1 && !to)) return this.close();
    // Half eased, so that each power of ten takes about as long as the next.
    this.out = from + ((to - from) * (time + time * time * (3 - 2 * time))) / 2;
    this.#request = time < 1 ? requestAnimationFrame(() => this.#advance()) : 0;
    this.root.toggleAttribute("data-gliding", time < 1);
    this.#readout.ariaBusy = String(time < 1);
    this.#paint();
  }

  #paint() {
    const context = this.#far && this.#canvas.getContext("2d");
    const { camera, container } = this.viewport;
    const stage = container.querySelector("canvas"); // vis-network's, which comes first
    if (!this.#far || !context || !stage) return;
    const [width, height] = [camera.size.width, camera.size.height].map((length) =>
      Math.round(length * devicePixelRatio),
    );
    if (width !== this.#canvas.width || height !== this.#canvas.height) {
      Object.assign(this.#canvas, { width, height });
    }
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    const { lead, text } = this.#far.paint(context, this.out, stage);
    if (this.#readout.textContent !== lead + text)
      this.#readout.replaceChildren(element("strong", "", lead), text);
  }
}
