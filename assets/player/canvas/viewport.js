import { segments } from "./backdrop.js";
import { bounds } from "./camera.js";
import { around, overlap } from "./labels.js";
import { LiveCamera } from "./live-camera.js";
import { Painter } from "./painter.js";
import { Picture } from "./picture.js";

/** @import { View } from "./painter.js" */
/** @import { Drawing, Point, SceneEdge, SceneNode } from "../types.js" */

const READABLE_RADIUS = 9.5; // pixels, for a number to fit inside
const DEAD_CENTER = 1.5; // pixels
const LINK_REACH = 9; // pixels

/**
 * A picture on the screen: it repaints while anything moves, and knows what lies under the pointer.
 * @extends {Picture<LiveCamera>}
 */
export class Viewport extends Picture {
  #request = 0;
  /** A click on the map of a close-up. */
  onMapClicked = () => {};

  /**
   * @param {HTMLElement} container
   * @param {View} view
   * @param {(node: SceneNode | null, event: PointerEvent) => void} onHover
   * @param {(node: SceneNode | null, at: Point) => void} onClick with a point of the drawing
   */
  constructor(container, view, onHover, onClick) {
    const camera = new LiveCamera(
      container,
      (context) => this.#paint(context),
      (at) => {
        const spot = this.painter?.minimap.pointAt(at);
        if (!spot) return onClick(this.nodeAt(at), camera.unproject(at));
        if (this.painter?.isCloseUp) return this.onMapClicked();
        camera.grab();
        camera.glideTo({ ...camera.frame, ...spot });
      },
    );
    super(view, camera);
    this.container = container;
    container.onpointermove = (event) => {
      const pixel = this.pixelOf(event);
      const node = event.buttons ? null : this.nodeAt(pixel);
      const isOnMap = this.painter?.minimap.pointAt(pixel);
      container.style.cursor = node?.vertex !== undefined || isOnMap ? "pointer" : "";
      onHover(node, event);
    };
    container.onpointerleave = (event) => onHover(null, event);
  }

  /**
   * While a step is in motion, each frame asks for the next.
   * @param {CanvasRenderingContext2D} context
   */
  #paint(context) {
    const { playhead } = this.view;
    playhead.tick();
    this.painter?.paint(context);
    cancelAnimationFrame(this.#request);
    const isMoving = Boolean(playhead.motion ?? this.painter?.flight);
    this.container.toggleAttribute("data-moving", isMoving);
    if (!isMoving) return document.removeEventListener("keydown", this.#finish, true);
    document.addEventListener("keydown", this.#finish, { capture: true, once: true });
    this.#request = requestAnimationFrame(this.#repaint);
  }

  #repaint = () => {
    if (this.container.isConnected) this.camera.redraw();
  };

  /** A key ends all motion. The frame that shows this is already asked for. */
  #finish = () => {
    this.view.playhead.rest();
    if (this.painter) this.painter.flight = null;
  };

  /** On an endless sheet: the vertex in the middle of the view, once its center has left the middle. */
  newCenter() {
    const center = this.node(this.drawing?.sheet?.center ?? "");
    if (!center || !this.drawing) return undefined;
    const { width, height } = this.camera.size;
    /** @param {SceneNode} node */
    const away = (node) => {
      const { x, y } = this.camera.project(node);
      return Math.max(Math.abs(x / width - 0.5), Math.abs(y / height - 0.5));
    };
    const vertices = this.drawing.nodes.filter((node) => node.vertex !== undefined);
    const nearest = vertices.reduce((best, node) => (away(node) < away(best) ? node : best));
    return away(center) > away(nearest) + 0.1 ? nearest.vertex : undefined;
  }

  /** Swap in another drawing, leaving the camera as it is. @param {Drawing} drawing */
  revise(drawing) {
    this.painter = new Painter(drawing, this.camera, this.view);
    this.camera.redraw();
  }

  /** @param {PointerEvent} event */
  pixelOf({ clientX, clientY }) {
    const { left, top } = this.container.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  get size() {
    return { width: this.container.clientWidth, height: this.container.clientHeight };
  }

  /** Zoom to everything that the film touches at any step. */
  fitTouched() {
    const { steps } = this.view.playhead.film;
    const touched = new Set(steps.flatMap((step) => Object.keys(step.changes ?? {})));
    const nodes = this.drawing?.nodes.filter((node) => touched.has(node.id));
    this.camera.grab();
    this.camera.fit(nodes?.length ? nodes : undefined);
  }

  /** Frame these, unless they are all in view and large enough to read. @param {string[]} ids */
  bringOut(ids) {
    const nodes = ids.flatMap((id) => this.node(id) ?? []);
    const points = nodes.flatMap((node) => [
      node,
      ...(node.region ?? []).map(([x, y]) => ({ x, y })),
    ]);
    const { camera } = this;
    const [frame, box] = [camera.frame, bounds(points, 0.7)];
    const least = READABLE_RADIUS / (this.drawing?.radius ?? 1);
    const span = camera.span(frame.scale);
    const isInView =
      Math.abs(box.x + box.width / 2 - frame.x) <= (span.x - box.width) / 2 + 0.3 &&
      Math.abs(box.y + box.height / 2 - frame.y) <= (span.y - box.height) / 2 + 0.3;
    if (!points.length || (isInView && frame.scale >= least)) return;
    const fitting = Math.min(camera.span(1).x / box.width, camera.span(1).y / box.height);
    const scale = Math.min(fitting, Math.max(least, frame.scale));
    const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2, scale };
    camera.grab();
    camera.glideTo(camera.within(middle, { x: 0.7 * scale, y: 0.7 * scale }));
  }

