/** What lies below the nodes. */

import { bounds } from "./camera.js";
import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { Style, Point, SceneEdge, SceneNode } from "../types.js" */

const POINTED_LINK = { stroke: "accent", width: 3.4 };

/** @param {Painter} painter */
export function paintAxes({ drawing, camera, pen, moment, view: { palette, playhead } }) {
  const size = 12.5 * palette.unit;
  const [left, right] = [42 * palette.unit, camera.size.width - 8];
  /** @type {(height: number, style: Style) => number} */
  const rule = (height, style) => {
    const { y } = camera.project({ x: 0, y: height });
    pen.line({ x: left, y }, { x: right, y }, style);
    return y;
  };
  for (const [height, label] of drawing.yTicks ?? []) {
    const y = rule(height, { stroke: "rule" });
    pen.text(label, { x: left - 6, y }, size, "muted", { align: "right" });
  }
  const { level, panel } = playhead.step;
  if (drawing.yTicks && level !== undefined) {
    const earlier = playhead.film.steps[moment.from];
    const old = earlier.panel === panel ? (earlier.level ?? level) : level;
    rule(level + (1 - moment.opening) * (old - level), {
      stroke: "accent",
      width: 1.4,
      dash: [5, 4],
    });
  }
  for (const [across, label, since] of drawing.xTicks ?? []) {
    if (since > playhead.index) continue;
    const { x } = camera.project({ x: across, y: 0 });
    pen.line({ x, y: 1.6 * size }, { x, y: camera.size.height - 8 }, { stroke: "rule" });
    pen.text(label, { x, y: 0.9 * size }, 1.05 * size, "muted");
  }
}

/** @param {Painter} painter */
export function paintRegions(painter) {
  const { drawing, pen, moment } = painter;
  const { styles } = painter.view.playhead.film;
  const margin = painter.radius * (drawing.margin ?? 1);
  const { camera } = painter;
  const isNear = (/** @type {Point} */ at) => camera.shows(at, camera.size.height / 2);
  const regions = drawing.nodes.filter((node) => node.region && painter.outline(node).some(isNear));
  const weight = (/** @type {SceneNode} */ node) => painter.style(node).width ?? 0;
  for (const node of painter.focused()) {
    if (node.region) pen.region(painter.outline(node), margin, { stroke: "focus", width: 11 });
  }
  for (const node of regions.sort((a, b) => weight(a) - weight(b))) {
    const old = styles[moment.before.get(node.id) || node.style || "untouched"];
    pen.swept(painter.at(node), moment.before.has(node.id) ? moment.change : 1, (isNew) =>
      pen.region(painter.outline(node), margin, isNew ? painter.style(node) : old),
    );
  }
  const pointed = painter.nodes.get(painter.view.hovered ?? "");
  if (pointed?.region) {
    pen.region(painter.outline(pointed), margin + 3, { stroke: "accent", width: 2.2 });
  }
}

/**
 * Paint the neighborhood that the step is about as one shape, with an arm to each neighbor.
 * @param {Painter} painter
 */
export function paintNeighborhoods(painter) {
  const { film, step } = painter.view.playhead;
  const focus = step.focus ?? [];
  const rings = painter.isStage ? focus.filter((id) => film.rings?.[id]) : [];
  if (rings.length > (rings.length === focus.length ? sizes.most.neighborhoodShapes : 1)) return;
  for (const ring of rings) {
    const [center, ...others] = film.rings?.[ring] ?? [];
    const arms = others.flatMap((other) => segments(painter, center, other));
    const { stroke = "line", fill = "line-wash" } =
      film.styles[painter.moment.stateOf(ring) ?? ""] ?? {};
    // The arms of a hub would run together.
    const reach =
      painter.radius *
      (others.length > sizes.most.wideArms ? 0.55 : painter.namesStandBeside ? 2 : 1.5);
    painter.pen.blob(arms, reach + 2 * painter.view.palette.unit, stroke);
    for (const color of ["surface", fill]) painter.pen.blob(arms, reach, color);
  }
  // An arm may pass under a vertex that is no part of it, which then gets a clearing.
  const members = new Set(rings.flatMap((ring) => film.rings?.[ring] ?? []));
  const shapes = rings.length && !painter.isCloud ? painter.drawing.nodes : [];
  const strangers = shapes.filter(
    (node) => !members.has(node.id) && painter.hasRoom(node) && painter.isShown(node),
  );
  for (const at of strangers.map((node) => painter.at(node))) {
    if (painter.camera.shows(at)) painter.pen.shape(at, 1.75 * painter.radius, { fill: "surface" });
  }
}

/** @param {Painter} painter */
const hasGround = ({ isStage, isCloseUp, drawing }) =>
  isStage && !isCloseUp && drawing.edges.length > sizes.most.linksEachFrame;

