/** @import { Point } from "../../types.js" */

/** The components of what survives on a torus, whose nodes are numbered row by row. */
export class Survivors {
  /**
   * The nodes of each component, its lowest first. The largest component comes first.
   * @type {number[][]}
   */
  components = [];
  /** The component of each node. @type {(number[] | undefined)[]} */
  componentOf;
  count = 0;

  /**
   * @param {string} alive a bit for each node, in base 64
   * @param {number} side
   */
  constructor(alive, side) {
    const bytes = atob(alive);
    this.side = side;
    this.componentOf = new Array(side * side);
    /** @param {number} node */
    const isNew = (node) =>
      (bytes.charCodeAt(node >> 3) << (node & 7)) & 128 && !this.componentOf[node];
    for (let start = 0; start < side * side; start++) {
      if (!isNew(start)) continue;
      const component = [start];
      this.componentOf[start] = component;
      for (const node of component) {
        for (const other of this.#neighbors(node)) {
          if (!isNew(other)) continue;
          this.componentOf[other] = component;
          component.push(other);
        }
      }
      this.components.push(component);
      this.count += component.length;
    }
    this.components.sort((a, b) => b.length - a.length);
  }

  get largest() {
    return this.components[0] ?? [];
  }

  /** The middle of a node's cell. @param {number} node */
  placeOf(node) {
    return { x: (node % this.side) + 0.5, y: Math.floor(node / this.side) + 0.5 };
  }

  /**
   * The survivor nearest to a point.
   * @param {Point} from
   * @param {number} reach
   * @param {Point} [way] only other components that lie this way count, and straight ahead most
   */
  nearest(from, reach, way) {
    const own = way && this.componentOf[Math.floor(from.y) * this.side + Math.floor(from.x)];
    let [best, least] = [/** @type {number | undefined} */ (undefined), reach];
    this.componentOf.forEach((component, node) => {
      if (component === own) return;
      const { x, y } = this.placeOf(node);
      const [dx, dy] = [x - from.x, y - from.y];
      const ahead = way ? dx * way.x + dy * way.y : Math.hypot(dx, dy);
      const cost = ahead + (way ? 2 * Math.abs(dx * way.y - dy * way.x) : 0);
      if ((ahead > 0 || !way) && cost < least) [best, least] = [node, cost];
    });
    return best;
  }

  /** @param {number} node */
  #neighbors(node) {
    const { side } = this;
    const [size, column] = [side * side, node % side];
    return [
      node - column + ((column + 1) % side),
      node - column + ((column + side - 1) % side),
      (node + side) % size,
      (node + size - side) % size,
    ];
  }
}
