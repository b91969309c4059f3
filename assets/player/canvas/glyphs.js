/** The nodes themselves: shape, ring, halo and pin. */

import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { Style, Pin, Point, SceneNode } from "../types.js" */

/**
 * @param {Painter} painter
 * @param {SceneNode} node
 */
export function labelOf(painter, node) {
  const { mark } = painter.style(node);
  const label = painter.view.playhead.state.get(`${node.id}#label`) ?? node.label;
  return mark ? `${label} ${mark}` : label;
}

/** Whether a label has six digits or more. Such labels would bury the picture. @param {string} label */
export const isLongNumber = (label) => /^[a-z]?\d{6}/.test(label);

/**
 * Half the width of a tile that holds the node's label.
 * @param {Painter} painter
 * @param {SceneNode} node
 */
function tileWidth(painter, node) {
  const radius = painter.radiusOf(node);
  const needed = painter.pen.measure(labelOf(painter, node), radius * 0.9) / 2 + 0.35 * radius;
  return Math.max(
    sizes.inRadii.tile.width * radius,
    Math.min(needed, (painter.isStage ? 1.6 : 3.4) * radius),
  );
}

/**
 * @param {Painter} painter
 * @param {SceneNode} node
 * @param {Style} style
 * @param {number} factor
 */
export function paintHalo(painter, node, style, factor) {
  const shape = painter.style(node).shape === "tile" ? "tile" : "circle";
  const own = painter.radiusOf(node);
  const radius = Math.max(own * factor, own + 4);
  const halfWidth = tileWidth(painter, node) + (radius - own) * 0.8;
  painter.pen.shape(painter.at(node), radius, { ...style, shape }, halfWidth);
}

/**
 * Paint an earlier answer. It stands beside its vertex, because the current query does not know it.
 * @param {Painter} painter
 * @param {SceneNode} node
 * @param {Pin} pin
 */
export function paintPin({ camera, pen, radius, view }, node, pin) {
  const style = view.playhead.film.styles[pin.style];
  const foot = camera.project(node);
  const size = Math.max(6.5, radius * (pin.label ? 0.8 : 0.66));
  const head = { x: foot.x + 0.7 * (radius + size), y: foot.y - 0.7 * (radius + size) };
  pen.line({ x: foot.x + 0.35 * radius, y: foot.y - 0.35 * radius }, head, {
    stroke: "ink",
    width: 2,
  });
  pen.shape(head, size, { ...style, stroke: "ink", width: 2 });
  if (pin.label)
    pen.text(pin.label, head, (size * 2.5) / Math.max(2, pin.label.length), style.text ?? "ink");
}

/**
 * Paint a node's shape, and the text that fits inside. Other text is left to `paintLabels`.
 * @param {Painter} painter
 * @param {SceneNode} node
 */
export function paintNode(painter, node) {
  const { pen } = painter;
  const [at, radius, style] = [painter.at(node), painter.radiusOf(node), painter.style(node)];
  const isTile = style.shape === "tile" && Boolean(style.text);
  const halfWidth = isTile ? tileWidth(painter, node) : undefined;
  const figure = painter.figureOf(node);
  const standsBeside = painter.namesStandBeside && !isTile && !node.region;
  const text = figure ?? (standsBeside || !style.text ? "" : labelOf(painter, node));
  const room = node.region ? 4.6 * radius : 2 * (halfWidth ?? radius) - 0.25 * radius;
  const inRadii = figure && standsBeside ? 1.3 : isTile && !node.region ? 0.9 : 1.05;
  // A region has room to show its name readably, which spares a second label beside it.
  const least = node.region && painter.featured.has(node.id) ? sizes.text.readable : 0;
  const usual = Math.max(radius * inRadii, least);
  const size = text ? usual * Math.min(1, room / pen.measure(text, usual)) : 0;
  const fits = size >= Math.max(sizes.text.smallest, 0.6 * usual);
  const reach = radius * (style.size ?? 1) * (standsBeside && style.text === "muted" ? 0.72 : 1);

  const isFaded = painter.isFaded(node.id);
  pen.scaled(at, painter.moment.poseOf(node), () => {
    if (isFaded && !node.region)
      pen.shape(at, reach, { shape: style.shape, fill: "surface" }, halfWidth);
    pen.faded(isFaded ? sizes.opacity.fadedNode : 1, () => {
      if (!node.region) pen.shape(at, reach, style, halfWidth);
      if (fits) pen.text(text, at, size, style.text ?? "ink");
    });
  });
  const width = 2 * (halfWidth ?? reach);
  const box = { x: at.x - width / 2, y: at.y - reach, width, height: 2 * reach };
  const inside = fits && !figure ? size : 0;
  if (inside) painter.written.push({ ...box, subject: node.id, text, size });
  return { box, inside };
}

/**
 * Paint the state of a vertex's neighborhood, as a ring around the vertex.
 * @param {Painter} painter
 * @param {SceneNode} node
 * @returns {number} how far that reaches, or 0 for no ring
 */
export function paintRing(painter, node) {
  const { pen, moment, view } = painter;
  const { styles, rings } = view.playhead.film;
  const ring = `e${node.id.slice(1)}`;
  const style = rings?.[ring] && painter.isStage && styles[moment.stateOf(ring) ?? ""];
  if (!style) return 0;
  const [at, old] = [painter.at(node), styles[moment.before.get(ring) ?? ""]];
  const reach =
    painter.radiusOf(node) * sizes.inRadii.ring[painter.namesStandBeside ? "beside" : "inside"];
  pen.faded(painter.isFaded(node.id) ? sizes.opacity.fadedNode : 1, () =>
    pen.swept(at, moment.before.has(ring) ? moment.change : 1, (isNew) =>
      pen.shape(at, reach, { ...(isNew ? style : old), shape: "circle" }),
    ),
  );
  return reach;
}

/**
 * Bare dots, for nodes that are too small to have a shape.
 * @param {Painter} painter
 * @param {SceneNode[]} nodes
 * @param {number} radius
 */
export function paintDots(painter, nodes, radius) {
  /** @type {Map<Style, Point[]>} */
  const dots = new Map();
  for (const node of nodes) {
    const at = painter.at(node);
    if (!painter.camera.shows(at)) continue;
    const style = painter.style(node);
    if (!dots.has(style)) dots.set(style, []);
    dots.get(style)?.push(at);
  }
  // On a stage, the dots that a query has seen are darker and larger than the rest.
  const hollow = painter.isStage && painter.view.playhead.film.root ? "accent" : "stub";
  for (const [{ dash, fill, stroke, size = 1 }, points] of dots) {
    const color = dash ? stroke : fill === "faint" ? "stub" : fill === "surface" ? hollow : fill;
    painter.pen.dots(points, Math.max(1, radius * size), color ?? "line");
  }
}
