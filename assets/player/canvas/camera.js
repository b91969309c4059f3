import sizes from "./sizes.json" with { type: "json" };

/** @import { Drawing, Point, Size } from "../types.js" */

/**
 * The point of a drawing in the middle of the room, and the pixels for a length of 1.
 * @typedef {{x: number, y: number, scale: number}} Frame
 */

/**
 * How the plane lies under the pane. The plane is the drawing, stretched to about the pane's shape.
 * @typedef {object} Aim
 * @property {Point} position the point of the plane in the middle of the pane
 * @property {number} scale the zoom
 */

/**
 * The point of a drawing in the middle of the room, and the zoom. It also suits a pane of another size.
 * @typedef {{x: number, y: number, zoom: number}} Pose
 */

const UNIT = 30; // in the plane, for a length of 1 on a stage; vis-network limits zoom to 10x
const CLOSEST = 2.5; // the zoom up to which a small drawing is enlarged
export const GLIDE_MILLISECONDS = 380;

/** Maps a drawing to the pixels of a pane. It needs no browser; `LiveCamera` adds the gestures. */
export class Camera {
  /** @type {Drawing | null} */
  #drawing = null;
  /** The box around the drawing's nodes. */
  #box = bounds([], 0);
  #isMoved = false;
  /** @type {(() => void)[]} */
  #onGrabbed = [];
  /** From a drawing's coordinates to the plane's. */
  #stretch = { x: UNIT, y: UNIT };
  /** From the plane's coordinates to pixels. */
  #toScreen = { scale: 1, x: 0, y: 0 };
  size = { width: 0, height: 0 };
  /** Space to leave around the drawing, in pixels. What it leaves of the pane is the room. */
  padding = { left: 0, right: 0, top: 0, bottom: 0 };

  /** @returns {Aim} */
  get aim() {
    const [{ scale, x, y }, { width, height }] = [this.#toScreen, this.size];
    return { position: { x: (width / 2 - x) / scale, y: (height / 2 - y) / scale }, scale };
  }

  /** @param {Aim} aim */
  moveTo({ position, scale }) {
    const { width, height } = this.size;
    this.setOrigin(
      { x: width / 2 - position.x * scale, y: height / 2 - position.y * scale },
      scale,
    );
  }

  /**
   * @param {Point} pixel where the origin of the plane lies
   * @param {number} zoom
   */
  setOrigin(pixel, zoom) {
    // Rounded, so that a frame has the same pixels however the camera came to it.
    const [x, y, scale] = [pixel.x, pixel.y, zoom].map((n) => Math.round(n * 1e9) / 1e9);
    this.#toScreen = { scale, x, y };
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

  /** @returns {Frame} */
  get frame() {
    const [{ left, top }, { x, y }] = [this.padding, this.room];
    const scale = Math.min(this.scale.x, this.scale.y);
    return { ...this.unproject({ x: left + x / 2, y: top + y / 2 }), scale };
  }

  /** @returns {Pose} */
  get pose() {
    const { x, y, scale } = this.frame;
    return { x, y, zoom: scale / Math.min(this.#stretch.x, this.#stretch.y) };
  }

  set pose({ x, y, zoom }) {
    const { left, right, top, bottom } = this.padding;
    const position = {
      x: x * this.#stretch.x - (left - right) / 2 / zoom,
      y: y * this.#stretch.y - (top - bottom) / 2 / zoom,
    };
    this.moveTo({ position, scale: zoom });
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

  /** @param {Frame} frame */
  jumpTo({ x, y, scale }) {
    this.pose = { x, y, zoom: scale / Math.min(this.#stretch.x, this.#stretch.y) };
  }

  /** Without a screen there is no glide to watch, so this camera jumps. @param {Frame} frame */
  glideTo(frame) {
    this.jumpTo(frame);
  }

  /** @param {Frame} frame */
  isAt({ x, y, scale }) {
    const own = this.frame;
    return Math.hypot(x - own.x, y - own.y, scale - own.scale) < 1e-6;
  }

  /** The user takes over. */
  grab() {
    this.#isMoved = true;
    for (const listener of this.#onGrabbed) listener();
  }

  /** @param {() => void} listener */
  onGrabbed(listener) {
    this.#onGrabbed.push(listener);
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
    const [{ x, y }, scale] = [this.aim.position, this.aim.scale];
    [this.#drawing, this.#box] = [drawing, bounds(drawing.nodes, 0)];
    this.#isMoved = true;
    const [dx, dy] = [after.x - before.x, after.y - before.y];
    this.moveTo({ position: { x: x + dx * this.#stretch.x, y: y + dy * this.#stretch.y }, scale });
  }

  /** @param {Size} size */
  setSize(size) {
    this.size = size;
  }

  /** The view that the user chose is kept, and any other is fitted anew. @param {Size} size */
  resize({ width, height }) {
    if (!width || !height || (width === this.size.width && height === this.size.height)) return;
    const { aim } = this;
    this.setSize({ width, height });
    if (this.#isMoved) this.moveTo(aim);
    else this.#load();
  }

  /** @param {Point[]} [part] by default, all of the drawing */
  fit(part) {
    if (!this.#drawing || !this.size.width) return;
    const { nodes, radius, height: share = 1 } = this.#drawing;
    const margin = (part ? 3 : sizes.inRadii.stageMargin) * (radius ?? 0);
    const box = radius
      ? bounds(part ?? this.#drawing.sheet?.home ?? nodes, margin)
      : { x: 0, y: 1 - share, width: 1, height: share };
    const [width, height] = [box.width * this.#stretch.x, box.height * this.#stretch.y];
    const { room } = this;
    const zoom = Math.min(room.x / width, room.y / height, CLOSEST);
    this.#isMoved = Boolean(part);
    this.pose = { x: box.x + box.width / 2, y: box.y + box.height / 2, zoom };
  }

  /** @param {number} factor */
  zoom(factor) {
    this.grab();
    const { position, scale } = this.aim;
    this.moveTo({ position, scale: Math.max(0.01, Math.min(10, scale * factor)) });
  }

  /** Pan, at the same zoom, if the point is out of view. @param {Point} point */
  reveal(point) {
    if (!this.hasInRoom(this.project(point)))
      this.jumpTo({ ...this.frame, x: point.x, y: point.y });
  }

  /** Whether a pixel is in view, and not under what stands in the padding. @param {Point} pixel */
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
}

/**
 * The box around some points, or around the origin if there are none.
 * @param {Point[]} points
 * @param {number} margin
 */
export function bounds(points, margin) {
  let { x: left, y: top } = points[0] ?? { x: 0, y: 0 };
  let [right, bottom] = [left, top];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  const [x, y] = [left - margin, top - margin];
  return { x, y, width: right + margin - x, height: bottom + margin - y };
}
