/** Lines around parts of the stage. A line is a wide blob with a narrower one cut out of it. */

import { segments } from "./backdrop.js";
import { Pen } from "./pen.js";

/** @import { Painter } from "./painter.js" */
/** @import { Outline, Point, Style } from "../types.js" */

const MOST_GROWING = 200; // pairs; more would not fit into a frame, and fade in instead
const MOST_ROUNDED = 400; // in a cloud of dots; more are marked by plain lines, which is far quicker
const NECK = 0.45; // of the reach, along a tie
const SLANT = 38; // degrees, of the stripes that dash a line; no lattice runs this way

/**
 * Those at rest are painted once, and then copied for as long as nothing moves.
 * @type {WeakMap<object, {key: string, film: object, painter: Painter, layer: OffscreenCanvas}>}
 */
const painted = new WeakMap();
/** @type {OffscreenCanvas | undefined} */
let scratch;

/** @param {Painter} painter */
export function paintOutlines(painter) {
  const { film, state, step, index, progress } = painter.view.playhead;
  const shown = painter.isStage ? (film.outlines ?? []).filter(({ id }) => state.get(id)) : [];
  if (!shown.length || painter.flight) return;
  const isNew = (/** @type {Outline} */ { id }) => index > 0 && progress < 1 && step.changes?.[id];
  const { context } = painter.pen;
  const [fresh, { change }] = [shown.filter(isNew), painter.moment];
  const grows = fresh.reduce((sum, { pairs }) => sum + pairs.length, 0) <= MOST_GROWING;
  const resting = grows ? shown.filter((outline) => !isNew(outline)) : shown;
  const strength = !grows && fresh.length === shown.length ? change : 1;
  if (resting.length) painter.pen.faded(strength, () => copy(layerOf(painter, resting), context));
  if (grows) paintGroups(painter, fresh, change, context);
}

/**
 * @param {Painter} painter
 * @param {Outline[]} outlines
 */
function layerOf(painter, outlines) {
  const { camera, pen, radius, view } = painter;
  const { film, state } = view.playhead;
  const { width, height } = pen.context.canvas;
  const corners = [0, 1].map((far) => camera.project({ x: far, y: far }));
  const look = [width, height, radius, view.palette.unit, view.palette.color("ink")];
  const key = JSON.stringify([
    corners,
    look,
    painter.isCloseUp && view.playhead.index,
    outlines.map(({ id }) => id + state.get(id)),
  ]);
  const known = painted.get(camera);
  if (known?.key === key && known.film === film && known.painter === painter) return known.layer;
  const layer = cleared(known?.layer, pen.context);
  paintGroups(painter, outlines, 1, contextOf(layer));
  painted.set(camera, { key, film, painter, layer });
  return layer;
}

/**
 * Those of one style merge where they touch, and show through those of another.
 * @param {Painter} painter
 * @param {Outline[]} outlines
 * @param {number} growth from 0 to 1
 * @param {CanvasRenderingContext2D} target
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
      const [pen, color] = [new Pen(target, palette), style.stroke ?? "ink"];
      pen.lines(lines, { stroke: color, width: 1 });
      pen.dots(shapes.flat(), 1.3 * palette.unit + 1, color);
      continue;
    }
    const reach = Math.max(0.1, growth * usual * (style.size ?? 1));
    scratch = cleared(scratch, painter.pen.context);
    const context = contextOf(scratch);
    const pen = new Pen(context, palette);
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
    copy(scratch, target);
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

/**
 * An empty canvas with the size and the scale of another.
 * @param {OffscreenCanvas | undefined} canvas
 * @param {CanvasRenderingContext2D} like
 */
function cleared(canvas = new OffscreenCanvas(1, 1), like) {
  canvas.width = like.canvas.width || 1;
  canvas.height = like.canvas.height || 1;
  contextOf(canvas).setTransform(like.getTransform());
  return canvas;
}

/** @param {OffscreenCanvas} canvas */
const contextOf = (canvas) =>
  /** @type {CanvasRenderingContext2D} */ (/** @type {unknown} */ (canvas.getContext("2d")));

/**
 * @param {OffscreenCanvas} canvas
 * @param {CanvasRenderingContext2D} target
 */
function copy(canvas, target) {
  target.save();
  target.resetTransform();
  target.drawImage(canvas, 0, 0);
  target.restore();
}