/** @param {Painter} painter */
export const linkWeight = ({ radius, view }) =>
  Math.max(0.55, Math.min(1, radius / (10 * view.palette.unit)));

/**
 * The opacity of faded links. It falls with their number, so that they stay a background.
 * @param {SceneEdge[]} edges
 */
const fadedStrength = (edges) =>
  sizes.opacity.fadedLink *
  Math.min(1, Math.max(0.2, sizes.most.linksAtFullStrength / edges.length));

/**
 * An opacity at which lines leave the vertices visible, however often they cover the picture.
 * @param {[Point, Point][]} lines
 */
function airyStrength(lines) {
  const { width, height } = bounds(lines.slice(0, 5000).flat(), 1);
  const length = lines.reduce((sum, [a, b]) => sum + Math.hypot(a.x - b.x, a.y - b.y), 0);
  return Math.max(
    sizes.opacity.least / 2,
    Math.min(1, (sizes.most.linkCover * width * height) / length),
  );
}

/**
 * If the links are too many to paint in each frame, keep them on a layer and copy that.
 * @param {Painter} painter
 */
export function paintGround(painter) {
  if (!hasGround(painter)) return;
  const { drawing, camera, nodes, view, pen, ground } = painter;
  const { film } = view.playhead;
  const style = film.styles[usualStyle(drawing.edges[0])];
  const [isFaded, weight] = [painter.isFaded(""), linkWeight(painter)];
  // The layer is kept beyond this frame, so it must not show a node on its way.
  const resting = {
    nodes,
    camera,
    wraps: painter.wraps.bind(painter),
    at: camera.project.bind(camera),
  };
  ground.layer.update(painter, [style, isFaded, weight], (own) => {
    const all = drawing.edges.flatMap((edge) =>
      edge.label ? [] : segments(resting, edge.from, edge.to),
    );
    const inView = all.filter(([from, to]) => camera.meets(from, to));
    const opacity = isFaded ? fadedStrength(drawing.edges) : airyStrength(inView);
    // Very pale lines would add up to a solid area, and to a tint from rounding.
    ground.strength = Math.max(opacity, sizes.opacity.allLinks);
    own.faded(opacity / ground.strength, () => own.lines(inView, style, weight));
  });
  pen.faded(ground.strength, () => ground.layer.copyTo(pen));
}

/**
 * Paint links as one path for each style, the thinnest first.
 * @param {Painter} painter
 * @param {SceneEdge[]} edges
 */
export function paintLinks(painter, edges) {
  const { pen, radius, view } = painter;
  const { film } = view.playhead;
  /** @type {Map<Style, Record<"plain" | "dashed" | "faded", [Point, Point][]>>} */
  const byStyle = new Map();
  /** @type {(() => void)[]} */
  const onTop = [];
  const isGrounded = hasGround(painter) && edges === painter.drawing.edges;
  for (const edge of edges) {
    /** @type {string | undefined} */
    let changed;
    for (const key of edge.keys ?? []) changed ||= painter.moment.stateOf(key);
    const isPointed =
      edge.keys &&
      (edge.from === view.hovered || edge.to === view.hovered || edge.keys[0] === view.hovered);
    if (isGrounded && !changed && !isPointed && !edge.label) continue;
    // A close-up draws a link once the query has found it.
    if (painter.isCloseUp && edge.keys && !changed) continue;
    if (edge.isQuiet && !isPointed && !isInPlay(painter, edge)) continue;
    const parts = painter.isShown(edge) ? segments(painter, edge.from, edge.to) : [];
    if (!parts.some(([from, to]) => painter.camera.meets(from, to))) continue;
    const name = changed || usualStyle(edge);
    const style = isPointed ? POINTED_LINK : film.styles[name];
    const [from, to] = parts[0];
    if (edge.arrows) {
      onTop.push(() => pen.arrow(from, to, radius + 1, style));
      continue;
    }
    const isFaded = !isPointed && (painter.isFaded(edge.from) || painter.isFaded(edge.to));
    if (!byStyle.has(style)) byStyle.set(style, { plain: [], dashed: [], faded: [] });
    byStyle.get(style)?.[isFaded ? "faded" : edge.dashes ? "dashed" : "plain"].push(...parts);
    const { label } = edge;
    if (label && radius >= 6 && !isFaded) {
      const middle = { x: 0.46 * from.x + 0.54 * to.x, y: 0.46 * from.y + 0.54 * to.y };
      onTop.push(() =>
        pen.badge(label, middle, 0.5 * radius, changed ? "ink" : (style.stroke ?? "ink")),
      );
    }
  }
  const [weight, strength] = [linkWeight(painter), fadedStrength(edges)];
  const paths = [...byStyle].sort(([a], [b]) => (a.width ?? 0) - (b.width ?? 0));
  for (const [style, { faded }] of paths) {
    const isTree = (style.width ?? 0) > 2;
    const own = isGrounded || painter.isCloseUp ? sizes.opacity.fadedLink : strength;
    pen.faded(isTree ? 1.5 * own : own, () => pen.lines(faded, style, weight));
  }
  for (const [style, { plain, dashed }] of paths) {
    // The links that a costly query has seen would hide its vertices.
    const isMesh = view.playhead.pullsBack && (painter.drawing.isDense || painter.drawing.cloud);
    const opacity = isMesh ? Math.min(1, sizes.most.litLinks / plain.length) : 1;
    if (opacity > sizes.opacity.least) pen.faded(opacity, () => pen.lines(plain, style, weight));
    pen.lines(dashed, { ...style, dash: [4, 2.5] }, weight);
  }
  for (const paint of onTop) paint();
}

