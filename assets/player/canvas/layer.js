import { Pen } from "./pen.js";

/** @import { Painter } from "./painter.js" */

/** A canvas out of sight, as large as a pane's. What is costly to paint is kept on one, and copied. */
export class Layer {
  /** @type {CanvasRenderingContext2D | undefined} */
  #context;
  #key = "";

  /**
   * Empty the layer, and return a pen for it.
   * @param {Pen} like the pane's own pen. A context that records makes its own kind of layer
   */
  clear({ context: like, palette }) {
    const { newLayer } = /** @type {{newLayer?: () => CanvasRenderingContext2D}} */ (like);
    this.#context ??= newLayer?.() ?? newCanvas();
    const { width, height } = like.canvas;
    Object.assign(this.#context.canvas, { width: width || 1, height: height || 1 });
    this.#context.setTransform(like.getTransform());
    return new Pen(this.#context, palette);
  }

  /**
   * Paint the layer again, if anything that it depends on has changed.
   * @param {Painter} painter
   * @param {unknown[]} inputs what it depends on, beside the camera and the theme
   * @param {(pen: Pen) => void} paint
   */
  update({ pen, camera }, inputs, paint) {
    const [{ width, height }, { palette }] = [pen.context.canvas, pen];
    const place = [camera.project({ x: 0, y: 0 }), camera.scale, width, height];
    const key = JSON.stringify([place, palette.color("surface"), palette.unit, inputs]);
    if (key !== this.#key) paint(this.clear(pen));
    this.#key = key;
  }

  /** @param {Pen} pen */
  copyTo({ context }) {
    if (!this.#context) return;
    context.save();
    context.resetTransform();
    context.drawImage(this.#context.canvas, 0, 0);
    context.restore();
  }
}

const newCanvas = () =>
  /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
