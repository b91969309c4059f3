import { prefersStillness } from "../dom.js";
import sizes from "./sizes.json" with { type: "json" };

/** @import { Drawing, Point } from "../types.js" */

/**
 * The point of a drawing in the middle of the room, and the pixels for a length of 1.
 * @typedef {{x: number, y: number, scale: number}} Frame
 */

const UNIT = 30; // vis-network's own coordinates for a length of 1; it limits zoom to 10x
const CLOSEST = 2.5; // the zoom up to which a small drawing is enlarged
export const GLIDE_MILLISECONDS = 380;
const OPTIONS = {
  autoResize: false,
  physics: false,
  interaction: { selectable: false, zoomSpeed: 0.6 },
};

/** A vis-network canvas: it pans, zooms and keeps pixels sharp, and calls back to paint. */
export class Camera {
  /** @type {Drawing | null} */
  #drawing = null;
  /** Around its nodes. */
  #box = bounds([], 0);
  #isMoved = false;
  /** @type {{to: Frame, request: number} | null} */
  #glide = null;
  /** @type {(() => void)[]} */
  #onGrabbed = [];
  /** From a drawing's coordinates to vis-network's. */
  #stretch = { x: UNIT, y: UNIT };
  #toScreen = { scale: 1, x: 0, y: 0 };
  size = { width: 0, height: 0 };
  /** Space to leave around the drawing, in pixels. */
  padding = { left: 0, right: 0, top: 0, bottom: 0 };