/**
 * Whether the sentence names both ends, or the link leaves what the step is about for a node with
 * room of its own.
 * @param {Painter} painter
 * @param {SceneEdge} edge
 */
function isInPlay({ featured, minor, view }, { from, to }) {
  const [subject] = view.playhead.step.focus ?? [];
  const isDrawn = (/** @type {string} */ id) => featured.has(id) || !minor.has(id);
  const isNamed = featured.has(from) && featured.has(to);
  return isNamed || ((from === subject || to === subject) && isDrawn(from) && isDrawn(to));
}

/** @param {SceneEdge} edge */
const usualStyle = (edge) => edge.style ?? (edge.keys ? "link untouched" : "link");

/**
 * A link that wraps around the picture is two stubs, each pointing off its own side.
 * @param {Pick<Painter, "nodes" | "camera" | "at" | "wraps">} painter
 * @param {string} fromId
 * @param {string} toId
 * @returns {[Point, Point][]}
 */
export function segments(painter, fromId, toId) {
  const { nodes, camera } = painter;
  const [from, to] = [nodes.get(fromId), nodes.get(toId)];
  if (!from || !to) return [];
  const [start, end] = [painter.at(from), painter.at(to)];
  const way = painter.wraps(fromId, toId);
  if (!way) return [[start, end]];
  return [
    [start, camera.project({ x: from.x + 0.45 * way.x, y: from.y + 0.45 * way.y })],
    [end, camera.project({ x: to.x - 0.45 * way.x, y: to.y - 0.45 * way.y })],
  ];
}

/**
 * Paint a short line upward from a node for each neighbor that it has pruned.
 * @param {Painter} painter
 */
export function paintStubs(painter) {
  const { playhead, palette } = painter.view;
  /** @type {[Point, Point][]} */
  const lines = [];
  for (const node of painter.drawing.nodes) {
    const { stubs } = node;
    if (!stubs || !painter.isShown(node)) continue;
    const full = painter.radius * (node.id === playhead.film.root ? 1.5 : 1.1) + 10 * palette.unit;
    const spread = Math.min(0.3, 1.5 / stubs.length);
    stubs.forEach((since, place) => {
      if (!painter.moment.hasAppeared(since)) return;
      const length = full * (painter.moment.arrives(since) ? painter.moment.change : 1);
      const at = painter.at(node);
      const angle = (place - (stubs.length - 1) / 2) * spread;
      lines.push([at, { x: at.x + length * Math.sin(angle), y: at.y - length * Math.cos(angle) }]);
    });
  }
  painter.pen.lines(lines, { stroke: "stub", width: 1.3 });
}

/** @type {Style & {fill: string}} */
export const FOOTPRINT = { title: "all that the query saw", shape: "circle", fill: "footprint" };

/** A vertex that was only seen, where it is too small for a hollow shape to show. @type {Style} */
export const LIT = { shape: "circle", fill: "accent", text: "muted", size: 0.9 };

/**
 * At a query's last step, all that it saw lies on a patch of color, and so stands out.
 * @param {Painter} painter
 * @param {SceneNode[]} nodes those in view
 */
export function paintFootprint(painter, nodes) {
  const { playhead, palette } = painter.view;
  if (!painter.showsFootprint) return;
  const seen = nodes.filter(({ id, vertex }) => vertex !== undefined && playhead.state.has(id));
  // Patches are enlarged while they are few, to be found at all. Many would overstate what was seen.
  const { inRadii, forFew, few, least } = sizes.footprint;
  const visible = Math.max(least, forFew * Math.min(1, Math.sqrt(few / seen.length)));
  const reach = Math.max(
    inRadii * Math.min(painter.radius, painter.roomyRadius),
    visible * palette.unit,
  );
  painter.pen.discs(
    seen.map((node) => painter.at(node)),
    reach * painter.moment.change,
    FOOTPRINT.fill,
  );
}
