import {
  LIT,
  paintAxes,
  paintFootprint,
  paintGround,
  paintLinks,
  paintNeighborhoods,
  paintRegions,
  paintStubs,
} from "./backdrop.js";
import { Cast, subjectOf } from "./cast.js";
import { openFolds, paintFoldLinks, paintFolds, paintOrbits } from "./close-up.js";
import { fold } from "./folding.js";
import { paintForeground } from "./foreground.js";
import { paintDots, paintHalo } from "./glyphs.js";
import { Layer } from "./layer.js";
import { Minimap } from "./minimap.js";
import { between, Moment } from "./moment.js";
import { paintOutlines } from "./outlines.js";
import { paintLeavingGuests, paintProbes } from "./passing.js";
import { Pen } from "./pen.js";
import { paintRows } from "./rows.js";
import sizes from "./sizes.json" with { type: "json" };

/** @import { Camera } from "./camera.js" */
/** @import { Flight } from "./moment.js" */
/** @import { Fold } from "./folding.js" */
/** @import { Written } from "./labels.js" */
/** @import { Palette } from "./pen.js" */
/** @import { Playhead } from "../playback/playhead.js" */
/** @import { Box, Drawing, Pin, SceneNode } from "../types.js" */

/**
 * All that a picture depends on. Nothing else is kept from one frame to the next, so a step
 * looks the same however it was reached.
 * @typedef {{playhead: Playhead, palette: Palette, hovered: string | null, pins: Map<string, Pin>, matches: SceneNode[]}} View
 */

/** Paints one drawing as it is at the current step. */
export class Painter {
  /** @type {Pen} set at the start of each frame, as are all below */
  pen = /** @type {never} */ (null);
  /** @type {Moment} */
  moment;
  /** The radius of a vertex, in pixels. */
  radius = 0;
  /** @type {Written[]} */
  written = [];
  /** @type {{box: Box, node: SceneNode}[]} */
  chips = [];
  /** @type {Set<string>} */
  inPlay = new Set();
  /** @type {Set<string>} */
  featured = new Set();
  /** @type {Fold | null} */
  fold = null;
  /** So many nodes are in view, or they are so small, that most are bare dots. */
  isCloud = false;
  /** The counts that are written on the folds. @type {{holder: string, text: string}[]} */
  counts = [];
  /** The links that no step changes, and their opacity. */
  ground = { layer: new Layer(), strength: 1 };
  /** The outlines at rest, and a scratch layer to cut each one out on. */
  outlines = { layer: new Layer(), scratch: new Layer() };
  /** The motion from the previous drawing to this one, while it lasts. @type {Flight | null} */
  flight = null;

  /**
   * @param {Drawing} drawing
   * @param {Camera} camera
   * @param {View} view
   * @param {Drawing} [whole] what the map shows, if the drawing is a close-up
   */
  constructor(drawing, camera, view, whole = drawing) {
    this.isCloseUp = whole !== drawing;
    /** The nodes that have no room of their own. */
    this.minor = new Set([
      ...(drawing.folds ?? []).flatMap(({ members }) => members),
      ...(drawing.isCrowd ? drawing.nodes.filter(({ vertex }) => !vertex).map(({ id }) => id) : []),
    ]);
    this.drawing = drawing;
    this.camera = camera;
    this.view = view;
    this.nodes = new Map(drawing.nodes.map((node) => [node.id, node]));
    this.isStage = drawing.radius !== undefined;
    this.cast = new Cast(drawing);
    this.minimap = new Minimap(this, whole);
    this.moment = new Moment(this);
    const vertices = drawing.nodes.filter((node) => subjectOf(node).startsWith("v"));
    this.hasNames = vertices.some(({ label }) => label.length > 3 && !/^[A-Z]?\d+$/.test(label));
  }

  /** Whether names stand beside their nodes: they are too long, or a number takes their place. */
  get namesStandBeside() {
    const { legend = [], styles } = this.view.playhead.film;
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
    const folding = sizes.folded[this.namesStandBeside ? "beside" : "inside"];
    return isTree && columns > folding.fromColumns ? folding : null;
  }

