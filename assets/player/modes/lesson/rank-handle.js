import { element } from "../../dom.js";

/** @import { Viewport } from "../../canvas/viewport.js" */
/** @import { Task } from "./task.js" */

/** A line across the query tree, where height is rank, to drag up and down. */
export class RankHandle {
  root = element("div", "handle", element("span", "", "↕ drag"));
  /** @type {Task | null} */
  #task = null;

  /** @param {Viewport} viewport */
  constructor(viewport) {
    this.viewport = viewport;
    const { camera, container } = viewport;
    this.root.ariaHidden = "true"; // the card's slider does the same
    this.root.onpointerdown = (event) => this.root.setPointerCapture(event.pointerId);
    this.root.onpointermove = (event) => {
      event.stopPropagation(); // a tooltip would cover the tree
      if (this.root.hasPointerCapture(event.pointerId))
        this.#dragTo(1 - camera.unproject(viewport.pixelOf(event)).y);
    };
    camera.network.on("afterDrawing", () => this.#place());
    container.append(this.root);
    this.#place();
  }

  /** @param {Task | null} task */
  serve(task) {
    this.#task = task;
    this.#place();
  }

  #place() {
    const rank = this.#task?.action.ranks?.[this.#task.position];
    this.root.hidden = rank === undefined;
    if (rank !== undefined)
      this.root.style.top = `${this.viewport.camera.project({ x: 0, y: 1 - rank }).y}px`;
  }

  /** @param {number} wanted */
  #dragTo(wanted) {
    const gaps = this.#task?.action.ranks?.map((rank) => Math.abs(rank - wanted)) ?? [];
    const place = gaps.indexOf(Math.min(...gaps));
    if (place !== this.#task?.position) this.#task?.choose(place);
  }
}