  /** The user's ids of the vertices in view. */
  vertices() {
    const shown = this.drawing?.nodes.filter((node) => this.painter?.isShown(node));
    const inView = shown?.filter((node) => this.#isOpenTo(this.camera.project(node)));
    return (inView ?? []).flatMap((node) => node.vertex ?? []);
  }

  /** Where a vertex is in the browser's viewport. @param {string} vertex */
  positionOf(vertex) {
    const node = this.drawing?.nodes.find((candidate) => candidate.vertex === vertex);
    return node ? this.inViewport(node) : null;
  }

  /** @param {SceneNode} node */
  inViewport(node) {
    const { x, y } = this.camera.project(node);
    const { left, top } = this.container.getBoundingClientRect();
    return { x: left + x, y: top + y };
  }

  /** The names that are written, each with its box in the browser's viewport. */
  labels() {
    const { left, top } = this.container.getBoundingClientRect();
    return (this.painter?.written ?? []).map((box) => ({
      ...box,
      x: left + box.x,
      y: top + box.y,
    }));
  }

  /** Whether a pixel is in the picture, and under neither the rows nor the map. @param {Point} pixel */
  #isOpenTo(pixel) {
    const { painter } = this;
    return Boolean(
      painter && overlap(painter.area, around(pixel, 0.1)) && !painter.minimap.pointAt(pixel),
    );
  }

  /**
   * The node whose label is there, or the nearest within reach, or else the region around the point.
   * @param {Point} at
   */
  nodeAt(at) {
    const painter = this.painter;
    if (!painter) return null;
    const chip = painter.chips.find(({ box }) => overlap(box, around(at, 1)));
    if (chip) return chip.node;
    if (!this.#isOpenTo(at) || (!painter.isStage && painter.drawing.table)) return null;
    /** @type {SceneNode | null} */
    let nearest = null;
    let reach = Math.max(1.25 * painter.radius, 9);
    const isDrawn = (/** @type {SceneNode} */ node) => painter.isCloseUp || painter.hasRoom(node);
    const shown = painter.drawing.nodes.filter((node) => painter.isShown(node) && isDrawn(node));
    for (const node of shown) {
      const { x, y } = painter.at(node);
      const distance = Math.hypot(x - at.x, y - at.y);
      if (distance < reach) [nearest, reach] = [node, distance];
    }
    // A label may cover other nodes, which can still be hit in their very middle.
    const label = painter.written.findLast((box) => overlap(box, around(at, 0.1)));
    if (label && reach > DEAD_CENTER) nearest = painter.find(label.subject) ?? nearest;
    nearest ??= this.view.playhead.film.asksLinks && painter.isStage ? linkAt(painter, at) : null;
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

/**
 * Each link keeps its stand-in, so that hovering sees no change while it stays there.
 * @type {WeakMap<SceneEdge, SceneNode>}
 */
const standIns = new WeakMap();

/**
 * The link under the pointer, as a node that can be pointed at and asked like a vertex.
 * @param {Painter} painter
 * @param {Point} at
 */
function linkAt(painter, at) {
  /** @type {SceneEdge | undefined} */
  let nearest;
  let reach = LINK_REACH;
  for (const edge of painter.drawing.edges) {
    if (edge.isQuiet || !painter.isShown(edge)) continue;
    for (const [from, to] of segments(painter, edge.from, edge.to)) {
      const distance = distanceTo(from, to, at);
      if (distance < reach) [nearest, reach] = [edge, distance];
    }
  }
  const [one, other] = [nearest?.from, nearest?.to].map((id) => painter.nodes.get(id ?? ""));
  if (!nearest?.keys || !one || !other) return null;
  const label = `${one.name ?? one.vertex}–${other.name ?? other.vertex}`;
  const node = standIns.get(nearest) ?? {
    id: nearest.keys[0],
    vertex: `${one.vertex}--${other.vertex}`,
    title: `Link ${label}`,
    style: "link untouched",
    label,
    x: (one.x + other.x) / 2,
    y: (one.y + other.y) / 2,
  };
  standIns.set(nearest, node);
  return node;
}

/** @type {(from: Point, to: Point, at: Point) => number} */
function distanceTo(from, to, at) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((at.x - from.x) * dx + (at.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(from.x + share * dx - at.x, from.y + share * dy - at.y);
}