  #fittingRadius() {
    const { unit } = this.view.palette;
    const kind = this.isStage ? "stage" : this.drawing.hasCaptions ? "withCaptions" : "other";
    const isSmall = this.namesStandBeside && kind !== "withCaptions";
    const largest =
      sizes.radius.largest[isSmall ? (this.isCloseUp ? "other" : "beside") : kind] * unit;
    const inLowPane = this.isStage ? Infinity : this.camera.size.height / 16;
    const roomy = Math.max(this.roomyRadius, (this.#folding?.radius ?? 0) * unit);
    return Math.max(this.isStage ? 3.4 : 2.5, Math.min(largest, inLowPane, roomy));
  }

  /** The radius that the zoom leaves room for, before any limit is applied. */
  get roomyRadius() {
    const { radius, columns, rows, nodes } = this.drawing;
    const { x, y } = this.camera.scale;
    if (radius) return radius * Math.min(x, y) * (this.namesStandBeside ? 0.75 : 1);
    if (columns && rows) return 0.46 * Math.min(x / columns, y / rows);
    return x * (columns ? 0.72 / columns : 0.15 / Math.sqrt(nodes.length));
  }

  /** Whether the stage is seen from so far out that its vertices have no room for shapes. */
  get isFar() {
    return this.isStage && this.roomyRadius < sizes.radius.smallestShape;
  }

  /** A featured node keeps a visible radius, even from far out. @param {SceneNode} node */
  radiusOf(node) {
    const { film, step } = this.view.playhead;
    const isFeatured =
      this.isStage && this.featured.has(node.id) && (film.root || step.tags?.[node.id]);
    return isFeatured ? Math.max(this.radius, sizes.radius.smallestFeatured) : this.radius;
  }

  /** Where a node is in this frame, in pixels. @param {SceneNode} node */
  at(node) {
    const origin = this.nodes.get(this.moment.origins.get(node.id) ?? "");
    const own = this.#restingPlace(node);
    if (this.flight) return this.flight.placeOf(node.id, own);
    return origin ? between(this.#restingPlace(origin), own, this.moment.change) : own;
  }

  /** @param {SceneNode} node */
  #restingPlace(node) {
    return this.fold?.open.get(node.id) ?? this.camera.project(node);
  }

  /** @param {{id?: string, from?: string, to?: string, since?: number}} item a node, a link or a row */
  isShown({ id, from = "", to, since = 0 }) {
    if (
      this.isCloseUp &&
      !(id ? this.#isKnown(id) : this.#isKnown(from) && this.#isKnown(to ?? ""))
    )
      return false;
    const folded = this.fold;
    const isOpen = !folded || folded.open.has(id ?? to ?? "") || folded.passed.has(to ?? "");
    return isOpen && this.moment.hasAppeared(since);
  }

  /** A close-up has only what the query has come upon so far. @param {string} id */
  #isKnown(id) {
    return this.view.playhead.state.has(id) || this.featured.has(id);
  }

  /**
   * In a dense picture, only what the step is about has full strength. The last step sets all that
   * was seen against all that was not, so it fades nothing.
   * @param {string} id
   */
  isFaded(id) {
    const { film, step, pullsBack } = this.view.playhead;
    if (pullsBack) return false;
    return (
      Boolean(this.drawing.isDense && film.root && step.focus) &&
      id !== film.root &&
      id !== film.rootEnd &&
      !this.inPlay.has(id)
    );
  }

  /** @param {SceneNode} node */
  style(node) {
    const name = node.pinned || this.moment.stateOf(node.id) || node.style || "untouched";
    const isLit = name === "seen" && this.radius < sizes.text.smallest && this.showsFootprint;
    return isLit ? LIT : this.view.playhead.film.styles[name];
  }

  /** What is written on a node in the place of its name. @param {SceneNode} node */
  figureOf(node) {
    return this.style(node).figure ?? this.moment.stateOf(`${node.id}#figure`);
  }

  /** @param {SceneNode} node */
  outline(node) {
    return node.region?.map(([x, y]) => this.camera.project({ x, y })) ?? [];
  }

  focused() {
    return (this.view.playhead.step.focus ?? []).flatMap((id) => this.find(id) ?? []);
  }

  /** @param {CanvasRenderingContext2D} context */
  paint(context) {
    const { film, step } = this.view.playhead;
    this.pen = new Pen(context, this.view.palette);
    this.moment = new Moment(this);
    [this.written, this.chips, this.counts] = [[], [], []];
    this.flight?.tick();
    if (this.flight?.share === 1) this.flight = null;
    this.radius = this.#fittingRadius();
    this.inPlay = this.cast.inPlay(step, film);
    this.featured = new Set(this.cast.featured(step));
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
    const { film, step, state } = view.playhead;
    this.fold = null;
    const appeared = [
      ...drawing.nodes.filter((node) => this.isShown(node)),
      ...(this.#guest ? [this.#guest] : []),
    ];
    if (this.#folding) this.fold = fold(this, appeared, this.#folding.mostNodes);
    const isInView = (/** @type {SceneNode} */ node) =>
      this.camera.shows(this.at(node), 4 * this.radius);
    const inView = appeared.filter((node) => this.hasRoom(node) && isInView(node));
    this.isCloud =
      this.isStage &&
      (inView.length > sizes.most.shapes ||
        Boolean((drawing.cloud || this.showsFootprint) && this.isFar));
    const shapes = new Set(
      this.isCloud ? this.#outOfCloud(inView) : inView.filter((node) => this.isShown(node)),
    );
    for (const id of this.featured) {
      const node = appeared.find((other) => other.id === id);
      if (node) shapes.add(node);
    }
    const folds = openFolds(this);
    paintAxes(this);
    paintOrbits(this);
    paintGround(this);
    // The dots that were never touched lie below all that the query does.
    const dots = inView.filter((node) => !shapes.has(node));
    const isBelow = (/** @type {SceneNode} */ { id }) =>
      this.isStage && film.root && !state.has(id);
    const dot = this.isCloud
      ? Math.max(1.3 * view.palette.unit, this.roomyRadius)
      : sizes.radius.dot * view.palette.unit;
    const isThrong = this.showsFootprint && dots.length > sizes.most.darkDots;
    this.pen.faded(isThrong ? sizes.opacity.fadedNode : 1, () =>
      paintDots(this, dots.filter(isBelow), dot),
    );
    paintFootprint(this, inView);
    paintOutlines(this);
    paintRegions(this);
    paintNeighborhoods(this);
    paintFoldLinks(this, folds);
    paintLinks(this, drawing.edges);
    const taken = paintFolds(this, folds);
    paintDots(
      this,
      dots.filter((node) => !isBelow(node)),
      dot,
    );
    if (this.flight) {
      const pane = { x: 0, y: 0, ...this.camera.size };
      this.pen.faded(1 - this.flight.share, () => this.pen.box(pane, 0, { fill: "surface" }));
    }
    if (this.isStage && step.mirror && !drawing.table)
      paintLinks(this, film.panels?.[step.panel ?? 0].edges ?? []);
    for (const node of this.#haloed())
      paintHalo(this, node, { fill: "focus" }, film.rings && this.isStage ? 2 : 1.62);
    paintStubs(this);
    paintProbes(this);
    paintLeavingGuests(this);
    paintForeground(this, [...shapes], taken);
  }

  /**
   * Whether a node is drawn even when it is not featured. In a crowd, that takes a mark such as "!".
   * @param {SceneNode} node
   */
  hasRoom(node) {
    if (!this.minor.has(node.id)) return true;
    const { mark, width = 0 } = this.style(node);
    return !this.isCloseUp && !this.view.playhead.film.root && Boolean(mark) && width > 2;
  }

  /** Whether all that the query saw is tinted. With a held query, outlines do that instead. */
  get showsFootprint() {
    const { pullsBack, film } = this.view.playhead;
    return this.isStage && !this.isCloseUp && pullsBack && !film.outlines;
  }

  /**
   * The nodes that keep a shape among bare dots: the touched ones, if they are few.
   * @param {SceneNode[]} nodes
   */
  #outOfCloud(nodes) {
    const { film, state } = this.view.playhead;
    const touched = film.root ? nodes.filter(({ id }) => state.has(id)) : [];
    // Shapes overlap from far out, and many of them would make the part look larger than it is.
    if (this.isFar && touched.length > sizes.most.shapesFromFar) {
      const working = touched.filter(({ id }) => state.get(id) !== "seen");
      return working.length <= sizes.most.shapesFromFar ? working : [];
    }
    return touched.length <= sizes.most.shapesInCloud ? touched : [];
  }

  #haloed() {
    const { film, step } = this.view.playhead;
    const rings = this.isStage
      ? (step.focus ?? []).flatMap((id) => film.rings?.[id]?.[0] ?? [])
      : [];
    const centers = rings.length > 1 ? rings.flatMap((id) => this.find(id) ?? []) : [];
    const hasShape = (/** @type {SceneNode} */ node) =>
      this.featured.has(node.id) || this.hasRoom(node);
    return [...this.focused(), ...centers].filter((node) => !node.region && hasShape(node));
  }

  /**
   * The short way between two nodes if it goes around the picture's edge, and otherwise null.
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
    const { overlay, summary, index } = this.view.playhead;
    return overlay || summary || !this.moment.change ? undefined : this.drawing.guests?.[index];
  }

  /** @param {string} id */
  find(id) {
    const node = this.#guest?.id === id ? this.#guest : this.nodes.get(id);
    return node && this.isShown(node) ? node : undefined;
  }
}
