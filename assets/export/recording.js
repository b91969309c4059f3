/**
 * A stand-in for a canvas and its context, which writes down what is painted on it. It has only
 * what the player's painter uses. `lca_core/exports/shapes.py` describes the shapes.
 */

/** @import { Box, Size } from "../player/types.js" */
/** @typedef {Record<string, unknown>} Shape */
/** @typedef {[number, number, number, number, number, number]} Matrix as in SVG */

const TURN = 2 * Math.PI;

/** The width of a text at size 1, from Python. The text goes as JSON, so that any letter arrives. */
const { measureText } = /** @type {{measureText: (json: string, weight: number) => number}} */ (
  /** @type {unknown} */ (globalThis)
);

/** @type {(text: string, size: number, weight: number) => number} */
export const widthOf = (text, size, weight) => size * measureText(JSON.stringify(text), weight);

/** @param {number} number */
const rounded = (number) => Math.round(number * 100) / 100;

/** @type {(x: number, y: number) => string} */
const pair = (x, y) => `${rounded(x)} ${rounded(y)}`;

export class Recording {
  /** @type {Shape[]} */
  shapes = [];
  /** The current path, as SVG path data. @type {string[]} */
  #path = [];
  /** @type {object[]} */
  #saved = [];
  /** @type {object | undefined} */
  #halo;
  #width;

  /** @type {Matrix | undefined} */
  matrix = undefined;
  fillStyle = "#000000";
  strokeStyle = "#000000";
  lineWidth = 1;
  lineCap = "butt";
  lineJoin = "miter";
  /** @type {number[]} */
  dash = [];
  globalAlpha = 1;
  globalCompositeOperation = "source-over";
  font = "";
  textAlign = "left";

  /** @param {Size} size */
  constructor({ width, height }) {
    this.#width = width;
    this.height = height;
  }

  /** This very object, under the type that the painter expects. */
  get context() {
    return /** @type {CanvasRenderingContext2D} */ (/** @type {unknown} */ (this));
  }

  get canvas() {
    return /** @type {HTMLCanvasElement} */ (/** @type {unknown} */ (this));
  }

  get width() {
    return this.#width;
  }

  /** Setting the width empties a canvas. */
  set width(width) {
    [this.#width, this.shapes] = [width, []];
  }

  newLayer = () => new Recording(this);

  save() {
    const { shapes, ...state } = this;
    this.#saved.push(state);
  }

  restore() {
    Object.assign(this, this.#saved.pop());
  }

  getTransform() {
    return this.matrix;
  }

  /** @param {Matrix | undefined} matrix */
  setTransform(matrix) {
    this.matrix = matrix;
  }

  resetTransform() {
    this.matrix = undefined;
  }

  /** The painter never nests one transform in another. @param {Matrix} matrix */
  transform(...matrix) {
    this.matrix = matrix;
  }

  /** @param {number} angle */
  rotate(angle) {
    this.transform(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0);
  }

  /** @param {number[]} dash */
  setLineDash(dash) {
    this.dash = dash;
  }

  beginPath() {
    this.#path = [];
  }

  closePath() {
    if (this.#path.length) this.#path.push("Z");
  }

  /** @type {(x: number, y: number) => void} */
  moveTo(x, y) {
    this.#path.push(`M${pair(x, y)}`);
  }

  /** @type {(x: number, y: number) => void} */
  lineTo(x, y) {
    this.#path.push(`${this.#path.length ? "L" : "M"}${pair(x, y)}`);
  }

  /**
   * Clockwise, in pieces of at most a third of a turn, since SVG cannot draw a full one.
   * @type {(x: number, y: number, radius: number, from: number, to: number) => void}
   */
  arc(x, y, radius, from, to) {
    this.lineTo(x + radius * Math.cos(from), y + radius * Math.sin(from));
    const pieces = Math.min(3, Math.ceil((3 * (to - from)) / TURN));
    for (let piece = 1; piece <= pieces; piece++) {
      const angle = from + ((to - from) * piece) / pieces;
      const end = pair(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
      this.#path.push(`A${pair(radius, radius)} 0 0 1 ${end}`);
    }
  }

  /** @type {(x: number, y: number, width: number, height: number, corner: number) => void} */
  roundRect(x, y, width, height, corner) {
    const radius = Math.min(corner, width / 2, height / 2);
    const [left, right] = [x + radius, x + width - radius];
    const [top, bottom] = [y + radius, y + height - radius];
    this.arc(right, bottom, radius, 0, TURN / 4);
    this.arc(left, bottom, radius, TURN / 4, TURN / 2);
    this.arc(left, top, radius, TURN / 2, 0.75 * TURN);
    this.arc(right, top, radius, 0.75 * TURN, TURN);
    this.closePath();
  }

  fill() {
    if (this.#path.length) this.#add("path", { data: this.#path.join(""), fill: this.fillStyle });
  }

  /** A path that was just filled takes the stroke too, and so stays one shape. */
  stroke() {
    const [data, last] = [this.#path.join(""), this.shapes.at(-1)];
    const isSame = last?.data === data && !last.stroke && last.opacity === this.globalAlpha;
    if (isSame) last.stroke = this.#stroke;
    else if (data) this.#add("path", { data, stroke: this.#stroke });
  }

  /** @type {(x: number, y: number, width: number, height: number) => void} */
  fillRect(x, y, width, height) {
    const data = `M${pair(x, y)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}Z`;
    this.#add("path", { data, fill: this.fillStyle });
  }

  /** @param {string} text */
  measureText(text) {
    const { size, weight } = this.#type;
    return { width: widthOf(text, size, weight) };
  }

  /** @type {(text: string, x: number, y: number, room?: number) => void} */
  fillText(text, x, y, room) {
    const place = { text, x, y, room, align: this.textAlign };
    this.#add("text", { ...place, ...this.#type, fill: this.fillStyle, halo: this.#halo });
    this.#halo = undefined;
  }

  /** The painter strokes a text only to give a halo to the one that it fills next. */
  strokeText() {
    this.#halo = this.#stroke;
  }

  /**
   * @param {Recording} other
   * @param {number[]} numbers 0 and 0 to copy all of it, or else a part and where that goes
   */
  drawImage(other, ...numbers) {
    /** @type {(numbers: number[]) => Box} */
    const boxOf = ([x, y, width = other.width, height = other.height]) => ({ x, y, width, height });
    this.place(other, boxOf(numbers.slice(-4)), boxOf(numbers));
  }

  /**
   * Show a part of another recording, scaled to fill a box of this one.
   * @param {Recording} other
   * @param {Box} box
   * @param {Box} part
   */
  place(other, box, part = { x: 0, y: 0, width: other.width, height: other.height }) {
    this.#add("group", { shapes: other.shapes, box, part });
  }

  get #stroke() {
    const { strokeStyle: color, lineWidth: width, lineCap: cap, lineJoin: join, dash } = this;
    return { color, width, cap, join, dash };
  }

  get #type() {
    const [weight, size] = this.font.split(" ").map(Number.parseFloat);
    return { weight, size };
  }

  /**
   * @param {string} kind
   * @param {Shape} fields
   */
  #add(kind, fields) {
    const erases = this.globalCompositeOperation === "destination-out";
    this.shapes.push({ kind, ...fields, opacity: this.globalAlpha, matrix: this.matrix, erases });
  }
}
