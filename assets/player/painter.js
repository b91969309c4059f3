import { Pen } from "./pen.js";

/** @import { Camera } from "./camera.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Reel } from "./reel.js" */
/** @import { Drawing, Look, Point, SceneEdge, SceneNode } from "./types.js" */

/**
 * All that a picture depends on. Nothing else is kept from one frame to the next, so a step
 * looks the same however it was reached.
 * @typedef {{reel: Reel, palette: Palette, hovered: string | null}} View
 */

const LARGEST_RADIUS = 15;
const SMALLEST_TEXT = 7.5;
const LONGEST_CAPTION = 16;

/** @param {SceneNode} node */
export const subjectOf = (node) => node.subject ?? node.id;

/**
 * @param {SceneNode} node
 * @param {Reel} reel
 */
export function lookOf(node, reel) {
  return reel.film.looks[
    node.pinned ?? reel.state.get(subjectOf(node)) ?? node.look ?? "untouched"
  ];
}

/** Paints one drawing as it is at the current step. */
export class Painter {
  /** @type {Pen} set at the start of each frame */
  #pen = /** @type {never} */ (null);
  /** Text to write once every node is there. @type {[string, Point][]} */
  #captions = [];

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

  /** Of a vertex, in pixels. */
  get radius() {
    const { unit } = this.view.palette;
    const largest = (this.isStage ? LARGEST_RADIUS : this.drawing.notes ? 17 : 13) * unit;
    return Math.max(this.isStage ? 3.4 : 2.5, Math.min(largest, this.#roomyRadius));
  }

  get #roomyRadius() {
    const { radius, columns, nodes } = this.drawing;
    const share = radius ?? (columns ? 0.72 / columns : 0.15 / Math.sqrt(nodes.length));
    return share * this.camera.scale;
  }

  /** @param {{since?: number}} item */
  isShown(item) {
    return (item.since ?? 0) <= this.view.reel.index;
  }

  /** @param {SceneNode} node */
  outline(node) {
    return node.region?.map(([x, y]) => this.camera.project({ x, y })) ?? [];
  }

  /** @param {CanvasRenderingContext2D} context */
  below(context) {
    this.#pen = new Pen(context, this.view.palette);
    this.#captions = [];
    const { reel } = this.view;
    this.#axes();
    this.#regions();
    this.#links(this.drawing.edges);
    if (this.isStage && reel.step.mirror) {
      this.#links(reel.film.panels?.[reel.step.panel ?? 0].edges ?? []);
    }
    for (const node of this.#focused()) {
      if (!node.region) this.#halo(node, { fill: "focus" }, 1.62);
    }
    for (const node of this.drawing.nodes) {
      if (node.stubs) this.#stubs(node, node.stubs);
    }
  }

  /** @param {string} id */
  node(id) {
    const node = this.nodes.get(id);
    if (node && this.isShown(node)) this.#node(node);
  }

  above() {
    const { reel, hovered, palette } = this.view;
    const { radius } = this;
    if (this.#guest) this.#node(this.#guest);
    for (const node of this.drawing.nodes) {
      const subject = subjectOf(node);
      if (node.region || !this.isShown(node)) continue;
      if (subject === reel.film.root) this.#halo(node, { stroke: "ink", width: 2.4 }, 1.42);
      if (subject === hovered) this.#halo(node, { stroke: "accent", width: 2.6 }, 1.42);
    }
    for (const [text, at] of this.#captions) {
      this.#pen.text(text, at, (this.isStage ? 11.5 : 13) * palette.unit, "ink", {
        isOutlined: true,
      });
    }
    for (const [from, to, look] of reel.step.arrows ?? []) {
      const [start, end] = [this.#pixel(from), this.#pixel(to)];
      if (start && end) this.#pen.arrow(start, end, radius + 1, reel.film.looks[look]);
    }
    for (const [subject, text] of this.#tags()) {
      const at = this.#pixel(subject);
      if (!at || !this.camera.shows(at)) continue;
      const source = reel.step.arrows?.find(([, to]) => to === subject)?.[0];
      this.#pen.tag(text, at, 1.45 * radius, this.#pixel(source ?? ""));
    }
  }

  /** Where vertices are too small to hold their names, the first one in focus is named too. */
  #tags() {
    const tags = { ...this.view.reel.step.tags };
    const [node] = this.#focused();
    if (node && this.radius < SMALLEST_TEXT) {
      tags[node.id] = [this.#label(node), tags[node.id]].filter(Boolean).join(": ");
    }
    return Object.entries(tags);
  }

  get #guest() {
    return this.drawing.guests?.[this.view.reel.index];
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

  #focused() {
    return (this.view.reel.step.focus ?? []).flatMap((id) => this.#find(id) ?? []);
  }

  #axes() {
    const { palette, reel } = this.view;
    const { yTicks } = this.drawing;
    if (!yTicks) return;
    const [left, right] = [42 * palette.unit, this.camera.size.width - 8];
    /** @type {(height: number, look: Look) => number} */
    const rule = (height, look) => {
      const { y } = this.camera.project({ x: 0, y: height });
      this.#pen.lines(
        [
          [
            { x: left, y },
            { x: right, y },
          ],
        ],
        look,
      );
      return y;
    };
    for (const [height, label] of yTicks) {
      const y = rule(height, { stroke: "rule" });
      this.#pen.text(label, { x: left - 6, y }, 12.5 * palette.unit, "muted", { align: "right" });
    }
    if (reel.step.level !== undefined) {
      rule(reel.step.level, { stroke: "accent", width: 1.4, dash: [5, 4] });
    }
  }

  #regions() {
    const { reel, hovered } = this.view;
    const margin = this.radius * (this.drawing.margin ?? 1);
    const regions = this.drawing.nodes.filter((node) => node.region);
    const weight = (/** @type {SceneNode} */ node) => lookOf(node, reel).width ?? 0;
    for (const node of this.#focused()) {
      if (node.region) this.#pen.region(this.outline(node), margin, { stroke: "focus", width: 11 });
    }
    for (const node of regions.sort((a, b) => weight(a) - weight(b))) {
      this.#pen.region(this.outline(node), margin, lookOf(node, reel));
    }
    const pointed = this.nodes.get(hovered ?? "");
    if (pointed?.region) {
      this.#pen.region(this.outline(pointed), margin + 3, { stroke: "accent", width: 2.2 });
    }
  }

  /** One path for each look, faintest first. @param {SceneEdge[]} edges */
  #links(edges) {
    const { reel, hovered, palette } = this.view;
    /** @type {Map<Look, [Point, Point][]>} */
    const byLook = new Map();
    const pointed = { stroke: "accent", width: 3.4 };
    for (const edge of edges) {
      const [from, to] = [this.nodes.get(edge.from), this.nodes.get(edge.to)];
      if (!from || !to || !this.isShown(edge)) continue;
      const unchanged = edge.look ?? (edge.subject ? "link untouched" : "link");
      const name = reel.state.get(edge.subject ?? "") ?? unchanged;
      const look = edge.subject === hovered ? pointed : reel.film.looks[name];
      if (!byLook.has(look)) byLook.set(look, []);
      byLook.get(look)?.push(...this.#segments(from, to));
    }
    const weight = Math.max(0.55, Math.min(1, this.radius / (10 * palette.unit)));
    for (const [look, segments] of [...byLook].sort(
      ([a], [b]) => (a.width ?? 0) - (b.width ?? 0),
    )) {
      this.#pen.lines(segments, look, weight);
    }
  }

  /**
   * A link that wraps around the picture is two stubs, each pointing off its own side.
   * @param {Point} from
   * @param {Point} to
   * @returns {[Point, Point][]}
   */
  #segments(from, to) {
    const [start, end] = [this.camera.project(from), this.camera.project(to)];
    if (!this.drawing.period) return [[start, end]];
    const [width, height] = this.drawing.period;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const [x, y] = [dx - width * Math.round(dx / width), dy - height * Math.round(dy / height)];
    if (x === dx && y === dy) return [[start, end]];
    return [
      [start, this.camera.project({ x: from.x + 0.45 * x, y: from.y + 0.45 * y })],
      [end, this.camera.project({ x: to.x - 0.45 * x, y: to.y - 0.45 * y })],
    ];
  }

  /**
   * @param {SceneNode} node
   * @param {number[]} steps
   */
  #stubs(node, steps) {
    const at = this.camera.project(node);
    const ring = node.id === this.view.reel.film.root ? 1.5 : 1.1;
    const length = this.radius * ring + 10 * this.view.palette.unit;
    const spread = Math.min(0.3, 1.5 / steps.length);
    const shown = steps.filter((since) => this.isShown({ since }));
    /** @type {[Point, Point][]} */
    const stubs = shown.map((_, place) => {
      const angle = (place - (steps.length - 1) / 2) * spread;
      return [at, { x: at.x + length * Math.sin(angle), y: at.y - length * Math.cos(angle) }];
    });
    this.#pen.lines(stubs, { stroke: "stub", width: 1.3 });
  }

  /**
   * @param {SceneNode} node
   * @param {Look} look
   * @param {number} factor
   */
  #halo(node, look, factor) {
    const isTile = lookOf(node, this.view.reel).shape === "tile";
    const radius = Math.max(this.radius * factor, this.radius + 4);
    const halfWidth = this.#tileWidth(node) + (radius - this.radius) * 0.8;
    const shape = isTile ? "tile" : "circle";
    this.#pen.shape(this.camera.project(node), radius, { ...look, shape }, halfWidth);
  }

  /** @param {SceneNode} node */
  #label(node) {
    const { mark } = lookOf(node, this.view.reel);
    const letters = [...node.label];
    const isLong = letters.length > LONGEST_CAPTION;
    const label = isLong ? `${letters.slice(0, LONGEST_CAPTION - 1).join("")}…` : node.label;
    return mark ? `${label} ${mark}` : label;
  }

  /** Half the width of a tile that holds the node's label. @param {SceneNode} node */
  #tileWidth(node) {
    const { radius } = this;
    const needed = this.#pen.measure(this.#label(node), radius * 0.9) / 2 + 0.35 * radius;
    return Math.max(1.3 * radius, Math.min(needed, (this.isStage ? 1.6 : 3.4) * radius));
  }

  /** @param {SceneNode} node */
  #node(node) {
    const { reel, palette } = this.view;
    const { radius } = this;
    const at = this.camera.project(node);
    const look = lookOf(node, reel);
    const isTile = look.shape === "tile" && Boolean(look.text);
    const halfWidth = isTile ? this.#tileWidth(node) : undefined;
    if (!node.region) this.#pen.shape(at, radius * (look.size ?? 1), look, halfWidth);

    /** @type {(text: string, share?: number) => void} */
    const caption = (text, share = 1) => {
      const y = at.y + radius * share + 9 * palette.unit;
      this.#captions.push([text, { x: at.x, y }]);
    };
    const label = this.#label(node);
    if (radius < SMALLEST_TEXT) return;
    if (!look.text) {
      // Zoomed in, there is room to name what was never touched.
      if (this.#roomyRadius > 1.4 * radius) {
        const y = at.y + (node.region ? 0 : radius * 0.5 + 9 * palette.unit);
        this.#pen.text(label, { x: at.x, y }, 12 * palette.unit, "muted");
      }
      return;
    }
    const room = node.region ? 4.6 * radius : 2 * (halfWidth ?? radius) - 0.3 * radius;
    const usual = radius * (isTile && !node.region ? 0.9 : 1.05);
    const size = usual * Math.min(1, room / this.#pen.measure(label, usual));
    if (size >= Math.max(SMALLEST_TEXT, 0.6 * usual)) this.#pen.text(label, at, size, look.text);
    else caption(label, node.region ? -0.7 : 1);
    const note = this.drawing.notes && (node.note ?? reel.state.get(`${node.id}#note`));
    if (note && radius >= 10) caption(note, isTile ? 0.9 : 1.1);
  }
}
