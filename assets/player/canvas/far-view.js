import { about, grouped, power, roughly } from "../numbers.js";
import { bounds } from "./camera.js";
import { Expanse } from "./expanse.js";
import { Pen } from "./pen.js";

/** @import { Whole } from "./expanse.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Box, Point, SceneNode } from "../types.js" */

const MARGIN = { top: 54, bottom: 56, side: 24, air: 12 }; // the first two hold the scale
const THINNEST = 3; // pixels, so that a long strip stays a line
const FIRST_FRAME = 3; // the power of ten that it holds

/** Paints a stage from far out. `out` runs from 0, the stage's own view, to 1, all of the lattice. */
export class FarView {
  /** @type {Pen} set at the start of each frame, as are the next three */
  #pen = /** @type {never} */ (null);
  /** @type {CanvasRenderingContext2D} */
  #context = /** @type {never} */ (null);
  /** Pixels for a length of 1. */
  #scale = 1;
  /** Where the origin is, in pixels. */
  #at = { x: 0, y: 0 };

  /**
   * @param {Picture} picture
   * @param {Whole} whole
   * @param {SceneNode} origin
   */
  constructor(picture, whole, origin) {
    this.picture = picture;
    this.origin = origin;
    this.patch = bounds(picture.drawing?.nodes ?? [], Math.min(1, whole.cell.x / 2));
    this.expanse = new Expanse(whole, origin);
    const powers = Math.max(0, Math.ceil(Math.log10(whole.vertices / 2)) - FIRST_FRAME);
    this.frames = Array.from({ length: powers }, (_, place) => {
      const vertices = 10 ** (FIRST_FRAME + place);
      return { label: roughly(vertices), box: this.expanse.frameOf(vertices) };
    });
  }

  /** The view of a picture from far out, if it is a patch of a lattice. @param {Picture} picture */
  static of(picture) {
    const sheet = picture.drawing?.sheet;
    const { root = "" } = picture.view.playhead.film;
    const origin = picture.node(root) ?? picture.node(sheet?.center ?? "");
    return sheet && origin ? new FarView(picture, sheet.whole, origin) : null;
  }

