import { Expanse } from "./expanse.js";
import { Pen } from "./pen.js";

/** @import { Whole } from "./expanse.js" */
/** @import { Viewport } from "./viewport.js" */
/** @import { Box, Point, SceneNode } from "../types.js" */

const WORDS = new Intl.NumberFormat("en", {
  notation: "compact",
  compactDisplay: "long",
  maximumSignificantDigits: 2,
});
const DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 2 });
const MARGIN = { top: 70, bottom: 52, side: 24 }; // for the readout and the ruler
const THINNEST = 3; // pixels, so that a long strip stays a line
const FIRST_FRAME = 3; // the power of ten that it holds

/** @param {number} exponent */
const power = (exponent) =>
  `10${[...String(exponent)].map((d) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(d)]).join("")}`;

/** To two digits, in words as far as people know them. @param {number} number */
export function roughly(number) {
  const near = Number(number.toPrecision(2));
  if (near < 1e15) return (near < 1e6 ? DIGITS : WORDS).format(near < 10 ? Math.round(near) : near);
  const [digits, exponent] = near.toExponential().split("e+");
  return `${digits === "1" ? "" : `${digits} × `}${power(Number(exponent))}`;
}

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
   * @param {Viewport} viewport
   * @param {Whole} whole
   * @param {SceneNode} origin
   */
  constructor(viewport, whole, origin) {
    this.viewport = viewport;
    this.origin = origin;
    this.expanse = new Expanse(whole, origin);
    const powers = Math.max(0, Math.ceil(Math.log10(whole.vertices / 2)) - FIRST_FRAME);
    this.frames = Array.from({ length: powers }, (_, place) => {
      const vertices = 10 ** (FIRST_FRAME + place);
      return { label: roughly(vertices), reach: this.expanse.reachOf(vertices) };
    });
  }

  /** How many powers of ten lie between the two ends. */
  get decades() {
    return Math.log10(this.viewport.camera.scale.x / this.#farthest.scale);
  }

  get #farthest() {
    const { width, height } = this.viewport.camera.size;
    const { unit } = this.viewport.view.palette;
    const { box } = this.expanse;
    const [top, bottom] = [MARGIN.top * unit, height - MARGIN.bottom * unit];
    const across = width - 2 * MARGIN.side * unit;
    const scale = Math.min(across / box.width, Math.max(1, bottom - top) / box.height);
    const x = width / 2 - (box.x + box.width / 2) * scale;
    return { x, y: (top + bottom) / 2 - (box.y + box.height / 2) * scale, scale };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} out
   * @param {number} seen how many vertices the query has seen
   * @returns {number} how many are in view
   */
  paint(context, out, seen) {
    const { camera, view } = this.viewport;
    const [near, far] = [camera.project(this.origin), this.#farthest];
    [this.#context, this.#pen] = [context, new Pen(context, view.palette)];
    this.#scale = camera.scale.x * (far.scale / camera.scale.x) ** out;
    this.#at = { x: near.x + out * (far.x - near.x), y: near.y + out * (far.y - near.y) };
    const { width, height } = camera.size;
    const [scale, at] = [this.#scale, this.#at];
    const inView = {
      x: -at.x / scale,
      y: -at.y / scale,
      width: width / scale,
      height: height / scale,
    };

    this.#fill({ x: 0, y: 0, width, height }, "surface");
    this.#paintLattice(inView);
    this.#paintSeams(inView);
    this.#paintStage(near);
    this.#paintFrames();
    this.#paintPointer(seen);
    const count = this.expanse.shareIn(inView) * this.expanse.whole.vertices;
    this.#paintRuler(count, seen);
    return count;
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
    this.#context.fillStyle = this.viewport.view.palette.color(color);
    this.#context.fillRect(x, y, width, height);
  }

  /** Only what is in view, since a canvas cannot hold the rest's coordinates. @param {Box} inView */
  #paintLattice(inView) {
    const { expanse } = this;
    const thickness = (/** @type {number} */ length) => Math.max(THINNEST, length * this.#scale);
    const isThin = Math.min(expanse.whole.width, expanse.whole.height) * this.#scale < 3 * THINNEST;
    const color = isThin ? "line" : "faint";
    if (expanse.radius) {
      const context = this.#context;
      context.beginPath();
      for (const { x, y } of expanse.arcNear(inView).points.map((point) => this.#project(point))) {
        context.lineTo(x, y);
      }
      context.strokeStyle = this.viewport.view.palette.color(color);
      Object.assign(context, { lineWidth: thickness(expanse.whole.width), lineJoin: "round" });
      context.stroke();
      return;
    }
    const part = expanse.partIn(inView);
    const [width, height] = [thickness(part.width), thickness(part.height)];
    const { x, y } = this.#project({ x: part.x + part.width / 2, y: part.y + part.height / 2 });
    this.#fill({ x: x - width / 2, y: y - height / 2, width, height }, color);
  }

  /** Between cells, then between blocks of 10 by 10, and so on. @param {Box} inView */
  #paintSeams(inView) {
    const { start, end, whole } = this.expanse;
    const { width, height } = this.viewport.camera.size;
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

  /** Its own pixels, so that a query goes on playing as it shrinks. @param {Point} near */
  #paintStage(near) {
    const { camera, container } = this.viewport;
    const shrunk = this.#scale / camera.scale.x;
    const [width, height] = [camera.size.width * shrunk, camera.size.height * shrunk];
    const [x, y] = [this.#at.x - near.x * shrunk, this.#at.y - near.y * shrunk];
    const pixels = container.querySelector(".vis-network canvas");
    if (width < THINNEST || !(pixels instanceof HTMLCanvasElement)) return;
    this.#fill({ x, y, width, height }, "surface");
    this.#context.drawImage(pixels, x, y, width, height);
    this.#pen.box({ x, y, width, height }, 0, { stroke: "accent", width: 1.4 });
  }

  /** Each holds ten times as many vertices as the one inside it. */
  #paintFrames() {
    const { camera, view } = this.viewport;
    const { unit } = view.palette;
    const stage = (camera.size.width * this.#scale) / camera.scale.x;
    for (const { label, reach } of this.frames) {
      const half = reach * this.#scale;
      if (half < 8 * unit || half < stage / 2 || half > 2 * camera.size.width) continue;
      const [x, y] = [this.#at.x - half, this.#at.y - half];
      this.#pen.faded(Math.min(1, half / (24 * unit)), () =>
        this.#pen.box({ x, y, width: 2 * half, height: 2 * half }, 0, {
          stroke: "muted",
          width: 1.2,
        }),
      );
      // Below, unless the readout or the ruler would cover it.
      const below = y + 2 * half + 11 * unit;
      const isRoom = below < camera.size.height - MARGIN.bottom * unit;
      const at = { x: this.#at.x, y: isRoom ? below : y - 11 * unit };
      if (half > 22 * unit) this.#plate(label, at, "ink");
    }
  }

  /** Once the stage is too small to find. @param {number} seen */
  #paintPointer(seen) {
    const { camera, view } = this.viewport;
    const { unit } = view.palette;
    if ((camera.size.width * this.#scale) / camera.scale.x > 30 * unit) return;
    const isQuery = seen && this.origin.id === view.playhead.film.root;
    const { x, y } = this.#at;
    const way = x > camera.size.width * 0.7 ? -1 : 1;
    this.#pen.line(
      { x: x + way * 3, y },
      { x: x + way * 34 * unit, y },
      { stroke: "accent", width: 1.6 },
    );
    this.#plate(isQuery ? "the query" : "the patch", { x: x + way * 66 * unit, y }, "accent");
    this.#pen.dots([this.#at], 1.6 * unit, "accent");
  }

  /**
   * From one vertex to all of them, by powers of ten.
   * @param {number} count in view
   * @param {number} seen
   */
  #paintRuler(count, seen) {
    const { camera, view } = this.viewport;
    const { unit } = view.palette;
    const { width, height } = camera.size;
    const most = Math.log10(this.expanse.whole.vertices);
    const [left, y] = [MARGIN.side * unit, height - 27 * unit];
    /** @param {number} number */
    const along = (number) => left + ((width - 2 * left) * Math.log10(Math.max(1, number))) / most;
    this.#fill({ x: 0, y: y - 16 * unit, width, height }, "surface");
    /** @type {(to: number, color: string) => void} */
    const bar = (to, color) =>
      this.#fill({ x: left, y: y - 9 * unit, width: along(to) - left, height: 9 * unit }, color);
    bar(10 ** most, "rule");
    bar(count, "line");
    bar(seen, "accent");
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
    const size = 14 * this.viewport.view.palette.unit;
    const width = (0.5 * text.length + 0.6) * size;
    this.#pen.box({ x: x - width / 2, y: y - 0.62 * size, width, height: 1.24 * size }, 3, {
      fill: "plate",
    });
    this.#pen.text(text, { x, y }, size, color);
  }
}
