import { Camera } from "./camera.js";
import { Painter } from "./painter.js";

/** @import { View } from "./painter.js" */
/** @import { Drawing, Point, SceneNode } from "./types.js" */

/** One pane's picture: a camera, a painter, and what lies under the pointer. */
export class Board {
  /** @type {Painter | null} */
  #painter = null;

  /**
   * @param {HTMLElement} container
   * @param {View} view
   * @param {(node: SceneNode | null, event: PointerEvent) => void} onHover
   * @param {(vertex: string) => void} onAsk
   */
  constructor(container, view, onHover, onAsk) {
    this.container = container;
    this.view = view;
    this.camera = new Camera(
      container,
      {
        below: (context) => this.#painter?.below(context),
        node: (id) => this.#painter?.node(id),
        above: () => this.#painter?.above(),
      },
      (at) => {
        const vertex = this.#nodeAt(at)?.vertex;
        if (vertex !== undefined) onAsk(vertex);
      },
    );
    container.onpointermove = (event) => {
      const { left, top } = container.getBoundingClientRect();
      const at = { x: event.clientX - left, y: event.clientY - top };
      const node = event.buttons ? null : this.#nodeAt(at);
      container.style.cursor = node?.vertex === undefined ? "" : "pointer";
      onHover(node, event);
    };
    container.onpointerleave = (event) => onHover(null, event);
  }

  get drawing() {
    return this.#painter?.drawing;
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    this.#painter = new Painter(drawing, this.camera, this.view);
    this.#pad();
    this.camera.show(drawing);
  }

  resize() {
    this.#pad();
    this.camera.resize();
  }

  /** @param {string} id */
  node(id) {
    return this.#painter?.nodes.get(id);
  }

  /** Zoom to everything that the film touches at any step. */
  fitTouched() {
    const { steps } = this.view.reel.film;
    const touched = new Set(steps.flatMap((step) => Object.keys(step.changes ?? {})));
    const nodes = this.drawing?.nodes.filter((node) => touched.has(node.id));
    this.camera.fit(nodes?.length ? nodes : undefined);
  }

  /** The user's ids of the vertices in view. */
  vertices() {
    const inView = this.drawing?.nodes.filter((n) => this.camera.shows(this.camera.project(n)));
    return (inView ?? []).flatMap((node) => node.vertex ?? []);
  }

  /** Where a vertex is in the browser's viewport. @param {string} vertex */
  positionOf(vertex) {
    const node = this.drawing?.nodes.find((candidate) => candidate.vertex === vertex);
    if (!node) return null;
    const { x, y } = this.camera.project(node);
    const { left, top } = this.container.getBoundingClientRect();
    return { x: left + x, y: top + y };
  }

  #pad() {
    const { unit } = this.view.palette;
    const { radius, xTicks, yTicks, notes } = this.drawing ?? {};
    this.camera.padding = radius
      ? { left: 4, right: 4, top: 2, bottom: notes ? 12 * unit : 2 }
      : {
          left: (yTicks ? 52 : 24) * unit,
          right: (yTicks ? 14 : 24) * unit,
          top: (xTicks ? 22 : 25) * unit,
          bottom: (notes ? 36 : xTicks ? 6 : 18) * unit,
        };
  }

  /**
   * The nearest node within reach, or else the region around the point.
   * @param {Point} at
   */
  #nodeAt(at) {
    const painter = this.#painter;
    if (!painter) return null;
    /** @type {SceneNode | null} */
    let nearest = null;
    let reach = Math.max(1.25 * painter.radius, 9);
    const shown = painter.drawing.nodes.filter((node) => painter.isShown(node));
    for (const node of shown) {
      const { x, y } = this.camera.project(node);
      const distance = Math.hypot(x - at.x, y - at.y);
      if (distance < reach) [nearest, reach] = [node, distance];
    }
    return nearest ?? shown.find((node) => contains(painter.outline(node), at)) ?? null;
  }
}

/**
 * @param {Point[]} corners of a convex outline, clockwise
 * @param {Point} at
 */
function contains(corners, at) {
  return (
    corners.length > 2 &&
    corners.every((from, place) => {
      const to = corners[(place + 1) % corners.length];
      return (to.x - from.x) * (at.y - from.y) >= (to.y - from.y) * (at.x - from.x);
    })
  );
}
