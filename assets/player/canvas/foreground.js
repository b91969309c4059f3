/** The nodes with all that stands on or beside them: pins, arrows, labels and the minimap. */

import { segments } from "./backdrop.js";
import { subjectOf } from "./cast.js";
import { labelOrbits } from "./close-up.js";
import { isLongNumber, labelOf, paintHalo, paintNode, paintPin, paintRing } from "./glyphs.js";
import { around, overlap, paintLabels } from "./labels.js";
import { paintBadge, paintBrackets, paintGauge } from "./marks.js";
import { between } from "./moment.js";
import sizes from "./sizes.json" with { type: "json" };

/** @import { Label } from "./labels.js" */
/** @import { Painter } from "./painter.js" */
/** @import { Box, Point, SceneNode } from "../types.js" */

/**
 * @param {Painter} painter
 * @param {SceneNode[]} nodes
 * @param {Box[]} covered what labels should keep off, beside the nodes
 */
export function paintForeground(painter, nodes, covered) {
  const { playhead, hovered, pins, matches } = painter.view;
  const { film, step } = playhead;
  /** @type {Label[]} */
  const labels = [];
  /** @type {Record<"sacred" | "solid" | "faint", Box[]>} */
  const taken = { sacred: [], solid: [...covered], faint: [] };
  // Where rings have a meaning, or names stand beside, a dark label marks the vertex asked.
  const ringsRoot = !painter.namesStandBeside && !(painter.isStage && film.rings);
  const bracketed = film.still ? undefined : soleFocus(painter);
  const rings = nodes.map((node) => paintRing(painter, node));
  nodes.forEach((node, place) => {
    const { box, inside } = paintNode(painter, node);
    const [at, isRoot] = [painter.at(node), node.id === film.root || node.id === film.rootEnd];
    if (isRoot && ringsRoot)
      paintHalo(painter, node, { stroke: "ink", width: 2.4 }, sizes.inRadii.halo);
    if (subjectOf(node) === hovered && !node.region)
      paintHalo(painter, node, { stroke: "accent", width: 2.6 }, sizes.inRadii.halo);
    const gap = Math.max(rings[place], (box.width / 2) * (isRoot && ringsRoot ? 1.45 : 1));
    paintGauge(painter, node, rings[place]);
    if (node.id === bracketed && !node.region)
      paintBrackets(painter, gap > box.width / 2 ? around(at, gap) : box);
    const importance = painter.featured.has(node.id)
      ? "sacred"
      : painter.style(node).text
        ? "solid"
        : "faint";
    taken[importance].push(rings[place] ? around(at, 0.85 * rings[place]) : box);
    const weight = painter.isCloseUp && !node.vertex ? 0 : painter.cast.degrees.get(node.id);
    const anchor = { subject: node.id, at, gap, weight };
    const role = isRoot && !ringsRoot ? "asked" : roleOfName(painter, node, inside);
    if (role)
      labels.push({
        ...anchor,
        text: role === "asked" && inside >= sizes.text.readable ? "asked" : labelOf(painter, node),
        role,
        isBare: !painter.style(node).text,
      });
    const tag = step.tags?.[node.id];
    if (tag) labels.push({ ...anchor, gap: 1.25 * gap, text: tag, role: "tag" });
    const caption = captionOn(painter, node);
    if (caption) labels.push({ ...anchor, text: caption, role: "caption" });
  });
  labels.push(...linkTags(painter));
  for (const [id, pin] of painter.isStage ? pins : []) {
    const node = painter.find(id);
    if (node && painter.hasRoom(node)) paintPin(painter, node, pin);
  }
  for (const node of painter.isStage ? matches.flatMap(({ id }) => painter.find(id) ?? []) : []) {
    paintHalo(painter, node, { stroke: "accent", width: 4 }, 1.7);
    labels.push({
      subject: node.id,
      at: painter.at(node),
      gap: 1.7 * painter.radius + 3,
      text: labelOf(painter, node),
      role: "tag",
    });
  }
  for (const [from, to, style] of step.arrows ?? []) {
    const [start, end] = [from, to]
      .map((id) => painter.find(id))
      .map((node) => node && painter.at(node));
    if (!start || !end || painter.wraps(from, to)) continue;
    painter.pen.arrow(
      start,
      painter.moment.origins.has(to) ? end : between(start, end, painter.moment.travel),
      Math.max(painter.radius, painter.isStage ? sizes.radius.smallestFeatured : 0) + 1,
      film.styles[style],
    );
    taken.solid.push(...along(start, end));
  }
  const badge = paintBadge(painter);
  if (painter.isStage)
    painter.minimap.place([
      ...badge,
      ...taken.sacred.map(({ x, y, width }) => around({ x: x + width / 2, y: y + width / 2 }, 24)),
    ]);
  taken.sacred.push(...badge);
  if (painter.minimap.box) taken.sacred.push(painter.minimap.box);
  painter.minimap.paint();
  paintLabels(painter, labels, taken);
  labelOrbits(painter, [...Object.values(taken).flat(), ...painter.written]);
}

