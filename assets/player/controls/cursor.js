import { element } from "../dom.js";

/** @import { Viewport } from "../canvas/viewport.js" */
/** @import { Tooltip } from "./tooltip.js" */
/** @import { Point, SceneNode } from "../types.js" */

/** @type {Record<string, Point>} */
const WAYS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Chooses a vertex of a viewport from the keyboard. */
export class Cursor {
  announcer = element("div", "unseen");
  /** @type {string | undefined} */
  #id;

  /**
   * @param {Viewport} viewport
   * @param {Tooltip} tooltip
   * @param {(node: SceneNode) => void} onChoose
   */
  constructor(viewport, tooltip, onChoose) {
    this.viewport = viewport;
    this.tooltip = tooltip;
    this.announcer.ariaLive = "polite";
    const { container } = viewport;
    Object.assign(container, {
      tabIndex: 0,
      role: "application",
      ariaLabel: "The instance. Arrow keys move between vertices, and Enter chooses one.",
    });
    container.onfocus = () => container.matches(":focus-visible") && this.#moveTo(this.#node);
    container.onblur = () => tooltip.point(null, { clientX: 0, clientY: 0 });
    container.onkeydown = (event) => {
      const node = this.#node;
      if (!node || event.altKey || event.ctrlKey || event.metaKey) return;
      if (Object.hasOwn(WAYS, event.key)) this.#moveTo(this.#nearest(node, WAYS[event.key]));
      else if (event.key === "Enter") onChoose(node);
      else return;
      event.preventDefault();
      event.stopPropagation(); // the arrows would also step
    };
  }

  /** Where it was left, or else at the query, or else in the middle. */
  get #node() {
    const { viewport } = this;
    const { width, height } = viewport.camera.size;
    return (
      viewport.node(this.#id ?? "") ??
      viewport.node(viewport.view.playhead.film.root ?? "") ??
      this.#nearest(viewport.camera.unproject({ x: width / 2, y: height / 2 }))
    );
  }

  /**
   * @param {Point} from
   * @param {Point} [way] only vertices that lie this way count, and those straight ahead most
   */
  #nearest(from, way) {
    let [best, least] = [/** @type {SceneNode | undefined} */ (undefined), Infinity];
    for (const node of this.viewport.drawing?.nodes ?? []) {
      if (!this.viewport.painter?.isShown(node)) continue;
      const [dx, dy] = [node.x - from.x, node.y - from.y];
      const ahead = way ? dx * way.x + dy * way.y : Math.hypot(dx, dy) + 1;
      const cost = ahead + (way ? 2 * Math.abs(dx * way.y - dy * way.x) : 0);
      if (node.vertex !== undefined && ahead > 0.01 && cost < least) [best, least] = [node, cost];
    }
    return best;
  }

  /** @param {SceneNode | undefined} node */
  #moveTo(node) {
    if (!node) return;
    this.#id = node.id;
    this.viewport.camera.reveal(node);
    const { x, y } = this.viewport.inViewport(node);
    this.tooltip.point(node, { clientX: x, clientY: y });
    const lines = [...this.tooltip.root.children].map((line) => line.textContent);
    this.announcer.textContent = lines.join(". ");
  }
}
