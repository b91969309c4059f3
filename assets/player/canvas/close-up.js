/** What only a query's close-up has: rings that count hops, and folds that count idle neighbors. */

import { grouped } from "../numbers.js";
import { paintDots } from "./glyphs.js";
import { around, overlap } from "./labels.js";
import { between } from "./moment.js";
import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { Box, Fold, Point, SceneNode } from "../types.js" */

const CORNERS = 96; // of the polygon that stands for a ring
const DISC = { fill: "surface", stroke: "line", width: 1.2, dash: [1.5, 2.5] };

const LABEL_TURNS = [0.75, 0.25, 0.69, 0.81, 0.31, 0.19, 0.62, 0.88, 0.38, 0.12, 0.94, 0.06];

/**
 * @param {Painter} painter
 * @param {[number, number, string]} orbit
 * @param {number} turn clockwise from the right
 */
function onOrbit({ camera }, [width, height], turn) {
  const angle = 2 * Math.PI * turn;
  return camera.project({ x: width * Math.cos(angle), y: height * Math.sin(angle) });
}

/** @param {Painter} painter */
export function paintOrbits(painter) {
  for (const orbit of painter.drawing.orbits ?? []) {
    const turns = Array.from({ length: CORNERS + 1 }, (_, corner) => corner / CORNERS);
    const corners = turns.map((turn) => onOrbit(painter, orbit, turn));
    painter.pen.path(corners, { stroke: "rule", width: 1.6 });
  }
}

/**
 * Write each ring's label on the first of a few spots that is in view and free.
 * @param {Painter} painter
 * @param {Box[]} taken
 */
export function labelOrbits(painter, taken) {
  const { drawing, camera, pen, view } = painter;
  const size = sizes.text.faint * view.palette.unit;
  for (const orbit of drawing.orbits ?? []) {
    const reach = pen.measure(orbit[2], size) / 2;
    /** @type {(at: Point) => Box} */
    const boxAt = ({ x, y }) => ({ x: x - reach, y: y - size / 2, width: 2 * reach, height: size });
    const spot = LABEL_TURNS.map((turn) => onOrbit(painter, orbit, turn)).find(
      (at) => camera.shows(at, -reach) && !taken.some((box) => overlap(box, boxAt(at))),
    );
    if (!spot) continue;
    pen.text(orbit[2], spot, size, "line", { isOutlined: true });
    taken.push(boxAt(spot));
  }
}

/**
 * The folds in which something has been seen so far, each with those members.
 * @param {Painter} painter
 */
export function openFolds(painter) {
  return (painter.drawing.folds ?? []).flatMap((fold) => {
    const seen = fold.members.filter((id) => painter.moment.stateOf(id) !== undefined);
    return seen.length ? { ...fold, members: seen } : [];
  });
}

/**
 * Paint one line to each fold, which stands for the links to all of its members.
 * @param {Painter} painter
 * @param {Fold[]} folds
 */
export function paintFoldLinks(painter, folds) {
  /** @type {[Point, Point][]} */
  const lines = folds.flatMap((fold) => {
    const holder = painter.find(fold.holder);
    return holder ? [[painter.at(holder), painter.camera.project(fold)]] : [];
  });
  painter.pen.lines(lines, { stroke: painter.isFaded("") ? "rule" : "faint", width: 4 });
}

/**
 * @param {Painter} painter
 * @param {Fold[]} folds
 * @returns {Box[]} the room that they take
 */
export function paintFolds(painter, folds) {
  const { camera, pen, view } = painter;
  return folds.flatMap((fold) => {
    const at = camera.project(fold);
    const radius = fold.radius * Math.min(camera.scale.x, camera.scale.y);
    if (!camera.shows(at, radius)) return [];
    pen.shape(at, radius, DISC);
    const seats = fold.members.flatMap((id) => painter.nodes.get(id) ?? []);
    const dot = Math.max(0.5, Math.min(1.6, radius / Math.sqrt(seats.length) / 4));
    const isSeen = (/** @type {SceneNode} */ seat) => painter.style(seat).text === "muted";
    pen.dots(
      seats.filter(isSeen).map((seat) => camera.project(seat)),
      dot,
      "stub",
    );
    paintDots(
      painter,
      seats.filter((seat) => !isSeen(seat)),
      dot,
    );
    if (painter.isFaded(fold.holder) && fold.members.length < sizes.most.uncounted) return [];
    const [text, note] = countsOf(fold, painter.drawing.edgeNoun);
    const size = Math.max(11, Math.min(sizes.text.lit * view.palette.unit, 0.85 * radius));
    // A member that is named takes its full size, and the count makes way for it.
    const guests = seats.filter(({ id }) => painter.featured.has(id));
    const spot = guests.length === 1 ? between(at, camera.project(guests[0]), -0.6) : at;
    pen.text(text, spot, size, "muted", { isOutlined: true });
    if (note && pen.measure(note, 11) < 1.7 * radius)
      pen.text(note, { x: spot.x, y: spot.y + size }, 11, "muted", { isOutlined: true });
    painter.counts.push({ holder: fold.holder, text });
    return around(at, 0.8 * radius);
  });
}

/**
 * What a fold says, such as "+130" above "31 edges". Without vertices, it says "+31 edges".
 * @param {Fold} fold
 * @param {string} [edgeNoun]
 */
function countsOf({ members }, edgeNoun) {
  const vertices = members.filter((id) => id.startsWith("v")).length;
  const edges = members.length - vertices;
  const inWords = `${grouped(edges)} ${edgeNoun}${edges === 1 ? "" : "s"}`;
  return vertices ? [`+${grouped(vertices)}`, edges ? inWords : ""] : [`+${inWords}`];
}
