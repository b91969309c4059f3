import {
  paintAxes,
  paintLinks,
  paintNeighborhoods,
  paintOutlines,
  paintRegions,
  paintStubs,
} from "./backdrop.js";
import { Cast } from "./cast.js";
import { fold } from "./folding.js";
import {
  isLongNumber,
  labelOf,
  paintDots,
  paintHalo,
  paintNode,
  paintPin,
  paintRing,
  SMALLEST_TEXT,
} from "./glyphs.js";
import { around, overlap, paintLabels } from "./labels.js";
import { Minimap } from "./minimap.js";
import { Pen } from "./pen.js";
import { paintRows } from "./rows.js";

/** @import { Camera } from "./camera.js" */
/** @import { Fold } from "./folding.js" */
/** @import { Label, Written } from "./labels.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Reel } from "./reel.js" */
/** @import { Box, Drawing, Pin, Point, SceneNode } from "./types.js" */

/**
 * All that a picture depends on. Nothing else is kept from one frame to the next, so a step
 * looks the same however it was reached.
 * @typedef {{reel: Reel, palette: Palette, hovered: string | null, pins: Map<string, Pin>, matches: SceneNode[]}} View
 */

const SMALLEST_SHAPE = 4;
const SMALLEST_LEAD = 8;
const READABLE_TEXT = 12;
const LARGEST_RADIUS = { stage: 15, withCaptions: 17, other: 13, beside: 10.5 };
/** A tree with more columns is folded, to so many nodes of this radius. */
const FOLDED = {
  inside: { from: 22, most: 34, radius: 11.5 },
  beside: { from: 14, most: 15, radius: 8.5 },
};

/** @param {SceneNode} node */
export const subjectOf = (node) => node.subject ?? node.id;

