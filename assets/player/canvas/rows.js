/** Edges as rows of their vertices or literals, the current ones first. */

import { grouped } from "../numbers.js";
import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { Box, Style, SceneRow, SceneNode } from "../types.js" */

const PLAIN = { fill: "faint-wash", stroke: "faint", text: "muted" };

/**
 * @param {Painter} painter
 * @param {Box} area
 */
export function paintRows(painter, area) {
  const { pen, view } = painter;
  const { unit } = view.palette;
  const [size, line] = [Math.max(12, sizes.rows.text * unit), sizes.rows.line * unit];
  const rows = inOrder(painter);
  /** @type {(text: string) => number} */
  const widthOf = (text) => Math.max(1.7 * size, pen.measure(text, size) + 0.8 * size);
  // From a fixed sample of all rows, so that the columns stay where they are.
  const table = painter.drawing.table ?? [];
  const sample = table.filter((_, place) => place % Math.ceil(table.length / 60) === 0);
  const head = Math.min(
    sizes.rows.longestHead * unit,
    area.width / 2.6,
    Math.max(...sample.map((row) => widthOf(labelOf(painter, row)) + size)),
  );
  const lengths = sample.map((row) =>
    chipsOf(painter, row).reduce((sum, { text }) => sum + widthOf(text) + 3, 0),
  );
  const usual = lengths.sort((a, b) => a - b)[Math.floor(0.85 * (lengths.length - 1))] ?? 0;
  const columns = Math.max(1, Math.floor(area.width / (head + usual + 1.6 * size)));
  const [width, lines] = [area.width / columns, Math.floor((area.height - 1.2 * size) / line)];

  pen.box({ x: area.x - 4, y: area.y - 4, width: area.width + 16, height: area.height + 24 }, 0, {
    fill: "surface",
  });
  const focus = new Set(view.playhead.step.focus);
  let [column, next, shown] = [0, 0, 0];
  for (const row of rows) {
    if (next >= lines) [column, next] = [column + 1, 0];
    if (column >= columns) break;
    const corner = { x: area.x + column * width, y: area.y + next * line };
    const most = Math.min(
      lines - next,
      focus.has(row.id) && focus.size < 5 ? sizes.rows.mostLinesInFocus : 1,
    );
    const flowed = flow(painter, row, widthOf, width - head - size, most);
    if (focus.has(row.id) && focus.size <= sizes.rows.mostHighlighted) {
      pen.box({ ...corner, width: width - 4, height: flowed.lines * line - 1 }, 5, {
        fill: "focus-soft",
      });
    }
    const style = styleOf(painter, row.id);
    const text = [labelOf(painter, row), style.mark].filter(Boolean).join(" ");
    const box = { x: corner.x + 2, y: corner.y + 2, width: head, height: line - 5 };
    paintChip(painter, { id: row.id, label: row.label, x: 0, y: 0 }, text, box, size);
    for (const { node, text, isTrue, x, place } of flowed.chips) {
      const at = {
        x: box.x + head + 0.5 * size + x,
        y: box.y + place * line,
        width: widthOf(text),
        height: box.height,
      };
      if (node) paintChip(painter, node, text, at, size, isTrue);
      else pen.text(text, { x: at.x + at.width / 2, y: at.y + at.height / 2 }, size, "muted");
    }
    [next, shown] = [next + flowed.lines, shown + 1];
  }
  const at = { x: area.x + 4, y: area.y + lines * line + 0.6 * size };
  const more = `and ${grouped(rows.length - shown)} more`;
  if (shown < rows.length) pen.text(more, at, size, "muted", { align: "left" });
}

/**
 * The rows: first those in focus, then those with a vertex in focus, then the most urgent.
 * @param {Painter} painter
 */
function inOrder(painter) {
  const { film, state, step } = painter.view.playhead;
  const [featured, focus] = [new Set(painter.cast.featured(step)), new Set(step.focus)];
  const [first = ""] = focus;
  /** @param {SceneRow} row */
  const urgency = ({ id, members }) =>
    (id === first ? 400 : 0) +
    (focus.has(id) ? 100 : 0) +
    (featured.has(id) ? 200 : 0) +
    (members.includes(first) ? 50 : 0) +
    (film.styles[state.get(id) ?? ""]?.width ?? 0);
  const rows = (painter.drawing.table ?? []).filter((row) => painter.isShown(row));
  const urgencies = new Map(rows.map((row) => [row, urgency(row)]));
  return rows.sort((a, b) => (urgencies.get(b) ?? 0) - (urgencies.get(a) ?? 0));
}

