/** Text beside nodes. What a step is about is written first, and the rest gives way. */

import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { Box, Point } from "../types.js" */

/**
 * @typedef {object} Label
 * @property {string} subject
 * @property {string} text
 * @property {keyof typeof ROLES} role
 * @property {Point} at the node's center
 * @property {number} gap the node's reach
 * @property {boolean} [isBare] its node was never touched
 * @property {number} [weight] within a role, the heavier is placed first
 *
 * @typedef {Box & {subject: string, text: string, size: number}} Written
 */

const [RIGHT, LEFT, BELOW, ABOVE] = [0, 4, 2, 6];
const ON = -1;
const BESIDE = [RIGHT, LEFT, BELOW, ABOVE, 7, 1, 5, 3];
/**
 * The kinds of label, in the order in which they are placed. `ways` are the directions to try, in
 * eighths of a turn clockwise from the right. A label that is not needed is dropped if it has no room.
 */
const ROLES = {
  asked: { size: sizes.text.asked, color: "surface", plate: "ink", ways: BESIDE, isNeeded: true },
  named: { size: sizes.text.named, color: "ink", plate: "plate", ways: BESIDE, isNeeded: true },
  tag: {
    size: sizes.text.tag,
    color: "surface",
    plate: "ink",
    ways: [ABOVE, BELOW, ...BESIDE],
    isNeeded: true,
  },
  link: {
    size: sizes.text.link,
    color: "surface",
    plate: "ink",
    ways: [ON, ...BESIDE],
    isNeeded: true,
  },
  playing: { size: sizes.text.playing, color: "ink", plate: "", ways: BESIDE, isNeeded: false },
  caption: {
    size: sizes.text.caption,
    color: "ink",
    plate: "",
    ways: [BELOW, ABOVE],
    isNeeded: false,
  },
  lit: { size: sizes.text.lit, color: "ink", plate: "", ways: BESIDE, isNeeded: false },
  faint: { size: sizes.text.faint, color: "muted", plate: "", ways: BESIDE, isNeeded: false },
};
const ORDER = Object.keys(ROLES);

/**
 * The area that two boxes share.
 * @param {Box} a
 * @param {Box} b
 */
export function overlap(a, b) {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  if (width <= 0) return 0;
  return width * Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y));
}

/**
 * @param {Point} at
 * @param {number} reach
 * @returns {Box}
 */
export const around = ({ x, y }, reach) => ({
  x: x - reach,
  y: y - reach,
  width: 2 * reach,
  height: 2 * reach,
});

/**
 * @param {Painter} painter
 * @param {Label[]} labels
 * @param {{sacred: Box[], solid: Box[], faint: Box[]}} taken the boxes that labels avoid. They
 *   keep off `sacred` ones at almost any cost, off `solid` ones if they can, and off `faint` ones last
 */
export function paintLabels(painter, labels, taken) {
  const { pen, view } = painter;
  const sacred = [...taken.sacred];
  /** @type {(box: Box, others: Box[]) => number} */
  const cover = (box, others) => others.reduce((sum, other) => sum + overlap(box, other), 0);
  const ranked = labels.toSorted(
    (a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role) || (b.weight ?? 0) - (a.weight ?? 0),
  );
  const most =
    sizes.most.optionalLabels[painter.isFar ? "far" : painter.isFaded("") ? "faded" : "plain"];
  const isSmall = painter.isFar || (painter.hasNames && painter.radius < sizes.text.smallest);
  const isAmongDots = painter.isStage && isSmall && !view.playhead.state.size;
  let optional = 0;
  for (const label of ranked) {
    const { color, plate, isNeeded, ...role } = ROLES[label.role];
    if (!isNeeded && ++optional > most) break;
    const size = Math.max(12, role.size * view.palette.unit);
    const width = pen.measure(label.text, size) + (plate ? 0.7 : 0.2) * size;
    let [best, least] = [/** @type {Box | null} */ (null), Infinity];
    for (const box of spots(painter, label, width, (plate ? 1.4 : 1.05) * size)) {
      const hard = 1000 * cover(box, sacred) + 20 * cover(box, taken.solid);
      if (hard && !isNeeded) continue;
      const cost = hard + cover(box, taken.faint) + box.detour;
      if (cost < least) [best, least] = [box, cost];
      if (!cost) break;
    }
    if (!best || (least && !isNeeded && optional > sizes.most.labelsOverDots)) continue;
    sacred.push(best);
    const center = { x: best.x + best.width / 2, y: best.y + best.height / 2 };
    const away = Math.max(
      Math.abs(center.x - label.at.x) - best.width / 2,
      Math.abs(center.y - label.at.y) - best.height / 2,
    );
    if (away > label.gap + 6) pen.leader(center, label.at, label.gap);
    // Among bare dots, a name must say which one is meant.
    const dot = Math.max(2.4 * view.palette.unit, painter.isCloud ? 0 : 0.62 * painter.radius);
    if (isAmongDots && !isNeeded && label.isBare) pen.discs([label.at], dot, "ink");
    if (plate) pen.box(best, 5, { fill: plate });
    pen.text(label.text, center, size, color, {
      isOutlined: !plate,
      weight: label.role === "named" ? 700 : 600,
    });
    painter.written.push({ ...best, subject: label.subject, text: label.text, size });
  }
}

/**
 * The boxes that a label could take, around its node and within the pane.
 * A needed label may also stand off, at the end of a line.
 * @param {Painter} painter
 * @param {Label} label
 * @param {number} width
 * @param {number} height
 */
function* spots({ area }, { at, gap, role }, width, height) {
  const { ways, isNeeded } = ROLES[role];
  for (const detour of isNeeded ? [0, 18, 40, 70] : [0]) {
    for (const way of ways) {
      const angle = (way * Math.PI) / 4;
      const [dx, dy] = way === ON ? [0, 0] : [Math.cos(angle), Math.sin(angle)];
      const reach = gap + 2 + detour;
      const x = at.x + dx * reach + ((Math.round(dx) - 1) * width) / 2;
      const y = at.y + dy * reach + ((Math.round(dy) - 1) * height) / 2;
      const left = Math.max(area.x, Math.min(area.x + area.width - width, x));
      const top = Math.max(area.y, Math.min(area.y + area.height - height, y));
      if (isNeeded || (left === x && top === y))
        yield { x: left, y: top, width, height, detour: 90 * detour };
    }
  }
}
