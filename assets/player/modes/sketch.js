/** @import { Drawing, Point, Sketch } from "../types.js" */

/** A small instance being drawn. Every change makes a new value, so undoing is going back one. */
export class SketchHistory {
  /** @type {Sketch[]} */
  #earlier = [];

  /** @param {Sketch} sketch */
  constructor(sketch) {
    this.now = sketch;
  }

  get canUndo() {
    return this.#earlier.length > 0;
  }

  undo() {
    this.now = this.#earlier.pop() ?? this.now;
  }

  /** @param {Point} at */
  addVertex(at) {
    const { vertices } = this.now;
    this.#change({ vertices: [...vertices, { id: freeId(vertices, ""), ...at }] });
  }

  /**
   * @param {string} id
   * @param {Point} at
   * @param {boolean} continues whether this is the same drag as the last change
   */
  moveVertex(id, at, continues) {
    if (continues) this.undo();
    this.#change({ vertices: this.now.vertices.map((v) => (v.id === id ? { id, ...at } : v)) });
  }

  /** Adds the link, or removes it if it is there. @param {string[]} ends */
  toggleLink(ends) {
    const { edges } = this.now;
    const others = edges.filter(({ members }) => !ends.every((end) => members.includes(end)));
    this.#change({
      edges: others.length < edges.length ? others : [...edges, { id: "", members: ends }],
    });
  }

  /** @param {string[]} members */
  addEdge(members) {
    const { edges } = this.now;
    this.#change({ edges: [...edges, { id: freeId(edges, "e"), members }] });
  }

  /**
   * An edge that is left with one vertex goes too.
   * @param {string[]} vertexIds
   * @param {number[]} edgeNumbers
   */
  remove(vertexIds, edgeNumbers) {
    const vertices = this.now.vertices.filter(({ id }) => !vertexIds.includes(id));
    const edges = this.now.edges.flatMap((edge, number) => {
      const members = edge.members.filter((id) => !vertexIds.includes(id));
      const isGutted = members.length < Math.min(2, edge.members.length);
      return isGutted || edgeNumbers.includes(number) ? [] : [{ ...edge, members }];
    });
    this.#change({ vertices, edges });
  }

  /** @param {Partial<Sketch>} change */
  #change(change) {
    this.#earlier.push(this.now);
    this.now = { ...this.now, ...change };
  }
}

/**
 * One past the highest number in use, so that a removed id is not reused by surprise.
 * @param {{id: string}[]} items
 * @param {string} prefix
 */
function freeId(items, prefix) {
  const pattern = new RegExp(`^${prefix}(\\d{1,15})$`);
  return prefix + (1 + Math.max(0, ...items.map(({ id }) => Number(pattern.exec(id)?.[1] ?? 0))));
}

/**
 * @param {Sketch} sketch
 * @param {number} radius
 * @returns {Drawing} with `v` and an id for each vertex, and `e` and a number for each hub
 */
export function drawingOf({ kind, vertices, edges }, radius) {
  /** @type {Drawing} */
  const drawing = { title: "", radius, nodes: [], edges: [] };
  const places = new Map(vertices.map((vertex) => [vertex.id, vertex]));
  for (const { id, x, y } of vertices) {
    drawing.nodes.push({ id: `v${id}`, label: id, vertex: id, x, y, style: "undecided" });
  }
  edges.forEach(({ id, members }, number) => {
    if (kind === "graph") {
      drawing.edges.push({ from: `v${members[0]}`, to: `v${members[1]}` });
      return;
    }
    const points = members.flatMap((member) => places.get(member) ?? []);
    const middle = { x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) };
    const hub = freeSpot(middle, drawing.nodes, 2 * radius);
    drawing.nodes.push({ id: `e${number}`, label: id, ...hub, style: "edge seen" });
    drawing.edges.push(...members.map((member) => ({ from: `e${number}`, to: `v${member}` })));
  });
  return drawing;
}

/**
 * The first spot on a spiral from `start` that keeps `gap` from all that is taken.
 * @param {Point} start
 * @param {Point[]} taken
 * @param {number} gap
 */
function freeSpot(start, taken, gap) {
  for (let step = 0; ; step++) {
    const [reach, angle] = [0.12 * gap * Math.sqrt(step), 2.4 * step];
    const [x, y] = [start.x + reach * Math.cos(angle), start.y + reach * Math.sin(angle)];
    if (step > 400 || taken.every((other) => Math.hypot(other.x - x, other.y - y) >= gap))
      return { x, y };
  }
}

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
