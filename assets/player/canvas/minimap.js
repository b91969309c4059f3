import { bounds } from "./camera.js";
import { around, overlap } from "./labels.js";
import sizes from "./sizes.json" with { type: "json" };

/** @import { Painter } from "./painter.js" */
/** @import { Box, Drawing, Point } from "../types.js" */

/** A small map of all of the stage, in a corner that the step leaves free. */
export class Minimap {
  /** Where the map is. There is none while everything is in view. @type {Box | null} */
  box = null;
  #all;
  #whole;
  #nodes;
  /** A sample of the nodes, enough to show the stage's shape. */
  #dots;

  /**
   * @param {Painter} painter
   * @param {Drawing} whole
   */
  constructor(painter, whole) {
    this.painter = painter;
    this.#whole = whole;
    this.#all = bounds(whole.nodes, 1);
    this.#nodes = new Map(whole.nodes.map((node) => [node.id, node]));
    const dots = whole.nodes.filter(({ vertex }) => vertex || !whole.isCrowd);
    const every = Math.ceil(dots.length / sizes.minimap.mostDots);
    this.#dots = dots.filter((_, place) => place % every === 0);
  }

  /** @param {Box[]} busy what it should not cover */
  place(busy) {
    const { camera, view, isCloseUp } = this.painter;
    const { x, y, width, height } = this.#all;
    const ends = [
      { x: x + 1, y: y + 1 },
      { x: x + width - 1, y: y + height - 1 },
    ];
    this.box = null;
    if (!this.#whole.key || this.#whole.sheet) return;
    if (!isCloseUp && ends.every((end) => camera.hasInRoom(camera.project(end)))) return;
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
    // A close-up fills the pane, so the map takes the corner that it needs least.
    const pixels = isCloseUp
      ? this.painter.drawing.nodes.map((node) => around(camera.project(node), 16))
      : [];
    const hidden = new Map(
      spots.map((spot) => [spot, pixels.filter((box) => overlap(box, spot)).length]),
    );
    spots.sort((a, b) => (hidden.get(a) ?? 0) - (hidden.get(b) ?? 0));
    this.box = spots.find((spot) => !busy.some((box) => overlap(box, spot))) ?? null;
  }

  paint() {
    const { box } = this;
    if (!box) return;
    const { camera, pen, view, isCloseUp } = this.painter;
    const [drawing, nodes] = [this.#whole, this.#nodes];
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
    const seen = [...state.keys()].flatMap((id) => nodes.get(id) ?? []);
    pen.dots(this.#dots.map(at), dot, "faint");
    pen.dots(seen.filter(({ vertex }) => vertex).map(at), Math.max(1, dot), "accent");
    if (nodes.has(film.root ?? ""))
      pen.shape(end(film.root ?? ""), 3, { fill: "ink", stroke: "surface", width: 2 });
    // A close-up may lack the vertices that match what is typed.
    if (isCloseUp) return pen.discs(view.matches.map(at), 3, "pointer");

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