/**
 * A link's tag stands on its middle.
 * @param {Painter} painter
 * @returns {Label[]}
 */
function linkTags(painter) {
  const { tags = {} } = painter.view.playhead.step;
  if (!Object.keys(tags).some((subject) => subject.startsWith("k"))) return [];
  return painter.drawing.edges.flatMap(({ from, to, keys: [subject = ""] = [] }) => {
    const [part] = subject in tags ? segments(painter, from, to) : [];
    const at = part && between(part[0], part[1], 0.5);
    return at && painter.camera.shows(at)
      ? { subject, at, gap: 0, text: tags[subject], role: /** @type {const} */ ("link") }
      : [];
  });
}

/**
 * The node that the step is about, unless the focus has several of its kind.
 * @param {Painter} painter
 */
function soleFocus(painter) {
  const [first, ...others] = painter.view.playhead.step.focus ?? [];
  if (others.some((id) => id[0] === first[0])) return undefined;
  return painter.focused().find((node) => subjectOf(node) === first)?.id;
}

/**
 * The role of the label that names a node, or none if it gets no label.
 * @param {Painter} painter
 * @param {SceneNode} node
 * @param {number} inside the size at which it is written inside, or 0
 * @returns {Label["role"] | undefined}
 */
function roleOfName(painter, node, inside) {
  const { film } = painter.view.playhead;
  const isTry = subjectOf(node) !== node.id && !painter.view.playhead.step.focus?.includes(node.id);
  const isFeatured =
    film.root && !isTry && (painter.featured.has(node.id) || painter.featured.has(subjectOf(node)));
  const isOutOfView = !overlap(painter.area, around(painter.at(node), 1));
  if (isFeatured) return inside < sizes.text.readable || isOutOfView ? "named" : undefined;
  if (inside || isLongNumber(labelOf(painter, node))) return undefined;
  const { text } = painter.style(node);
  // In a tangle, the names of what was never touched would draw the eye from what was.
  const isTangle = painter.drawing.isDense || painter.radius < sizes.text.smallest;
  if (!text && painter.showsFootprint && isTangle) return undefined;
  if (!painter.namesStandBeside) {
    // Zoomed in, there is room to name what was never touched.
    const hasRoom =
      text && !painter.figureOf(node)
        ? painter.radius >= sizes.text.smallest
        : painter.roomyRadius > 1.4 * painter.radius;
    return hasRoom ? (text ? "lit" : "faint") : undefined;
  }
  if (painter.inPlay.has(node.id)) return "playing";
  return text && text !== "muted" && !painter.isFaded(node.id) ? "lit" : "faint";
}

/**
 * @param {Painter} painter
 * @param {SceneNode} node
 */
function captionOn(painter, node) {
  const hidden = painter.fold?.hidden.get(node.id);
  if (hidden) return `+${hidden}`;
  const hasRoom = painter.drawing.hasCaptions && painter.radius >= 10 && painter.style(node).text;
  return hasRoom ? (node.caption ?? painter.moment.stateOf(`${node.id}#caption`)) : undefined;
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
