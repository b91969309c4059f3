/** The pictures that Python can ask for. They lay out in shapes what the player lays out in HTML. */

import { legendOf, paintSign, titlesInUse } from "../player/canvas/legend.js";
import { Pen } from "../player/canvas/pen.js";
import { Recording, widthOf } from "./recording.js";
import { paletteOf, record, Still } from "./still.js";

/** @import { Entry } from "../player/canvas/legend.js" */
/** @import { Picture } from "../player/canvas/picture.js" */
/** @import { Playhead } from "../player/playback/playhead.js" */
/** @import { Box, Drawing, Point, Size } from "../player/types.js" */
/** @import { Order } from "./still.js" */

/** A stretch of text in one weight and color. @typedef {[string, number, string]} Run */

const SLIDE = { width: 1280, height: 720 };
const GAP = 14;
const HEADING = 34; // of a pane; a second line adds the next
const LINE = 19;
const FOOTER = 88; // the least room for the sentence
const LEGEND_ROW = 24;
const STAGE_SHARE = 0.62;
const [PLAIN, SEMIBOLD, BOLD] = [400, 600, 700];
const LEADING = 1.25;

/**
 * One step as a 16:9 slide: the stage, the side pane, the legend and the step's sentence.
 * @param {Order} order
 */
export function slide(order) {
  const [still, sheet] = [new Still(order), new Sheet(SLIDE, order)];
  const entries = legendOf(order.scene.film, 1);
  const room = SLIDE.width - 2 * GAP;
  const legend = legendHeight(entries, room);
  const most = {
    width: still.panel ? STAGE_SHARE * room : room,
    height: SLIDE.height - FOOTER - legend - 1.5 * GAP - HEADING,
  };
  // The stage keeps the shape that it has on the screen, so that it shows just the same.
  const size = still.onScreen?.size ?? most;
  const zoom = Math.min(most.width / size.width, most.height / size.height);
  const [width, height] = [zoom * size.width, zoom * size.height + HEADING];
  const stage = still.stage(size);
  const x = still.panel ? GAP : (SLIDE.width - width) / 2;
  paintStage(sheet, still, stage, { x, y: GAP, width, height });
  const beside = { x: width + 2 * GAP, y: GAP, width: room - width - GAP, height };
  if (still.panel) paintSide(sheet, still, still.panel, beside);
  paintLegend(sheet, stage, entries, { x: GAP, y: height + 1.5 * GAP }, room);
  paintSentence(sheet, still, height + legend + 1.5 * GAP);
  return sheet.finish(still);
}

/**
 * All of the stage, with its legend below, to stand inside a page.
 * @param {Order & {size: Size, unit: number}} order
 */
export function figure(order) {
  const { scene, size, unit } = order;
  const [still, entries] = [new Still(order), legendOf(scene.film, 1)];
  const below = scene.film.legend.length ? legendHeight(entries, size.width) : 0;
  const sheet = new Sheet({ ...size, height: size.height + below }, order);
  still.view.palette.unit = unit;
  const stage = still.picture(still.whole, size);
  sheet.recording.place(record(stage), { x: 0, y: 0, ...size });
  paintLegend(sheet, stage, entries, { x: 0, y: size.height }, size.width);
  return sheet.finish(still);
}

/** The blank on which the panes are placed, and the words around them are written. */
class Sheet {
  /**
   * @param {Size} size
   * @param {Order} order
   */
  constructor(size, { colors }) {
    this.recording = new Recording(size);
    this.pen = new Pen(this.recording.context, paletteOf(colors, 1));
    this.pen.box({ x: 0, y: 0, ...size }, 0, { fill: "surface" });
  }

  /** The sheet as Python reads it, with the step's sentence as its title. @param {Still} still */
  finish({ view }) {
    const { lead, text = "" } = view.playhead.step;
    const { width, height, shapes } = this.recording;
    return { title: `${lead} ${text}`.trim(), width, height, shapes };
  }

  /**
   * @param {Run[]} line
   * @param {Point} start the middle of its left end
   * @param {number} size
   */
  write(line, { x, y }, size) {
    for (const [text, weight, color] of line) {
      this.pen.text(text.trimEnd(), { x, y }, size, color, { align: "left", weight });
      x += widthOf(text, size, weight);
    }
  }

  /**
   * @param {Box} box
   * @param {Run[][]} heading its lines, each cut to the width of the box
   * @param {Recording} picture it is scaled to fill the rest of the box
   */
  pane(box, heading, picture) {
    const top = HEADING + (heading.length - 1) * LINE;
    this.recording.place(picture, { ...box, y: box.y + top, height: box.height - top });
    heading.forEach((runs, place) => {
      const [line = []] = wrapped(runs, box.width - 2 * GAP, 15, 1);
      this.write(line, { x: box.x + GAP, y: box.y + (place + 1) * LINE }, 15);
    });
    this.pen.box(box, 9, { stroke: "border", width: 1.2 });
  }
}

/**
 * @param {Sheet} sheet
 * @param {Still} still
 * @param {Picture} stage
 * @param {Box} box
 */
function paintStage(sheet, still, stage, box) {
  const near = record(stage);
  const far = still.fromFar(stage, near);
  if (far) {
    const { palette } = still.view;
    const [pen, { unit }] = [new Pen(far.recording.context, palette), palette];
    /** @type {(text: string, y: number, size: number, weight: number) => void} */
    const write = (text, y, size, weight) =>
      pen.text(text, { x: GAP * unit, y: y * unit }, size * unit, "ink", { align: "left", weight });
    pen.box({ x: 0, y: 0, width: stage.size.width, height: 54 * unit }, 0, { fill: "surface" });
    write(far.lead, 16, 22, BOLD);
    write(far.text.trim(), 39, 15, PLAIN);
  }
  const { flag = "" } = still.view.playhead.film;
  /** @type {Run[]} */
  const heading = [
    [flag, BOLD, "amber-ink"],
    [still.whole.title, PLAIN, "muted"],
  ];
  sheet.pane(box, [heading], far?.recording ?? near);
  return stage;
}