  /** How many powers of ten lie between the two ends. */
  get decades() {
    return Math.log10(this.picture.camera.scale.x / this.#farthest.scale);
  }

  get #farthest() {
    const { width, height } = this.picture.camera.size;
    const { unit } = this.picture.view.palette;
    const { box } = this.expanse;
    const top = (MARGIN.top + MARGIN.air) * unit;
    const bottom = height - (MARGIN.bottom + MARGIN.air) * unit;
    const across = width - 2 * MARGIN.side * unit;
    const scale = Math.min(across / box.width, Math.max(1, bottom - top) / box.height);
    const x = width / 2 - (box.x + box.width / 2) * scale;
    return { x, y: (top + bottom) / 2 - (box.y + box.height / 2) * scale, scale };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} out
   * @param {HTMLCanvasElement} pixels the stage as it is painted, so that a query plays on as it shrinks
   * @returns {{lead: string, text: string}} the words to stand above the picture
   */
  paint(context, out, pixels) {
    const { camera, view } = this.picture;
    const [near, far] = [camera.project(this.origin), this.#farthest];
    [this.#context, this.#pen] = [context, new Pen(context, view.palette)];
    this.#scale = camera.scale.x * (far.scale / camera.scale.x) ** out;
    const { width, height } = camera.size;
    // The origin soon comes to the middle, and drifts from there to its place in the whole.
    const early = (1 - out) * Math.min(1, this.#scale / camera.scale.x);
    /** @type {(from: number, middle: number, to: number) => number} */
    const along = (from, middle, to) => middle + early * (from - middle) + out * (to - middle);
    this.#at = { x: along(near.x, width / 2, far.x), y: along(near.y, height / 2, far.y) };
    const [scale, at] = [this.#scale, this.#at];
    const [top, bottom] = [MARGIN.top, MARGIN.bottom].map((room) => room * view.palette.unit);
    const inView = {
      x: -at.x / scale,
      y: (top - at.y) / scale,
      width: width / scale,
      height: (height - top - bottom) / scale,
    };

    this.#fill({ x: 0, y: 0, width, height }, "surface");
    this.#paintLattice(inView);
    if (!this.#isThin) this.#paintSeams(inView);
    const stage = this.#paintStage(pixels, near);
    this.#paintFrames(stage);
    if (stage < 30 * view.palette.unit) this.#paintPointer();
    const count = this.expanse.shareIn(inView) * this.expanse.whole.vertices;
    const seen = view.playhead.step.counters[`${this.expanse.whole.noun} seen`] ?? 0;
    this.#paintRuler(count, seen);
    return this.#caption(count, seen);
  }

  /**
   * @param {number} count how many vertices are in view
   * @param {number} seen how many the query has seen
   */
  #caption(count, seen) {
    const { whole, caveat } = this.expanse;
    const share = count >= 2 * seen ? `. That is 1 for every ${roughly(count / seen)} in view` : "";
    const query = seen ? `The query has seen ${grouped(seen)}${share}.` : "";
    return count > whole.vertices * (1 - 1e-6)
      ? {
          lead: `All ${whole.noun} are in view: ${about(whole.vertices)}`,
          text: `${query} ${caveat}`,
        }
      : { lead: `About ${roughly(count)} ${whole.noun} are in view`, text: query };
  }

  get #isThin() {
    const { width, height } = this.expanse.whole;
    return Math.min(width, height) * this.#scale < 3 * THINNEST;
  }

  /**
   * A box of the lattice, in pixels.
   * @param {Box} box
   * @param {number} least for either side
   */
  #projectBox(box, least) {
    const [width, height] = [box.width, box.height].map((side) =>
      Math.max(least, side * this.#scale),
    );
    const { x, y } = this.#project({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
    return { x: x - width / 2, y: y - height / 2, width, height };
  }

  /** @param {Point} point */
  #project({ x, y }) {
    return { x: this.#at.x + x * this.#scale, y: this.#at.y + y * this.#scale };
  }

  /**
   * @param {Box} box in pixels
   * @param {string} color
   */
  #fill({ x, y, width, height }, color) {
    this.#context.fillStyle = this.picture.view.palette.color(color);
    this.#context.fillRect(x, y, width, height);
  }

  /**
   * Paint only the part in view, since a canvas cannot hold the rest's coordinates.
   * @param {Box} inView
   */
  #paintLattice(inView) {
    const { expanse } = this;
    const color = this.#isThin ? "line" : "faint";
    if (expanse.radius) {
      const context = this.#context;
      context.beginPath();
      for (const { x, y } of expanse.arcNear(inView).points.map((point) => this.#project(point))) {
        context.lineTo(x, y);
      }
      context.strokeStyle = this.picture.view.palette.color(color);
      Object.assign(context, {
        lineWidth: Math.max(THINNEST, expanse.whole.width * this.#scale),
        lineJoin: "round",
      });
      context.stroke();
      return;
    }
    this.#fill(this.#projectBox(expanse.partIn(inView), THINNEST), color);
  }

  /** Paint lines between cells, between blocks of 10 by 10 cells, and so on. @param {Box} inView */
  #paintSeams(inView) {
    const { start, end, whole } = this.expanse;
    const { width, height } = this.picture.camera.size;
    const finest = Math.max(0, Math.ceil(Math.log10(4 / (whole.cell.x * this.#scale))));
    for (const cells of [10 ** finest, 10 ** (finest + 1), 10 ** (finest + 2)]) {
      const gap = cells * whole.cell.x * this.#scale;
      if (this.expanse.radius && cells > 1) break; // straight seams would not follow its bend
      this.#pen.faded(Math.min(0.8, Math.log10(gap / 4)), () => {
        for (const axis of /** @type {const} */ (["x", "y"])) {
          const step = cells * whole.cell[axis];
          const border = -start[axis] < end[axis] ? start[axis] : end[axis];
          const first = inView[axis] + (((((border % step) - inView[axis]) % step) + step) % step);
          const pixel = this.#at[axis] + first * this.#scale;
          for (let at = pixel; at < (axis === "x" ? width : height); at += step * this.#scale) {
            const seam = { x: 0, y: 0, width, height, [axis]: at - 0.5 };
            this.#fill(axis === "x" ? { ...seam, width: 1 } : { ...seam, height: 1 }, "surface");
          }
        }
      });
    }
  }

  /** The part of the stage's own view that its patch fills, in the stage's pixels. */
  get #filled() {
    const { camera } = this.picture;
    const { patch } = this;
    const start = camera.project(patch);
    const end = camera.project({ x: patch.x + patch.width, y: patch.y + patch.height });
    const [x, y] = [Math.max(0, start.x), Math.max(0, start.y)];
    const width = Math.min(camera.size.width, end.x) - x;
    return { x, y, width, height: Math.min(camera.size.height, end.y) - y };
  }

  /**
   * @param {HTMLCanvasElement} pixels
   * @param {Point} near where the origin is on it
   * @returns {number} how large it has become
   */
  #paintStage(pixels, near) {
    const { camera } = this.picture;
    const [shrunk, part] = [this.#scale / camera.scale.x, this.#filled];
    const [width, height] = [part.width * shrunk, part.height * shrunk];
    const [x, y] = [
      this.#at.x + (part.x - near.x) * shrunk,
      this.#at.y + (part.y - near.y) * shrunk,
    ];
    if (Math.min(width, height) < THINNEST) return 0;
    const ratio = pixels.width / camera.size.width;
    const [left, top, across, down] = [part.x, part.y, part.width, part.height].map(
      (n) => n * ratio,
    );
    this.#fill({ x, y, width, height }, "surface");
    this.#context.drawImage(pixels, left, top, across, down, x, y, width, height);
    this.#pen.box({ x, y, width, height }, 0, { stroke: "accent", width: 1.4 });
    return Math.max(width, height);
  }

  /** Paint nested frames, each with ten times the vertices of the next. @param {number} least side */
  #paintFrames(least) {
    const { camera, view } = this.picture;
    const { unit } = view.palette;
    for (const frame of this.frames) {
      const side = Math.max(frame.box.width, frame.box.height) * this.#scale;
      if (side < Math.max(least, 16 * unit) || side > 4 * camera.size.width) continue;
      const box = this.#projectBox(frame.box, 16 * unit);
      this.#pen.faded(Math.min(1, side / (48 * unit)), () =>
        this.#pen.box(box, 0, { stroke: "muted", width: 1.2 }),
      );
      const below = box.y + box.height + 11 * unit;
      const isRoom = below + 9 * unit < camera.size.height - MARGIN.bottom * unit;
      const y = isRoom ? below : box.y - 11 * unit;
      if (side > 44 * unit) this.#plate(frame.label, { x: box.x + box.width / 2, y }, "ink");
    }
  }

  #paintPointer() {
    const { camera, view } = this.picture;
    const { unit } = view.palette;
    const { x, y } = this.#at;
    const way = x > camera.size.width * 0.7 ? -unit : unit;
    const name = this.origin.id === view.playhead.film.root ? "the query" : "the patch";
    this.#pen.line({ x: x + 4 * way, y }, { x: x + 34 * way, y }, { stroke: "accent", width: 1.6 });
    this.#plate(name, { x: x + 66 * way, y }, "accent");
    this.#pen.dots([this.#at], 1.6 * unit, "accent");
  }

