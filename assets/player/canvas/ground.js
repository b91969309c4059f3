import { Pen } from "./pen.js";

/** @import { Painter } from "./painter.js" */

/** What no step changes, kept as a picture for as long as the camera rests. */
export class Ground {
  #canvas = document.createElement("canvas");
  #key = "";
  #strength = 1;

  /**
   * @param {Painter} painter
   * @param {unknown[]} inputs what it depends on, beside the camera and the theme
   * @param {(pen: Pen) => number} paint it returns the opacity of the finished picture
   */
  paint({ pen, camera, view: { palette } }, inputs, paint) {
    const { width, height } = pen.context.canvas;
    const place = [camera.project({ x: 0, y: 0 }), camera.scale, width, height];
    const key = JSON.stringify([place, palette.color("surface"), palette.unit, inputs]);
    const own = this.#canvas.getContext("2d");
    if (!own || !width || !height) return;
    if (key !== this.#key) {
      this.#key = key;
      Object.assign(this.#canvas, { width, height });
      own.setTransform(pen.context.getTransform());
      this.#strength = paint(new Pen(own, palette));
    }
    pen.context.save();
    pen.context.resetTransform();
    pen.faded(this.#strength, () => pen.context.drawImage(this.#canvas, 0, 0));
    pen.context.restore();
  }
}