  /**
   * @param {HTMLElement} container
   * @param {(context: CanvasRenderingContext2D) => void} paint
   * @param {(at: Point) => void} onClick
   */
  constructor(container, paint, onClick) {
    this.container = container;
    // pyvis ships vis-network without its types
    const { Network } = /** @type {any} */ (globalThis).vis;
    this.network = new Network(container, {}, OPTIONS);
    this.network.on("beforeDrawing", (/** @type {CanvasRenderingContext2D} */ context) => {
      this.#measure();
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

  /** Pixels for a length of 1, across and down. */
  get scale() {
    const { scale } = this.#toScreen;
    return { x: scale * this.#stretch.x, y: scale * this.#stretch.y };
  }

  /** @param {Point} point in the drawing's coordinates */
  project({ x, y }) {
    const { scale, x: left, y: top } = this.#toScreen;
    return { x: left + x * this.#stretch.x * scale, y: top + y * this.#stretch.y * scale };
  }

  /** @param {Point} pixel */
  unproject({ x, y }) {
    return { x: (x - this.#toScreen.x) / this.scale.x, y: (y - this.#toScreen.y) / this.scale.y };
  }

  /** The pixels that the padding leaves. */
  get room() {
    const { left, right, top, bottom } = this.padding;
    const { width, height } = this.size;
    return { x: Math.max(1, width - left - right), y: Math.max(1, height - top - bottom) };
  }

  /** Where the camera is, or will be once it rests. @returns {Frame} */
  get frame() {
    return this.#glide?.to ?? this.#present;
  }

  /** @returns {Frame} */
  get #present() {
    this.#measure();
    const [{ left, top }, { x, y }] = [this.padding, this.room];
    const scale = Math.min(this.scale.x, this.scale.y);
    return { ...this.unproject({ x: left + x / 2, y: top + y / 2 }), scale };
  }

  /** The scale at which all of the drawing fits. */
  get homeScale() {
    const margin = 2 * sizes.inRadii.stageMargin * (this.#drawing?.radius ?? 0);
    const [{ width, height }, span] = [this.#box, this.span(1)];
    return Math.min(span.x / (width + margin), span.y / (height + margin));
  }

  /** The frame in which all of the drawing fits. @returns {Frame} */
  get home() {
    const { x, y, width, height } = this.#box;
    return { x: x + width / 2, y: y + height / 2, scale: Math.min(this.homeScale, CLOSEST * UNIT) };
  }

  /**
   * How much of the drawing is in the room at a scale.
   * @param {number} scale
   * @param {Point} margin in pixels, on each side
   */
  span(scale, margin = { x: 0, y: 0 }) {
    const { x, y } = this.#stretch;
    const zoom = scale / Math.min(x, y);
    return {
      x: (this.room.x - 2 * margin.x) / x / zoom,
      y: (this.room.y - 2 * margin.y) / y / zoom,
    };
  }

  /**
   * The nearest frame that shows no more empty space than the margin.
   * @param {Frame} frame
   * @param {Point} margin
   */
  within({ x, y, scale }, margin) {
    const [box, span] = [this.#box, this.span(scale, margin)];
    /** @type {(at: number, start: number, length: number, seen: number) => number} */
    const clamp = (at, start, length, seen) =>
      seen >= length
        ? start + length / 2
        : Math.max(start + seen / 2, Math.min(start + length - seen / 2, at));
    return { x: clamp(x, box.x, box.width, span.x), y: clamp(y, box.y, box.height, span.y), scale };
  }

  /**
   * @param {Frame} to
   * @param {boolean} isAtOnce
   * @returns {boolean} whether that is somewhere else
   */
  glideTo(to, isAtOnce = false) {
    const { x, y, scale } = this.frame;
    if (Math.hypot(x - to.x, y - to.y, scale - to.scale) < 1e-6) return false;
    const [from, start] = [this.#present, performance.now()];
    const duration = isAtOnce || prefersStillness() ? 0 : GLIDE_MILLISECONDS;
    const advance = () => {
      const time = duration ? Math.min(1, (performance.now() - start) / duration) : 1;
      const left = 1 - time * time * (3 - 2 * time);
      this.#place({
        x: to.x + left * (from.x - to.x),
        y: to.y + left * (from.y - to.y),
        scale: to.scale * (from.scale / to.scale) ** left,
      });
      if (time < 1) this.#glide = { to, request: requestAnimationFrame(advance) };
      this.container.toggleAttribute("data-gliding", time < 1);
    };
    advance();
    return true;
  }

  /** The user takes over. */
  grab() {
    this.#halt();
    this.#isMoved = true;
    for (const listener of this.#onGrabbed) listener();
  }

  /** @param {() => void} listener */
  onGrabbed(listener) {
    this.#onGrabbed.push(listener);
  }

  /** @param {boolean} isAllowed */
  allowPanning(isAllowed) {
    this.network.setOptions({ interaction: { dragView: isAllowed } });
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    [this.#drawing, this.#box] = [drawing, bounds(drawing.nodes, 0)];
    this.#isMoved = false;
    this.#load();
  }

  /**
   * Show another patch of the same sheet, with a point of it where its twin is now.
   * @param {Drawing} drawing
   * @param {Point} before
   * @param {Point} after
   */
  slideTo(drawing, before, after) {
    const [{ x, y }, scale] = [this.network.getViewPosition(), this.network.getScale()];
    [this.#drawing, this.#box] = [drawing, bounds(drawing.nodes, 0)];
    this.#isMoved = true;
    const [dx, dy] = [after.x - before.x, after.y - before.y];
    this.#moveTo({ position: { x: x + dx * this.#stretch.x, y: y + dy * this.#stretch.y }, scale });
  }

  /** @param {() => void} listener */
  onPanned(listener) {
    this.network.on("dragEnd", listener);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.container;
    if (!width || !height || (width === this.size.width && height === this.size.height)) return;
    const view = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    this.size = { width, height };
    this.network.setSize(`${width}px`, `${height}px`);
    if (this.#isMoved) this.#moveTo(view);
    else this.#load();
  }

  /** @param {Point[]} [part] by default, all of the drawing */
  fit(part) {
    if (!this.#drawing || !this.size.width) return;
    const { nodes, radius, height: share = 1 } = this.#drawing;
    const { left, right, top, bottom } = this.padding;
    const margin = (part ? 3 : sizes.inRadii.stageMargin) * (radius ?? 0);
    const box = radius
      ? bounds(part ?? this.#drawing.sheet?.home ?? nodes, margin)
      : { x: 0, y: 1 - share, width: 1, height: share };
    const [width, height] = [box.width * this.#stretch.x, box.height * this.#stretch.y];
    const { room } = this;
    const scale = Math.min(room.x / width, room.y / height, CLOSEST);
    const x = box.x * this.#stretch.x + width / 2 - (left - right) / 2 / scale;
    const y = box.y * this.#stretch.y + height / 2 - (top - bottom) / 2 / scale;
    this.#isMoved = Boolean(part);
    this.#moveTo({ position: { x, y }, scale });
  }

  /** @param {number} factor */
  zoom(factor) {
    this.grab();
    this.#moveTo({ scale: Math.max(0.01, Math.min(10, this.network.getScale() * factor)) });
  }

  /** Pan, at the same zoom, if the point is out of view. @param {Point} point */
  reveal(point) {
    if (!this.hasInRoom(this.project(point)))
      this.#place({ ...this.frame, x: point.x, y: point.y });
  }

  /** In view, and not under what stands in the padding. @param {Point} pixel */
  hasInRoom({ x, y }) {
    const { left, top } = this.padding;
    return x >= left && y >= top && x <= left + this.room.x && y <= top + this.room.y;
  }

  /** @param {Point} pixel */
  shows({ x, y }, margin = 0) {
    const { width, height } = this.size;
    return x >= -margin && y >= -margin && x <= width + margin && y <= height + margin;
  }

  /**
   * Whether the box around two pixels is partly in view.
   * @param {Point} a
   * @param {Point} b
   */
  meets(a, b) {
    const { width, height } = this.size;
    const isAcross = Math.max(a.x, b.x) >= 0 && Math.min(a.x, b.x) <= width;
    return isAcross && Math.max(a.y, b.y) >= 0 && Math.min(a.y, b.y) <= height;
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

  /** @param {Frame} frame */
  #place({ x, y, scale }) {
    const { left, right, top, bottom } = this.padding;
    const zoom = scale / Math.min(this.#stretch.x, this.#stretch.y);
    const position = {
      x: x * this.#stretch.x - (left - right) / 2 / zoom,
      y: y * this.#stretch.y - (top - bottom) / 2 / zoom,
    };
    this.#moveTo({ position, scale: zoom });
  }

  #load() {
    if (!this.#drawing) return;
    const { radius } = this.#drawing;
    this.#stretch = this.room;
    if (!radius) {
      this.#stretch = { x: this.room.x, y: this.room.y / (this.#drawing.height ?? 1) };
    } else if (this.#drawing.sheet || this.#drawing.folds) {
      this.#stretch = { x: UNIT, y: UNIT };
    } else {
      // A little stretching fills the pane and leaves more air between vertices.
      const { width, height } = bounds(this.#drawing.nodes, sizes.inRadii.stageMargin * radius);
      const slack = this.#stretch.x / width / (this.#stretch.y / height);
      const [x, y] = [slack, 1 / slack].map(
        (s) => UNIT * Math.max(1, Math.min(sizes.most.stretch, s)),
      );
      this.#stretch = { x, y };
    }
    this.fit();
  }

  /** @param {{position?: Point, scale?: number}} view */
  #moveTo(view) {
    this.#halt();
    this.network.moveTo(view);
    this.redraw();
  }

  #measure() {
    // Rounded, so that a frame has the same pixels however the camera came to it.
    const { x, y } = this.network.canvasToDOM({ x: 0, y: 0 });
    const [left, top, scale] = [x, y, this.network.getScale()].map(
      (n) => Math.round(n * 1e9) / 1e9,
    );
    this.#toScreen = { scale, x: left, y: top };
  }
}

/**
 * @param {Point[]} nodes
 * @param {number} margin
 */
export function bounds(nodes, margin) {
  const xs = nodes.length ? nodes.map((node) => node.x) : [0];
  const ys = nodes.length ? nodes.map((node) => node.y) : [0];
  const [x, y] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  return { x, y, width: Math.max(...xs) + margin - x, height: Math.max(...ys) + margin - y };
}