/**
 * @param {Painter} painter
 * @param {{id: string, label: string}} thing
 */
const labelOf = ({ view }, { id, label }) => view.playhead.state.get(`${id}#label`) ?? label;

/**
 * @param {Painter} painter
 * @param {string} id
 * @returns {Style}
 */
function styleOf({ view, moment }, id) {
  const style = view.playhead.film.styles[moment.stateOf(id) ?? ""];
  return style?.text ? style : PLAIN;
}

/**
 * @param {Painter} painter
 * @param {SceneRow} row
 */
function chipsOf(painter, { members, signs }) {
  return members.flatMap((id, place) => {
    const node = painter.nodes.get(id);
    if (!node) return [];
    const text = `${signs?.[place] === false ? "¬" : ""}${labelOf(painter, node)}`;
    return {
      node,
      text,
      isTrue: signs && painter.moment.stateOf(id) === String(signs[place]),
    };
  });
}

/**
 * Lay out as many of a row's vertices as fit, the featured ones first, and a count of the rest.
 * @param {Painter} painter
 * @param {SceneRow} row
 * @param {(text: string) => number} widthOf
 * @param {number} room
 * @param {number} most lines
 */
function flow(painter, row, widthOf, room, most) {
  const own = chipsOf(painter, row).map((chip) => {
    const figure = painter.figureOf(chip.node);
    return figure ? { ...chip, text: `${chip.text}: ${figure}` } : chip;
  });
  if (own.reduce((sum, { text }) => sum + widthOf(text) + 3, 0) > room) {
    const featured = new Set(painter.cast.featured(painter.view.playhead.step));
    own.sort((a, b) => Number(featured.has(b.node.id)) - Number(featured.has(a.node.id)));
  }
  /** @type {{node?: SceneNode, text: string, isTrue?: boolean, x: number, place: number}[]} */
  const chips = [];
  let [x, place] = [0, 0];
  for (const chip of own) {
    const left = own.length + (row.more ?? 0) - chips.length;
    const spare = place + 1 === most && left > 1 ? widthOf(`+${left}`) : 0;
    if (x && x + widthOf(chip.text) + spare > room) {
      if (place + 1 === most) break;
      [x, place] = [0, place + 1];
    }
    chips.push({ ...chip, x, place });
    x += widthOf(chip.text) + 3;
  }
  const left = own.length + (row.more ?? 0) - chips.length;
  if (left) chips.push({ text: `+${left}`, x, place });
  return { chips, lines: place + 1 };
}

/**
 * Paint a name in a box. The box is round if the node is a circle, and otherwise has corners.
 * @param {Painter} painter
 * @param {SceneNode} node
 * @param {string} text
 * @param {Box} box
 * @param {number} size
 */
function paintChip(painter, node, text, box, size, isTrue = false) {
  const { pen, view } = painter;
  const style = styleOf(painter, node.id);
  const corner =
    style.shape === "circle" || (style === PLAIN && node.id.startsWith("v")) ? box.height / 2 : 3;
  const center = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  pen.scaled(center, painter.moment.poseOf(node), () => {
    pen.box(box, corner, { fill: "surface" });
    pen.box(box, corner, style, 0.7);
    // Narrowed and not cut, since any of its letters may be what tells it from another name.
    pen.text(text, center, size, style.text ?? "ink", { room: box.width - 0.4 * size });
  });
  if (isTrue) {
    const y = box.y + box.height + 1.6;
    pen.line(
      { x: box.x, y },
      { x: box.x + box.width, y },
      view.playhead.film.styles["literal true"],
    );
  }
  const isPointed = node.id === view.hovered;
  if (isPointed || (node.id === view.playhead.step.focus?.[0] && node.id.startsWith("v"))) {
    pen.box(box, corner, { stroke: isPointed ? "accent" : "pointer", width: 2.4 });
  }
  painter.written.push({ ...box, subject: node.id, text, size });
  painter.chips.push({ box, node });
}
