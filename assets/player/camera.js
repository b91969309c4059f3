/** @import { Drawing, Point } from "./types.js" */

const UNIT = 30; // vis-network's own coordinates for a length of 1; it limits zoom to 10x
const MOST_STRETCH = 1.18;
const MARGIN = 1.7; // around a stage, in radii
const OPTIONS = {
  autoResize: false,
  physics: false,
  interaction: { selectable: false, zoomSpeed: 0.6 },
};

/** A vis-network canvas: it pans, zooms and keeps pixels sharp, and calls back to paint. */
export class Camera {
  /** @type {Drawing | null} */
  #drawing = null;
  #isMoved = false;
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
    for (const gesture of ["zoom", "dragEnd"]) {
      this.network.on(gesture, () => {
        this.#isMoved = true;
      });
    }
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

  /** @param {boolean} isAllowed */
  allowPanning(isAllowed) {
    this.network.setOptions({ interaction: { dragView: isAllowed } });
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    this.#drawing = drawing;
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
    this.#drawing = drawing;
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
    const { nodes, radius } = this.#drawing;
    const { left, right, top, bottom } = this.padding;
    const margin = (part ? 3 : MARGIN) * (radius ?? 0);
    const box = radius
      ? bounds(part ?? this.#drawing.sheet?.home ?? nodes, margin)
      : { x: 0, y: 0, width: 1, height: 1 };
    const [width, height] = [box.width * this.#stretch.x, box.height * this.#stretch.y];
    const room = this.#room();
    const scale = Math.min(room.x / width, room.y / height, 2.5);
    const x = box.x * this.#stretch.x + width / 2 - (left - right) / 2 / scale;
    const y = box.y * this.#stretch.y + height / 2 - (top - bottom) / 2 / scale;
    this.#isMoved = Boolean(part);
    this.#moveTo({ position: { x, y }, scale });
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#isMoved = true;
    this.#moveTo({ scale: Math.max(0.01, Math.min(10, this.network.getScale() * factor)) });
  }

  /** Pan, at the same zoom, if the point is out of view. @param {Point} point */
  reveal(point) {
    if (this.shows(this.project(point))) return;
    this.#moveTo({ position: { x: point.x * this.#stretch.x, y: point.y * this.#stretch.y } });
  }

  /** @param {Point} pixel */
  shows({ x, y }, margin = 0) {
    const { width, height } = this.size;
    return x >= -margin && y >= -margin && x <= width + margin && y <= height + margin;
  }

  redraw() {
    this.network.redraw();
  }

  destroy() {
    this.network.destroy();
  }

  #room() {
    const { left, right, top, bottom } = this.padding;
    const { width, height } = this.size;
    return { x: Math.max(1, width - left - right), y: Math.max(1, height - top - bottom) };
  }

  #load() {
    if (!this.#drawing) return;
    const { radius } = this.#drawing;
    this.#stretch = this.#room();
    if (this.#drawing.sheet) {
      this.#stretch = { x: UNIT, y: UNIT };
    } else if (radius) {
      // A little stretching fills the pane and leaves more air between vertices.
      const { width, height } = bounds(this.#drawing.nodes, MARGIN * radius);
      const slack = this.#stretch.x / width / (this.#stretch.y / height);
      const [x, y] = [slack, 1 / slack].map((s) => UNIT * Math.max(1, Math.min(MOST_STRETCH, s)));
      this.#stretch = { x, y };
    }
    this.fit();
  }

  /** @param {{position?: Point, scale?: number}} view */
  #moveTo(view) {
    this.network.moveTo(view);
    this.redraw();
  }

  #measure() {
    this.#toScreen = {
      scale: this.network.getScale(),
      ...this.network.canvasToDOM({ x: 0, y: 0 }),
    };
  }
}

/**
 * @param {Point[]} nodes
 * @param {number} margin
 */
function bounds(nodes, margin) {
  const xs = nodes.length ? nodes.map((node) => node.x) : [0];
  const ys = nodes.length ? nodes.map((node) => node.y) : [0];
  const [x, y] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  return { x, y, width: Math.max(...xs) + margin - x, height: Math.max(...ys) + margin - y };
}
