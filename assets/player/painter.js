import { paintAxes, paintLinks, paintOutlines, paintRegions, paintStubs } from "./backdrop.js";
import {
  isLongNumber,
  labelOf,
  paintCloud,
  paintHalo,
  paintNode,
  paintPin,
  SMALLEST_TEXT,
} from "./glyphs.js";
import { Pen } from "./pen.js";

/** @import { Camera } from "./camera.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Reel } from "./reel.js" */
/** @import { Drawing, Pin, Point, SceneNode } from "./types.js" */

/**
 * All that a picture depends on. Nothing else is kept from one frame to the next, so a step
 * looks the same however it was reached.
 * @typedef {{reel: Reel, palette: Palette, hovered: string | null, pins: Map<string, Pin>, matches: SceneNode[]}} View
 */

const SMALLEST_SHAPE = 4;
const LARGEST_RADIUS = { stage: 15, withNotes: 17, other: 13 };

/** @param {SceneNode} node */
export const subjectOf = (node) => node.subject ?? node.id;

/**
 * Without those that would print over an earlier one.
 * @param {[string, Point][]} captions
 * @param {number} unit
 */
function apart(captions, unit) {
  /** @type {[string, Point][]} */
  const kept = [];
  for (const [text, at] of captions) {
    /** @param {[string, Point]} other */
    const covers = ([words, { x, y }]) =>
      Math.abs(y - at.y) < 12 * unit && Math.abs(x - at.x) < 3 * unit * (text + words).length;
    if (!kept.some(covers)) kept.push([text, at]);
  }
  return kept;
}

/** Paints one drawing as it is at the current step. */
export class Painter {
  /** @type {Pen} set at the start of each frame */
  pen = /** @type {never} */ (null);
  /** Text to write once every node is there. @type {[string, Point][]} */
  captions = [];
  /** Of a vertex, in pixels, in the latest frame. */
  radius = 0;

  /**
   * @param {Drawing} drawing
   * @param {Camera} camera
   * @param {View} view
   */
  constructor(drawing, camera, view) {
    this.drawing = drawing;
    this.camera = camera;
    this.view = view;
    this.nodes = new Map(drawing.nodes.map((node) => [node.id, node]));
    this.isStage = drawing.radius !== undefined;
  }