  /**
   * Paint a ruler from one vertex to all of them, by powers of ten.
   * @param {number} count in view
   * @param {number} seen
   */
  #paintRuler(count, seen) {
    const { camera, view } = this.picture;
    const { unit } = view.palette;
    const { width, height } = camera.size;
    const most = Math.log10(this.expanse.whole.vertices);
    const [left, y] = [MARGIN.side * unit, height - 25 * unit];
    /** @param {number} number */
    const along = (number) => left + ((width - 2 * left) * Math.log10(Math.max(1, number))) / most;
    this.#fill({ x: 0, y: height - MARGIN.bottom * unit, width, height }, "surface");
    /** @type {(to: number, color: string) => void} */
    const bar = (to, color) =>
      this.#fill({ x: left, y: y - 9 * unit, width: along(to) - left, height: 9 * unit }, color);
    bar(10 ** most, "rule");
    bar(count, "line");
    bar(seen, "accent");
    const [size, above] = [13 * unit, y - 19 * unit];
    const end = { x: Math.max(along(count), left + 90 * unit), y: above };
    this.#pen.text("in view", end, size, "muted", { align: "right" });
    if (seen) this.#pen.text("seen", { x: left, y: above }, size, "accent", { align: "left" });
    const every = Math.ceil((most * 42 * unit) / width);
    for (let exponent = 0; exponent <= most + 1e-3; exponent++) {
      const x = along(10 ** exponent);
      this.#pen.line({ x, y }, { x, y: y + 4 * unit }, { stroke: "muted" });
      const label = exponent < 3 ? String(10 ** exponent) : power(exponent);
      if (exponent % every === 0)
        this.#pen.text(label, { x, y: y + 15 * unit }, 14 * unit, "muted");
    }
  }

  /**
   * @param {string} text
   * @param {Point} at
   * @param {string} color
   */
  #plate(text, { x, y }, color) {
    const size = 14 * this.picture.view.palette.unit;
    const width = (0.5 * text.length + 0.6) * size;
    this.#pen.box({ x: x - width / 2, y: y - 0.62 * size, width, height: 1.24 * size }, 3, {
      fill: "plate",
    });
    this.#pen.text(text, { x, y }, size, color);
  }
}
