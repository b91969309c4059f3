import { prefersStillness } from "../dom.js";
import { Camera, GLIDE_MILLISECONDS } from "./camera.js";
import { between, eased } from "./moment.js";

/** @import { Aim, Frame } from "./camera.js" */
/** @import { Point, Size } from "../types.js" */

const OPTIONS = {
  autoResize: false,
  physics: false,
  interaction: { selectable: false, zoomSpeed: 0.6 },
};

/** A camera on a vis-network canvas, which pans, zooms, keeps pixels sharp, and calls back to paint. */
export class LiveCamera extends Camera {
  /** @type {{to: Frame, request: number} | null} */
  #glide = null;

  /**
   * @param {HTMLElement} container
   * @param {(context: CanvasRenderingContext2D) => void} paint
   * @param {(at: Point) => void} onClick
   */
  constructor(container, paint, onClick) {
    super();
    this.container = container;
    // pyvis ships vis-network without its types
    const { Network } = /** @type {any} */ (globalThis).vis;
    this.network = new Network(container, {}, OPTIONS);
    this.network.on("beforeDrawing", (/** @type {CanvasRenderingContext2D} */ context) => {
      this.#catchUp();
      // Painting in pixels keeps text and outlines the same size at every zoom.
      const ratio = context.canvas.width / (context.canvas.clientWidth || 1);
      context.setTransform(ratio, 0, 0, ratio, 0, 0);
      paint(context);
    });
    this.network.on("click", (/** @type {{pointer: {DOM: Point}}} */ { pointer }) =>
      onClick(pointer.DOM),
    );
    for (const gesture of ["zoom", "dragging"]) this.network.on(gesture, () => this.grab());
    container.querySelector(".vis-network")?.removeAttribute("tabindex");
  }

  /** Where the camera is, or will be once it rests. */
  get frame() {
    return this.#glide?.to ?? super.frame;
  }

  /** @param {Aim} aim */
  moveTo(aim) {
    this.#halt();
    this.network.moveTo(aim);
    this.#catchUp();
    this.redraw();
  }

  /** @param {Frame} to */
  glideTo(to) {
    if (this.isAt(to)) return;
    const [from, start] = [super.frame, performance.now()];
    const advance = () => {
      const time = prefersStillness() ? 1 : (performance.now() - start) / GLIDE_MILLISECONDS;
      const left = 1 - eased(time);
      this.jumpTo({
        ...between(to, from, left),
        scale: to.scale * (from.scale / to.scale) ** left,
      });
      if (left) this.#glide = { to, request: requestAnimationFrame(advance) };
      this.container.toggleAttribute("data-gliding", left > 0);
    };
    advance();
  }

  grab() {
    this.#halt();
    this.#catchUp();
    super.grab();
  }

  /** @param {Size} size */
  setSize(size) {
    super.setSize(size);
    this.network.setSize(`${size.width}px`, `${size.height}px`);
  }

  /** @param {boolean} isAllowed */
  allowPanning(isAllowed) {
    this.network.setOptions({ interaction: { dragView: isAllowed } });
  }

  /** @param {() => void} listener */
  onPanned(listener) {
    this.network.on("dragEnd", listener);
  }

  redraw() {
    this.network.redraw();
  }

  destroy() {
    this.#halt();
    this.network.destroy();
  }

  #halt() {
    cancelAnimationFrame(this.#glide?.request ?? 0);
    this.#glide = null;
    this.container.removeAttribute("data-gliding");
  }

  /** Gestures move vis-network's view, and the camera follows it. */
  #catchUp() {
    this.setOrigin(this.network.canvasToDOM({ x: 0, y: 0 }), this.network.getScale());
  }
}
