/** Lines around parts of the stage. A line is a wide blob with a narrower one cut out of it. */

import { segments } from "./backdrop.js";

/** @import { Painter } from "./painter.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Outline, Point, Style } from "../types.js" */

const MOST_GROWING = 200; // pairs; more would not fit into a frame, and fade in instead
const MOST_ROUNDED = 400; // in a cloud of dots; more are marked by plain lines, which is far quicker
const NECK = 0.45; // of the reach, along a tie
const SLANT = 38; // degrees, of the stripes that dash a line; no lattice runs this way

/** @param {Painter} painter */
export function paintOutlines(painter) {
  const { film, state, step, index, progress } = painter.view.playhead;
  const shown = painter.isStage ? (film.outlines ?? []).filter(({ id }) => state.get(id)) : [];
  if (!shown.length || painter.flight) return;
  const isNew = (/** @type {Outline} */ { id }) => index > 0 && progress < 1 && step.changes?.[id];
  const [fresh, { change }] = [shown.filter(isNew), painter.moment];
  const grows = fresh.reduce((sum, { pairs }) => sum + pairs.length, 0) <= MOST_GROWING;
  const resting = grows ? shown.filter((outline) => !isNew(outline)) : shown;
  const strength = !grows && fresh.length === shown.length ? change : 1;
  if (resting.length) painter.pen.faded(strength, () => paintResting(painter, resting));
  if (grows) paintGroups(painter, fresh, change, painter.pen);
}

/**
 * Outlines at rest are painted once, and then copied for as long as nothing moves.
 * @param {Painter} painter
 * @param {Outline[]} outlines
 */
function paintResting(painter, outlines) {
  const { film, state, index } = painter.view.playhead;
  const { layer } = painter.outlines;
  const styles = outlines.map(({ id }) => id + state.get(id));
  const inputs = [film.key, painter.radius, painter.isCloseUp && index, styles];
  layer.update(painter, inputs, (pen) => paintGroups(painter, outlines, 1, pen));
  layer.copyTo(painter.pen);
}

/**
 * Outlines of one style merge where they touch, and show through those of another.
 * @param {Painter} painter
 * @param {Outline[]} outlines
 * @param {number} growth from 0 to 1
 * @param {Pen} target
 */
function paintGroups(painter, outlines, growth, target) {
  const { palette, playhead } = painter.view;
  // From far out they are tight and thin, or many small ones would look like one giant.
  const weight = Math.max(0.4, Math.min(1, painter.roomyRadius / 5));
  const radius = Math.min(painter.radius, painter.roomyRadius);
  const usual = Math.max(1.5 * radius, radius + 3 * weight);
  for (const name of new Set(outlines.map(({ id }) => playhead.state.get(id) ?? ""))) {
    const style = playhead.film.styles[name];
    const own = outlines.filter(({ id }) => playhead.state.get(id) === name);
    const isNear = nearTheView(painter, 2 * usual);
    const shapes = own.flatMap((outline) => shapesOf(painter, outline)).filter(isNear);
    // Across a large close-up, the ties would run together and leave only shards of a line.
    const tied = painter.isCloseUp && painter.drawing.isDense ? [] : own;
    const ties = tied.flatMap((outline) => waysOf(painter, outline.ties ?? [])).filter(isNear);
    if (painter.isCloud && shapes.length > MOST_ROUNDED) {
      const lines = [...shapes, ...ties].map(
        ([from, to]) => /** @type {[Point, Point]} */ ([from, to]),
      );
      const color = style.stroke ?? "ink";
      target.lines(lines, { stroke: color, width: 1 });
      target.dots(shapes.flat(), 1.3 * palette.unit + 1, color);
      continue;
    }
    const reach = Math.max(0.1, growth * usual * (style.size ?? 1));
    const pen = painter.outlines.scratch.clear(painter.pen);
    const { context } = pen;
    /** @type {(rim: number, color: string) => void} */
    const blob = (rim, color) => {
      pen.blob(shapes, reach + rim, color);
      pen.blob(ties, NECK * reach + rim, color);
    };
    blob((style.width ?? 1) * weight * palette.unit, style.stroke ?? "ink");
    context.globalCompositeOperation = "destination-out";
    cutDashes(painter, context, style);
    blob(0, "ink");
    context.globalCompositeOperation = "source-over";
    if (style.fill) blob(0, style.fill);
    painter.outlines.scratch.copyTo(target);
  }
}

/**
 * @param {Painter} painter
 * @param {Outline} outline
 * @returns {Point[][]}
 */
function shapesOf(painter, { pairs, regions = [] }) {
  const nodes = regions.flatMap((id) => painter.nodes.get(id) ?? []);
  return [
    ...waysOf(painter, pairs),
    ...nodes.filter((node) => node.region).map((node) => painter.outline(node)),
  ];
}

/** @type {(painter: Painter, pairs: [string, string][]) => Point[][]} */
const waysOf = (painter, pairs) =>
  pairs.flatMap(([from, to]) => {
    const isHidden = painter.isCloseUp && (painter.minor.has(from) || painter.minor.has(to));
    return isHidden || !painter.isShown({ from, to }) ? [] : segments(painter, from, to);
  });

/**
 * @param {Painter} painter
 * @param {number} margin
 * @returns {(shape: Point[]) => boolean}
 */
function nearTheView(painter, margin) {
  const { width, height } = painter.camera.size;
  /** @type {(shape: Point[], axis: "x" | "y", end: number) => boolean} */
  const crosses = (shape, axis, end) =>
    shape.some((at) => at[axis] > -margin) && shape.some((at) => at[axis] < end + margin);
  return (shape) => crosses(shape, "x", width) && crosses(shape, "y", height);
}

/**
 * @param {Painter} painter
 * @param {CanvasRenderingContext2D} context
 * @param {Style} style
 */
function cutDashes({ camera, view }, context, { dash }) {
  if (!dash) return;
  const [on, off] = dash.map((length) => length * view.palette.unit);
  const far = camera.size.width + camera.size.height;
  context.save();
  context.rotate((SLANT * Math.PI) / 180);
  for (let x = on; x < far; x += on + off) context.fillRect(x, -far, off, 2 * far);
  context.restore();
}
