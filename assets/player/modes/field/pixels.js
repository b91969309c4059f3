import { element, prefersStillness } from "../../dom.js";

/** @import { Palette } from "../../canvas/pen.js" */
/** @import { Survivors } from "./survivors.js" */

const COLORS = Array.from({ length: 8 }, (_, place) => `color-${place + 1}`);
const GOLDEN = 0x9e3779b1; // spreads numbers that are close together
const FADE_MILLISECONDS = 260;
const LEAST_RING = 9; // pixels

/** A square for each survivor, in the color of its component. */
export class Pixels {
  #now = element("canvas");
  #before = element("canvas");
  #marks = element("canvas");
  root = element("div", "pixels", this.#now, this.#before, this.#marks);

  /** @param {Palette} palette */
  constructor(palette) {
    this.palette = palette;
  }

  /** What is there now fades away over whatever is painted next. */
  fadeOut() {
    if (prefersStillness()) return;
    const { width, height } = this.#now;
    Object.assign(this.#before, { width, height }).getContext("2d")?.drawImage(this.#now, 0, 0);
    this.#before.animate({ opacity: [1, 0] }, FADE_MILLISECONDS);
  }

  /** @param {Survivors} survivors */
  paint(survivors) {
    const context = this.#clear(this.#now, survivors.side);
    if (!context) return;
    context.fillStyle = this.palette.color("surface");
    context.fillRect(0, 0, survivors.side, survivors.side);
    this.#fill(context, survivors.side, colorsOf(survivors));
  }

  /**
   * Rings the largest component, or veils all but the one that is pointed at.
   * @param {Survivors} survivors
   * @param {number | undefined} node
   */
  mark(survivors, node) {
    const { side, largest } = survivors;
    const context = this.#clear(this.#marks, side);
    const component = node === undefined ? largest : survivors.componentOf[node];
    if (!context || !component?.length) return;
    if (node !== undefined) {
      Object.assign(context, { fillStyle: this.palette.color("surface"), globalAlpha: 0.5 });
      context.fillRect(0, 0, side, side);
      context.globalAlpha = 1;
      this.#fill(context, side, new Map([[component, "ink"]]));
    }
    const pixel = side / (this.root.clientWidth || side);
    const around = circleAround(survivors, component);
    const isSmall = around.radius < side / 3;
    if (!isSmall && node === undefined) return;
    const { x, y, radius } = isSmall ? around : { ...survivors.placeOf(node ?? 0), radius: 0 };
    const ring = new Path2D();
    for (const across of [x - side, x, x + side]) {
      for (const down of [y - side, y, y + side]) {
        const reach = Math.max(LEAST_RING * pixel, radius + 4 * pixel);
        ring.moveTo(across + reach, down);
        ring.arc(across, down, reach, 0, 2 * Math.PI);
      }
    }
    for (const [color, width] of Object.entries({ surface: 6, ink: 2 })) {
      Object.assign(context, { strokeStyle: this.palette.color(color), lineWidth: width * pixel });
      context.stroke(ring);
    }
  }

  /**
   * Paint the survivors by way of a small image, which is quicker than a rectangle for each node.
   * @param {CanvasRenderingContext2D} context
   * @param {number} side
   * @param {Map<number[], string>} colors of the components to fill
   */
  #fill(context, side, colors) {
    const image = new ImageData(side, side);
    const bytes = new DataView(image.data.buffer);
    for (const [component, color] of colors) {
      const opaque = Number.parseInt(`${this.palette.color(color).slice(1)}ff`, 16);
      for (const node of component) bytes.setUint32(4 * node, opaque);
    }
    const small = Object.assign(element("canvas"), { width: side, height: side });
    small.getContext("2d")?.putImageData(image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(small, 0, 0);
  }

  /**
   * A cell gets a whole number of pixels, and the browser scales that down evenly.
   * @param {HTMLCanvasElement} canvas
   * @param {number} side
   */
  #clear(canvas, side) {
    const cell = Math.ceil((this.root.clientWidth * devicePixelRatio) / side) || 1;
    canvas.width = canvas.height = cell * side;
    const context = canvas.getContext("2d");
    context?.scale(cell, cell);
    return context;
  }
}

/**
 * A component keeps the color of its lowest node while others come and go, unless it touches a
 * larger one of that color at a corner, where the two would look like one.
 * @param {Survivors} survivors
 */
function colorsOf({ components, componentOf, side }) {
  const colors = new Map(components.slice(0, 1).map((largest) => [largest, "ink"]));
  for (const component of components.slice(1)) {
    const taken = new Set();
    for (const node of component) {
      for (const corner of [-side - 1, -side + 1, side - 1, side + 1]) {
        const other = componentOf[node + corner];
        if (other && other !== component) taken.add(colors.get(other));
      }
    }
    let place = Math.floor((Math.imul(component[0], GOLDEN) >>> 0) / (2 ** 32 / COLORS.length));
    for (let tries = 0; tries < COLORS.length && taken.has(COLORS[place]); tries++) {
      place = (place + 1) % COLORS.length;
    }
    colors.set(component, COLORS[place]);
  }
  return colors;
}

/**
 * A component may lie across the edge of the picture, so it is measured the short way round.
 * @param {Survivors} survivors
 * @param {number[]} component
 */
function circleAround(survivors, component) {
  const { side } = survivors;
  const first = survivors.placeOf(component[0]);
  /** @type {(at: number, from: number) => number} */
  const near = (at, from) => at - side * Math.round((at - from) / side);
  const places = component.map((node) => {
    const { x, y } = survivors.placeOf(node);
    return { x: near(x, first.x), y: near(y, first.y) };
  });
  const x = places.reduce((sum, at) => sum + at.x, 0) / places.length;
  const y = places.reduce((sum, at) => sum + at.y, 0) / places.length;
  return {
    x,
    y,
    radius: places.reduce((most, at) => Math.max(most, Math.hypot(at.x - x, at.y - y)), 0),
  };
}