  #fittingRadius() {
    const largest =
      LARGEST_RADIUS[this.isStage ? "stage" : this.drawing.notes ? "withNotes" : "other"];
    const inLowPane = this.isStage ? Infinity : this.camera.size.height / 16;
    const radius = Math.min(largest * this.view.palette.unit, inLowPane, this.roomyRadius);
    return Math.max(this.isStage ? 3.4 : 2.5, radius);
  }

  /** The radius that there would be room for. */
  get roomyRadius() {
    const { radius, columns, rows, nodes } = this.drawing;
    const { x, y } = this.camera.scale;
    if (radius) return radius * Math.min(x, y);
    if (columns && rows) return 0.46 * Math.min(x / columns, y / rows);
    return x * (columns ? 0.72 / columns : 0.15 / Math.sqrt(nodes.length));
  }

  /** @param {{since?: number}} item */
  isShown(item) {
    return (item.since ?? 0) <= this.view.reel.index;
  }

  /** @param {SceneNode} node */
  look(node) {
    const { film, state } = this.view.reel;
    return film.looks[node.pinned ?? state.get(node.id) ?? node.look ?? "untouched"];
  }

  /** @param {SceneNode} node */
  outline(node) {
    return node.region?.map(([x, y]) => this.camera.project({ x, y })) ?? [];
  }

  focused() {
    return (this.view.reel.step.focus ?? []).flatMap((id) => this.#find(id) ?? []);
  }

  /** @param {CanvasRenderingContext2D} context */
  paint(context) {
    this.pen = new Pen(context, this.view.palette);
    this.captions = [];
    this.radius = this.#fittingRadius();
    const { film, step } = this.view.reel;
    paintAxes(this);
    paintOutlines(this);
    paintRegions(this);
    paintLinks(this, this.drawing.edges);
    if (this.isStage && step.mirror) paintLinks(this, film.panels?.[step.panel ?? 0].edges ?? []);
    for (const node of this.focused()) {
      if (!node.region) paintHalo(this, node, { fill: "focus" }, 1.62);
    }
    paintStubs(this);
    if (this.drawing.cloud && this.roomyRadius < SMALLEST_SHAPE) paintCloud(this);
    else this.#paintNodes();
    this.#paintMarks();
  }

  #paintNodes() {
    for (const node of this.drawing.nodes) {
      const isInView = this.camera.shows(this.camera.project(node), 4 * this.radius);
      if (isInView && this.isShown(node)) paintNode(this, node);
    }
  }

  #paintMarks() {
    const { reel, hovered, palette, pins } = this.view;
    const { radius, pen } = this;
    if (this.#guest) paintNode(this, this.#guest);
    for (const node of this.drawing.nodes) {
      if (node.region || !this.isShown(node)) continue;
      if (node.id === reel.film.root) paintHalo(this, node, { stroke: "ink", width: 2.4 }, 1.42);
      if (subjectOf(node) === hovered)
        paintHalo(this, node, { stroke: "accent", width: 2.6 }, 1.42);
      const pin = this.isStage && pins.get(node.id);
      if (pin) paintPin(this, node, pin);
    }
    for (const node of this.isStage ? this.view.matches : []) {
      paintHalo(this, node, { stroke: "accent", width: 4 }, 1.7);
      pen.tag(node.name ?? labelOf(this, node), this.camera.project(node), 1.7 * radius + 3);
    }
    for (const [text, at] of apart(this.captions, palette.unit)) {
      pen.text(text, at, (this.isStage ? 12 : 13) * palette.unit, "ink", { isOutlined: true });
    }
    for (const [from, to, look] of reel.step.arrows ?? []) {
      const [start, end] = [this.#pixel(from), this.#pixel(to)];
      if (start && end && !this.wraps(from, to))
        pen.arrow(start, end, radius + 1, reel.film.looks[look]);
    }
    for (const [subject, text] of this.#tags()) {
      const at = this.#pixel(subject);
      if (!at || !this.camera.shows(at)) continue;
      const source = reel.step.arrows?.find(([, to]) => to === subject)?.[0];
      pen.tag(text, at, 1.45 * radius, this.#pixel(source ?? ""));
    }
  }

  /**
   * If the short way between two nodes leads around the picture's edge, that way.
   * @param {string} from
   * @param {string} to
   */
  wraps(from, to) {
    if (!this.drawing.period) return null;
    const [width, height] = this.drawing.period;
    const [start, end] = [this.nodes.get(from), this.nodes.get(to)];
    if (!start || !end) return null;
    const [dx, dy] = [end.x - start.x, end.y - start.y];
    const [x, y] = [dx - width * Math.round(dx / width), dy - height * Math.round(dy / height)];
    return x === dx && y === dy ? null : { x, y };
  }

  /** Where vertices are too small to hold their names, the first one in focus is named too. */
  #tags() {
    const tags = { ...this.view.reel.step.tags };
    const [node] = this.focused();
    if (node && (this.radius < SMALLEST_TEXT || isLongNumber(labelOf(this, node)))) {
      tags[node.id] = [labelOf(this, node), tags[node.id]].filter(Boolean).join(": ");
    }
    return Object.entries(tags);
  }

  get #guest() {
    const { overlay, index } = this.view.reel;
    return overlay ? undefined : this.drawing.guests?.[index];
  }

  /** @param {string} id */
  #find(id) {
    const node = this.#guest?.id === id ? this.#guest : this.nodes.get(id);
    return node && this.isShown(node) ? node : undefined;
  }

  /** @param {string} id */
  #pixel(id) {
    const node = this.#find(id);
    return node && this.camera.project(node);
  }
}
