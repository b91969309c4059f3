/** The nodes themselves: shape, label, caption, halo and pin. */

/** @import { Painter } from "./painter.js" */
/** @import { Look, Pin, Point, SceneNode } from "./types.js" */

export const SMALLEST_TEXT = 7.5;
const LONGEST_LABEL = 16;

/**
 * @param {Painter} painter
 * @param {SceneNode} node
 */
export function labelOf(painter, node) {
  const { mark } = painter.look(node);
  const text = painter.view.reel.state.get(`${node.id}#label`) ?? node.label;
  const letters = text.length > LONGEST_LABEL && !isLongNumber(text) ? [...text] : [];
  const label = letters.length ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : text;
  return mark ? `${label} ${mark}` : label;
}

/** Such labels would bury the picture, and no one reads them. @param {string} label */
export const isLongNumber = (label) => /^[a-z]?\d{6}/.test(label);

/**
 * Half the width of a tile that holds the node's label.
 * @param {Painter} painter
 * @param {SceneNode} node
 */
function tileWidth(painter, node) {
  const { radius } = painter;
  const needed = painter.pen.measure(labelOf(painter, node), radius * 0.9) / 2 + 0.35 * radius;
  return Math.max(1.3 * radius, Math.min(needed, (painter.isStage ? 1.6 : 3.4) * radius));
}

/**
 * @param {Painter} painter
 * @param {SceneNode} node
 * @param {Look} look
 * @param {number} factor
 */
export function paintHalo(painter, node, look, factor) {
  const shape = painter.look(node).shape === "tile" ? "tile" : "circle";
  const radius = Math.max(painter.radius * factor, painter.radius + 4);
  const halfWidth = tileWidth(painter, node) + (radius - painter.radius) * 0.8;
  painter.pen.shape(painter.camera.project(node), radius, { ...look, shape }, halfWidth);
}

/**
 * An earlier answer. It stands beside its vertex, because the current query does not know it.
 * @param {Painter} painter
 * @param {SceneNode} node
 * @param {Pin} pin
 */
export function paintPin({ camera, pen, radius, view }, node, pin) {
  const look = view.reel.film.looks[pin.look];
  const foot = camera.project(node);
  const size = Math.max(6.5, radius * (pin.label ? 0.8 : 0.66));
  const head = { x: foot.x + 0.7 * (radius + size), y: foot.y - 0.7 * (radius + size) };
  pen.line({ x: foot.x + 0.35 * radius, y: foot.y - 0.35 * radius }, head, {
    stroke: "ink",
    width: 2,
  });
  pen.shape(head, size, { ...look, stroke: "ink", width: 2 });
  if (pin.label)
    pen.text(pin.label, head, (size * 2.5) / Math.max(2, pin.label.length), look.text ?? "ink");
}

/**
 * @param {Painter} painter
 * @param {SceneNode} node
 */
export function paintNode(painter, node) {
  const { radius, pen, view } = painter;
  const { unit } = view.palette;
  const at = painter.camera.project(node);
  const look = painter.look(node);
  const isTile = look.shape === "tile" && Boolean(look.text);
  const halfWidth = isTile ? tileWidth(painter, node) : undefined;
  if (!node.region) pen.shape(at, radius * (look.size ?? 1), look, halfWidth);
  if (radius < SMALLEST_TEXT) return;

  const label = labelOf(painter, node);
  if (!look.text) {
    // Zoomed in, there is room to name what was never touched.
    if (painter.roomyRadius > 1.4 * radius && !isLongNumber(node.label)) {
      const y = at.y + (node.region ? 0 : radius * 0.5 + 9 * unit);
      pen.text(label, { x: at.x, y }, 12 * unit, "muted", { isOutlined: true });
    }
    return;
  }
  let y = node.region
    ? at.y
    : at.y + radius * (node.id === view.reel.film.root ? 1.4 : 1) + 8 * unit;
  const room = node.region ? 4.6 * radius : 2 * (halfWidth ?? radius) - 0.3 * radius;
  const usual = radius * (isTile && !node.region ? 0.9 : 1.05);
  const size = usual * Math.min(1, room / pen.measure(label, usual));
  if (size >= Math.max(SMALLEST_TEXT, 0.6 * usual)) {
    pen.text(label, at, size, look.text);
  } else if (!isLongNumber(label)) {
    painter.captions.push([label, { x: at.x, y }]);
    y += 13 * unit;
  }
  const note = painter.drawing.notes && (node.note ?? view.reel.state.get(`${node.id}#note`));
  if (note && radius >= 10) painter.captions.push([note, { x: at.x, y }]);
}

/** Bare dots, for nodes that are too small to have a shape. @param {Painter} painter */
export function paintCloud(painter) {
  const { camera, drawing, pen, roomyRadius } = painter;
  /** @type {Map<Look, Point[]>} */
  const dots = new Map();
  for (const node of drawing.nodes) {
    const at = camera.project(node);
    if (!camera.shows(at)) continue;
    const look = painter.look(node);
    if (!dots.has(look)) dots.set(look, []);
    dots.get(look)?.push(at);
  }
  for (const [look, points] of dots) {
    const color = look.dash ? look.stroke : look.fill === "faint" ? "stub" : look.fill;
    pen.dots(points, Math.max(1.3 * painter.view.palette.unit, roomyRadius), color ?? "line");
  }
}