/**
 * The side pane is taller than on the screen, since a slide has no pseudocode or counters.
 * @param {Sheet} sheet
 * @param {Still} still
 * @param {Drawing} panel
 * @param {Box} box
 */
function paintSide(sheet, still, panel, box) {
  const top = HEADING + LINE;
  const { unit } = still.view.palette;
  const picture = still.picture(panel, {
    width: box.width * unit,
    height: (box.height - top) * unit,
  });
  if (still.onScreen?.side) picture.camera.pose = still.onScreen.side;
  /** @type {Run[][]} */
  const heading = [[[panel.title, BOLD, "ink"]], [[panel.subtitle ?? "", PLAIN, "muted"]]];
  sheet.pane(box, heading, record(picture));
}

/**
 * Each entry with its place, in rows.
 * @param {Entry[]} entries
 * @param {number} room
 */
function flowed(entries, room) {
  let [next, y] = [0, 0];
  return entries.map((entry) => {
    const width = entry.width + widthOf(entry.words, 14, PLAIN) + 20;
    if (next && next + width > room) [next, y] = [0, y + LEGEND_ROW];
    next += width;
    return { entry, x: next - width, y };
  });
}

/**
 * Enough for any step, so that the panes keep their size.
 * @type {(entries: Entry[], room: number) => number}
 */
const legendHeight = (entries, room) => (flowed(entries, room).at(-1)?.y ?? 0) + LEGEND_ROW;

/**
 * @param {Sheet} sheet
 * @param {Picture} stage
 * @param {Entry[]} entries
 * @param {Point} corner
 * @param {number} room
 */
function paintLegend(sheet, { painter }, entries, corner, room) {
  const inUse = painter && titlesInUse(painter);
  const listed = entries.filter(({ style }) => inUse?.has(style.title));
  for (const { entry, x, y } of flowed(listed, room)) {
    const at = { x: corner.x + x + 6, y: corner.y + y + 3 };
    paintSign(sheet.pen, entry, at);
    const start = { x: at.x + entry.width + 4, y: at.y + entry.height / 2 };
    sheet.write([[entry.words, PLAIN, "muted"]], start, 14);
  }
}

/**
 * The step's sentence, and below it the remark or the options of a question. The type shrinks to
 * fit, so that the panes are the same size at every step.
 * @param {Sheet} sheet
 * @param {Still} still
 * @param {number} top where the legend ends
 */
function paintSentence(sheet, { view: { playhead } }, top) {
  const { lead, text = "" } = playhead.step;
  const room = SLIDE.width - 3 * GAP;
  const noteSize = playhead.overlay ? 19 : 14;
  const note = wrapped(noteOf(playhead), room, noteSize, playhead.overlay ? 1 : 2);
  const height = SLIDE.height - top - 8 - note.length * LEADING * noteSize;
  /** @type {Run[]} */
  const runs = [
    [lead, BOLD, "ink"],
    [text, PLAIN, "ink"],
  ];
  const most = (/** @type {number} */ size) => Math.floor(height / (LEADING * size));
  const size = [22, 19].find((size) => wrapped(runs, room, size).length <= most(size)) ?? 15;
  const lines = wrapped(runs, room, size, most(size));
  let y = top + (height - lines.length * LEADING * size) / 2;
  for (const line of [...lines, ...note]) {
    const own = note.includes(line) ? noteSize : size;
    sheet.write(line, { x: 1.5 * GAP, y: y + (LEADING * own) / 2 }, own);
    y += LEADING * own;
  }
}

/**
 * @param {Playhead} playhead
 * @returns {Run[]}
 */
function noteOf({ overlay, film: { remark }, position, last }) {
  const options = overlay?.question?.options.map((text, place) => `(${place + 1}) ${text}`);
  if (options) return [[options.join("   "), SEMIBOLD, "accent"]];
  const isDue = remark && !remark.isPending && (remark.isLasting || position === last);
  return isDue ? [[remark.text, PLAIN, remark.tone === "bad" ? "red" : "muted"]] : [];
}

/**
 * Text in lines. What does not fit into `most` of them gives way to an ellipsis.
 * @param {Run[]} runs
 * @param {number} room
 * @param {number} size
 * @returns {Run[][]}
 */
function wrapped(runs, room, size, most = Infinity) {
  /** @type {Run[][]} */
  const lines = [];
  let used = Infinity;
  for (const [text, weight, color] of runs) {
    /** @type {Run | undefined} */
    let run;
    // A word of more than 24 letters may be broken.
    for (const word of `${text} `.match(/[^ ]{1,24} */gu) ?? []) {
      const width = widthOf(word, size, weight);
      if (used + width > room - size) {
        if (lines.length === most) return withEllipsis(lines);
        lines.push([]);
        [used, run] = [0, undefined];
      }
      if (!run) {
        run = ["", weight, color];
        lines[lines.length - 1].push(run);
      }
      run[0] += word;
      used += width;
    }
  }
  return lines;
}

/** @param {Run[][]} lines */
function withEllipsis(lines) {
  const last = lines.at(-1)?.at(-1);
  if (last) last[0] = `${last[0].trimEnd()}…`;
  return lines;
}
