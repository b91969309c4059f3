import { Flight } from "./moment.js";
import { Painter } from "./painter.js";

/** @import { Camera } from "./camera.js" */
/** @import { View } from "./painter.js" */
/** @import { Drawing, Film } from "../types.js" */

/**
 * A stage, with the vertices that the film sees beyond its sample.
 * @param {Drawing} stage
 * @param {Film} film
 */
export const withStrays = (stage, { strays }) =>
  strays ? { ...stage, nodes: [...stage.nodes, ...strays] } : stage;

/**
 * One pane's drawing, with its camera and its painter. It needs no browser.
 * @template {Camera} [Kind=Camera]
 */
export class Picture {
  /** @type {Painter | null} */
  painter = null;

  /**
   * @param {View} view
   * @param {Kind} camera
   */
  constructor(view, camera) {
    this.view = view;
    this.camera = camera;
  }

  get drawing() {
    return this.painter?.drawing;
  }

  /** The size of the pane, in pixels. */
  get size() {
    return this.camera.size;
  }

  /** @param {string} id */
  node(id) {
    return this.painter?.nodes.get(id);
  }

  /**
   * @param {Drawing} drawing
   * @param {Drawing} [whole] if the drawing is a close-up of it
   * @param {boolean} [flies] whether the nodes come from where they are now
   */
  show(drawing, whole, flies = false) {
    const flight = flies && this.painter ? new Flight(this.painter) : null;
    const { sheet } = drawing;
    const before = sheet && sheet.of === this.drawing?.sheet?.of && this.node(sheet.center);
    this.painter = new Painter(drawing, this.camera, this.view, whole);
    this.painter.flight = flight;
    this.#pad();
    const after = before && this.node(before.id);
    if (before && after) this.camera.slideTo(drawing, before, after);
    else this.camera.show(drawing);
  }

  resize() {
    this.#pad();
    this.camera.resize(this.size);
  }

  /** Leave room for axes, captions, names and rows. */
  #pad() {
    const { unit } = this.view.palette;
    const { radius, xTicks, yTicks, hasCaptions, table } = this.drawing ?? {};
    const { width, height } = this.size;
    const forRows = !table
      ? {}
      : width > 1.25 * height
        ? { right: 0.58 * width }
        : { bottom: 0.5 * height };
    const side = this.painter?.hasNames && !table ? Math.min(36 * unit, width / 16) : 4;
    this.camera.padding = radius
      ? { left: side, right: side, top: 2, bottom: hasCaptions ? 12 * unit : 2, ...forRows }
      : {
          left: (yTicks ? 52 : 24) * unit,
          right: (yTicks ? 14 : 24) * unit,
          top: (xTicks ? 22 : 25) * unit,
          bottom: (hasCaptions ? 36 : xTicks ? 6 : 18) * unit,
        };
  }
}