/** Paints one drawing as it is at the current step. */
export class Painter {
  /** @type {Pen} set at the start of each frame, as are the next six */
  pen = /** @type {never} */ (null);
  /** Of a vertex, in pixels. */
  radius = 0;
  /** @type {Written[]} */
  written = [];
  /** @type {{box: Box, node: SceneNode}[]} */
  chips = [];
  /** @type {Set<string>} */
  inPlay = new Set();
  /** @type {Set<string>} */
  #leads = new Set();
  /** @type {Fold | null} */
  #fold = null;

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
    this.cast = new Cast(drawing);
    this.minimap = new Minimap(this);
    const vertices = drawing.nodes.filter((node) => subjectOf(node).startsWith("v"));
    this.hasNames = vertices.some(({ label }) => label.length > 3 && !/^[A-Z]?\d+$/.test(label));
  }

  /** Names are too long to go inside, or numbers of colors are written there. */
  get namesStandBeside() {
    const { legend = [], styles } = this.view.reel.film;
    return this.hasNames || legend.some((name) => styles[name].figure);
  }

  /** The part of the pane that the picture has, beside any rows. @returns {Box} */
  get area() {
    const { size, room, padding } = this.camera;
    const hasRows = this.drawing.table;
    return {
      x: 0,
      y: 0,
      width: hasRows ? padding.left + room.x : size.width,
      height: hasRows ? padding.top + room.y : size.height,
    };
  }

  get #folding() {
    const { isTree, columns = 0 } = this.drawing;
    const folding = FOLDED[this.namesStandBeside ? "beside" : "inside"];
    return isTree && columns > folding.from ? folding : null;
  }

  #fittingRadius() {
    const { unit } = this.view.palette;
    const kind = this.isStage ? "stage" : this.drawing.hasCaptions ? "withCaptions" : "other";
    const isSmall = this.namesStandBeside && kind !== "withCaptions";
    const largest = LARGEST_RADIUS[isSmall ? "beside" : kind] * unit;
    const inLowPane = this.isStage ? Infinity : this.camera.size.height / 16;
    const roomy = Math.max(this.roomyRadius, (this.#folding?.radius ?? 0) * unit);
    return Math.max(this.isStage ? 3.4 : 2.5, Math.min(largest, inLowPane, roomy));
  }

  /** The radius that there would be room for. */
  get roomyRadius() {
    const { radius, columns, rows, nodes } = this.drawing;
    const { x, y } = this.camera.scale;
    if (radius) return radius * Math.min(x, y) * (this.namesStandBeside ? 0.75 : 1);
    if (columns && rows) return 0.46 * Math.min(x / columns, y / rows);
    return x * (columns ? 0.72 / columns : 0.15 / Math.sqrt(nodes.length));
  }

  /** From far out, what the sentence names still has a shape. @param {SceneNode} node */
  radiusOf(node) {
    const isLead = this.isStage && this.#leads.has(node.id) && this.view.reel.film.root;
    return isLead ? Math.max(this.radius, SMALLEST_LEAD) : this.radius;
  }

  /** In pixels. @param {SceneNode} node */
  at(node) {
    return this.#fold?.open.get(node.id) ?? this.camera.project(node);
  }

  /** @param {{id?: string, to?: string, since?: number}} item a node, a link or a row */
  isShown({ id, to, since = 0 }) {
    const folded = this.#fold;
    const isOpen = !folded || folded.open.has(id ?? to ?? "") || folded.passed.has(to ?? "");
    return isOpen && since <= this.view.reel.index;
  }

  /** In a dense picture, only what the step is about has full strength. @param {string} id */
  isFaded(id) {
    const { film, step } = this.view.reel;
    return (
      Boolean(this.drawing.isDense && film.root && step.focus) &&
      id !== film.root &&
      !this.inPlay.has(id)
    );
  }

  /** @param {SceneNode} node */
  style(node) {
    const { film, state } = this.view.reel;
    return film.styles[node.pinned ?? state.get(node.id) ?? node.style ?? "untouched"];
  }

  /** What is written on a node in the place of its name. @param {SceneNode} node */
  figureOf(node) {
    return this.style(node).figure ?? this.view.reel.state.get(`${node.id}#figure`);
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
    const { film, step } = this.view.reel;
    this.pen = new Pen(context, this.view.palette);
    [this.written, this.chips] = [[], []];
    this.radius = this.#fittingRadius();
    this.inPlay = this.cast.inPlay(step, film);
    this.#leads = new Set(this.cast.leads(step));
    const { table } = this.drawing;
    if (this.isStage || !table) this.#paintPicture();
    if (table) paintRows(this, this.#rowsArea);
  }

  /** @returns {Box} */
  get #rowsArea() {
    const [{ width, height }, { area }] = [this.camera.size, this];
    const [isBelow, isBeside] = [area.height < height - 40, area.width < width - 40];
    const x = 8 + (this.isStage && isBeside ? area.width : 0);
    const y = 4 + (this.isStage && isBelow ? area.height : 0);
    return { x, y, width: width - x - 6, height: height - y };
  }

  #paintPicture() {
    const { drawing, view } = this;
    const { film, step } = view.reel;
    this.#fold = null;
    const appeared = [
      ...drawing.nodes.filter((node) => this.isShown(node)),
      ...(this.#guest ? [this.#guest] : []),
    ];
    if (this.#folding) this.#fold = fold(this, appeared, this.#folding.most);
    paintAxes(this);
    paintOutlines(this);
    paintRegions(this);
    paintNeighborhoods(this);
    const isCloud = drawing.cloud && this.roomyRadius < SMALLEST_SHAPE;
    const isWhole = (/** @type {SceneNode} */ node) => !isCloud && this.isShown(node);
    paintLinks(this, drawing.edges);
    paintDots(
      this,
      appeared.filter((node) => !isWhole(node)),
      isCloud ? Math.max(1.3 * view.palette.unit, this.roomyRadius) : 1.8 * view.palette.unit,
    );
    if (this.isStage && step.mirror && !drawing.table)
      paintLinks(this, film.panels?.[step.panel ?? 0].edges ?? []);
    for (const node of this.#haloed())
      paintHalo(this, node, { fill: "focus" }, film.rings && this.isStage ? 2 : 1.62);
    paintStubs(this);
    const inView = (/** @type {SceneNode} */ node) =>
      this.camera.shows(this.at(node), 4 * this.radius);
    this.#paintNodes(
      appeared.filter((node) => (isWhole(node) && inView(node)) || this.#leads.has(node.id)),
    );
  }

  #haloed() {
    const { film, step } = this.view.reel;
    const rings = this.isStage
      ? (step.focus ?? []).flatMap((id) => film.rings?.[id]?.[0] ?? [])
      : [];
    const centers = rings.length > 1 ? rings.flatMap((id) => this.#find(id) ?? []) : [];
    return [...this.focused(), ...centers].filter((node) => !node.region);
  }

  /** @param {SceneNode[]} nodes */
  #paintNodes(nodes) {
    const { reel, hovered, pins, matches } = this.view;
    const { film, step } = reel;
    /** @type {Label[]} */
    const labels = [];
    /** @type {Record<"sacred" | "solid" | "faint", Box[]>} */
    const taken = { sacred: [], solid: [], faint: [] };
    // Where rings have a meaning, or names stand beside, a dark label marks the vertex asked.
    const ringsRoot = !this.namesStandBeside && !(this.isStage && film.rings);
    const rings = nodes.map((node) => paintRing(this, node));
    nodes.forEach((node, place) => {
      const { box, inside } = paintNode(this, node);
      const [at, isRoot] = [this.at(node), node.id === film.root];
      if (isRoot && ringsRoot) paintHalo(this, node, { stroke: "ink", width: 2.4 }, 1.42);
      if (subjectOf(node) === hovered && !node.region)
        paintHalo(this, node, { stroke: "accent", width: 2.6 }, 1.42);
      const gap = Math.max(rings[place], (box.width / 2) * (isRoot && ringsRoot ? 1.45 : 1));
      const importance = this.#leads.has(node.id)
        ? "sacred"
        : this.style(node).text
          ? "solid"
          : "faint";
      taken[importance].push(rings[place] ? around(at, 0.85 * rings[place]) : box);
      const anchor = { subject: node.id, at, gap, weight: this.cast.degrees.get(node.id) };
      const role = isRoot && !ringsRoot ? "asked" : this.#roleOfName(node, inside);
      if (role)
        labels.push({
          ...anchor,
          text: role === "asked" && inside >= READABLE_TEXT ? "asked" : labelOf(this, node),
          role,
        });
      const tag = step.tags?.[node.id];
      if (tag) labels.push({ ...anchor, gap: 1.25 * gap, text: tag, role: "tag" });
      const caption = this.#captionOn(node);
      if (caption) labels.push({ ...anchor, text: caption, role: "caption" });
    });
    for (const [id, pin] of this.isStage ? pins : []) {
      const node = this.nodes.get(id);
      if (node) paintPin(this, node, pin);
    }
    for (const node of this.isStage ? matches : []) {
      paintHalo(this, node, { stroke: "accent", width: 4 }, 1.7);
      labels.push({
        subject: node.id,
        at: this.at(node),
        gap: 1.7 * this.radius + 3,
        text: labelOf(this, node),
        role: "tag",
      });
    }
    for (const [from, to, style] of step.arrows ?? []) {
      const [start, end] = [from, to]
        .map((id) => this.#find(id))
        .map((node) => node && this.at(node));
      if (!start || !end || this.wraps(from, to)) continue;
      this.pen.arrow(
        start,
        end,
        Math.max(this.radius, this.isStage ? SMALLEST_LEAD : 0) + 1,
        film.styles[style],
      );
      taken.solid.push(...along(start, end));
    }
    if (this.isStage)
      this.minimap.place(
        taken.sacred.map(({ x, y, width }) => around({ x: x + width / 2, y: y + width / 2 }, 24)),
      );
    if (this.minimap.box) taken.sacred.push(this.minimap.box);
    this.minimap.paint();
    paintLabels(this, labels, taken);
  }

  /**
   * How its name is written beside a node, if at all.
   * @param {SceneNode} node
   * @param {number} inside the size at which it is written inside, or 0
   * @returns {Label["role"] | undefined}
   */
  #roleOfName(node, inside) {
    const { film } = this.view.reel;
    const isTry = subjectOf(node) !== node.id && !this.view.reel.step.focus?.includes(node.id);
    const isLead =
      film.root && !isTry && (this.#leads.has(node.id) || this.#leads.has(subjectOf(node)));
    const isOutOfView = !overlap(this.area, around(this.at(node), 1));
    if (isLead) return inside < READABLE_TEXT || isOutOfView ? "named" : undefined;
    if (inside || isLongNumber(labelOf(this, node))) return undefined;
    const { text } = this.style(node);
    if (!this.namesStandBeside) {
      // Zoomed in, there is room to name what was never touched.
      const hasRoom =
        text && !this.figureOf(node)
          ? this.radius >= SMALLEST_TEXT
          : this.roomyRadius > 1.4 * this.radius;
      return hasRoom ? (text ? "lit" : "faint") : undefined;
    }
    if (this.inPlay.has(node.id)) return "playing";
    return text && text !== "muted" && !this.isFaded(node.id) ? "lit" : "faint";
  }

  /** @param {SceneNode} node */
  #captionOn(node) {
    const hidden = this.#fold?.hidden.get(node.id);
    if (hidden) return `+${hidden}`;
    const hasRoom = this.drawing.hasCaptions && this.radius >= 10 && this.style(node).text;
    return hasRoom ? (node.caption ?? this.view.reel.state.get(`${node.id}#caption`)) : undefined;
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

  get #guest() {
    const { overlay, index } = this.view.reel;
    return overlay ? undefined : this.drawing.guests?.[index];
  }

  /** @param {string} id */
  #find(id) {
    const node = this.#guest?.id === id ? this.#guest : this.nodes.get(id);
    return node && this.isShown(node) ? node : undefined;
  }
}

/**
 * Small boxes that cover a line.
 * @param {Point} start
 * @param {Point} end
 */
function along(start, end) {
  const count = Math.min(60, Math.ceil(Math.hypot(end.x - start.x, end.y - start.y) / 10));
  return Array.from({ length: count }, (_, place) => {
    const share = (place + 0.5) / count;
    return around(
      { x: start.x + share * (end.x - start.x), y: start.y + share * (end.y - start.y) },
      3,
    );
  });
}
