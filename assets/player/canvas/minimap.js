import { bounds } from "./camera.js";
import { overlap } from "./labels.js";
import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { Box, Point } from "../types.js" */

/** A small map of all of the stage, in a corner that the step leaves free. */
export class Minimap {
  /** None while everything is in view. @type {Box | null} */
  box = null;
  #all;

  /** @param {Painter} painter */
  constructor(painter) {
    this.painter = painter;
    this.#all = bounds(painter.drawing.nodes, 1);
  }

  /** @param {Box[]} busy what it should not cover */
  place(busy) {
    const { camera, drawing, view } = this.painter;
    const { x, y, width, height } = this.#all;
    const ends = [
      { x: x + 1, y: y + 1 },
      { x: x + width - 1, y: y + height - 1 },
    ];
    this.box = null;
    if (!drawing.key || drawing.sheet) return;
    if (ends.every((end) => camera.hasInRoom(camera.project(end)))) return;
    const { area } = this.painter;
    const side = Math.min(
      sizes.minimap.longestSide * view.palette.unit,
      area.width / 4.2,
      area.height / 3.4,
    );
    const scale = side / Math.max(width, height);
    const size = {
      width: Math.max(sizes.minimap.shortestSide, width * scale),
      height: Math.max(sizes.minimap.shortestSide, height * scale),
    };
    const spots = [area.height - size.height - 4, 4].flatMap((top) =>
      [area.width - size.width - 8, 8].map((left) => ({ ...size, x: left, y: top })),
    );
    this.box = spots.find((spot) => !busy.some((box) => overlap(box, spot))) ?? null;
  }

  paint() {
    const { box } = this;
    if (!box) return;
    const { camera, drawing, nodes, pen, view } = this.painter;
    const { state, film } = view.playhead;
    const at = (/** @type {Point} */ point) => this.#project(point, box);
    pen.box(box, 5, { fill: "surface", stroke: "faint" });
    /** @type {(id: string) => Point} */
    const end = (id) => at(nodes.get(id) ?? this.#all);
    const links = drawing.edges.length > sizes.minimap.mostLinks ? [] : drawing.edges;
    pen.lines(
      links.map(({ from, to }) => [end(from), end(to)]),
      { stroke: "rule", width: 0.8 },
    );
    const dot = drawing.nodes.length > 200 ? 0.8 : 1.4;
    pen.dots(drawing.nodes.filter(({ id }) => !state.has(id)).map(at), dot, "faint");
    pen.dots(drawing.nodes.filter(({ id }) => state.has(id)).map(at), dot, "muted");
    if (nodes.has(film.root ?? "")) pen.shape(end(film.root ?? ""), 3, { fill: "ink" });

    const { area } = this.painter;
    const corners = [area, { x: area.width, y: area.height }];
    const [start, stop] = corners.map((pixel) => at(camera.unproject(pixel)));
    const [x, y] = [Math.max(box.x, start.x), Math.max(box.y, start.y)];
    const width = Math.min(box.x + box.width, stop.x) - x;
    const height = Math.min(box.y + box.height, stop.y) - y;
    const style = { fill: "line-wash", stroke: "accent", width: 1.4 };
    if (width > 0 && height > 0) pen.box({ x, y, width, height }, 2, style);
  }

  /** The point of the drawing under a pixel of the map. @param {Point} pixel */
  pointAt(pixel) {
    const { box } = this;
    if (!box || !overlap(box, { ...pixel, width: 1, height: 1 })) return null;
    const { x, y, width, height } = this.#all;
    return {
      x: x + ((pixel.x - box.x) / box.width) * width,
      y: y + ((pixel.y - box.y) / box.height) * height,
    };
  }

  /**
   * @param {Point} point
   * @param {Box} box
   */
  #project(point, box) {
    const { x, y, width, height } = this.#all;
    return {
      x: box.x + ((point.x - x) / width) * box.width,
      y: box.y + ((point.y - y) / height) * box.height,
    };
  }
}
