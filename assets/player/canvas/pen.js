import sizes from "./sizes.json" with { type: "json" };

/** @import { Box, Style, Point } from "../types.js" */

const TURN = 2 * Math.PI;
/** Corners, and the angle of the first. */
const POLYGONS = { hexagon: [6, 0], diamond: [4, 0], pentagon: [5, -TURN / 4] };

/** The colors, font and size of the page, read from its style sheet for use on a canvas. */
export class Palette {
  /** @type {Map<string, string>} */
  #colors = new Map();
  /** The width of each text measured so far, at size 1. @type {Map<string, number>} */
  widths = new Map();
  font = "sans-serif";
  /** 1 on a 1366x768 screen, and more on a larger one. */
  unit = 1;

  /** @param {Pick<CSSStyleDeclaration, "getPropertyValue">} style the player's computed style */
  constructor(style) {
    this.style = style;
  }

  refresh() {
    this.#colors.clear();
    this.widths.clear();
    this.font = this.style.getPropertyValue("font-family");
    this.unit = Number.parseFloat(this.style.getPropertyValue("font-size")) / 15 || 1;
  }

  /** @param {string} name */
  color(name) {
    let color = this.#colors.get(name);
    if (!color) {
      color = this.style.getPropertyValue(`--lca-${name}`).trim();
      this.#colors.set(name, color);
    }
    return color;
  }
}

/** Draws shapes and text on a canvas, in screen pixels. It knows nothing of steps or scenes. */
export class Pen {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Palette} palette
   */
  constructor(context, palette) {
    this.context = context;
    this.palette = palette;
  }

  /**
   * Fill and outline the current path.
   * @param {Style} style
   * @param {number} weight thins the outlines of small things
   */
  #ink(style, weight = 1) {
    const { context, palette } = this;
    if (style.fill) {
      context.fillStyle = palette.color(style.fill);
      context.fill();
    }
    if (style.stroke) {
      const scale = palette.unit * weight;
      context.strokeStyle = palette.color(style.stroke);
      context.lineWidth = (style.width ?? 1) * scale;
      context.setLineDash(style.dash?.map((length) => length * scale) ?? []);
      context.stroke();
    }
  }

  /**
   * @param {Point} at
   * @param {number} radius
   * @param {Style} style
   * @param {number} [halfWidth] of a tile
   */
  shape({ x, y }, radius, style, halfWidth = radius * sizes.inRadii.tile.width) {
    const { context } = this;
    context.beginPath();
    if (style.shape === "square") {
      const half = radius * 0.92;
      context.roundRect(x - half, y - half, 2 * half, 2 * half, radius * 0.22);
    } else if (style.shape === "tile") {
      const half = radius * sizes.inRadii.tile.height;
      context.roundRect(x - halfWidth, y - half, 2 * halfWidth, 2 * half, radius * 0.45);
      this.#ink({ fill: "surface" }); // washes are translucent, and links would show through
    } else if (style.shape && style.shape !== "circle") {
      const [corners, first] = POLYGONS[style.shape];
      const reach = sizes.inRadii.reach[style.shape];
      for (let corner = 0; corner < corners; corner++) {
        const angle = first + (corner * TURN) / corners;
        context.lineTo(x + reach * radius * Math.cos(angle), y + reach * radius * Math.sin(angle));
      }
      context.closePath();
    } else {
      context.arc(x, y, radius, 0, TURN);
    }
    this.#ink(style, Math.max(0.45, Math.min(1, radius / (11 * this.palette.unit))));
  }

  /**
   * @param {Box} box
   * @param {number} corner
   * @param {Style} style
   */
  box({ x, y, width, height }, corner, style, weight = 1) {
    this.context.beginPath();
    this.context.roundRect(x, y, width, height, corner);
    this.#ink(style, weight);
  }

  /**
   * @param {number} strength from 0 to 1
   * @param {() => void} paint
   */
  faded(strength, paint) {
    this.context.globalAlpha = strength;
    paint();
    this.context.globalAlpha = 1;
  }

  /**
   * @param {Point} center
   * @param {Point | null} scale
   * @param {() => void} paint
   */
  scaled({ x, y }, scale, paint) {
    if (!scale) return paint();
    this.context.save();
    this.context.transform(scale.x, 0, 0, scale.y, x * (1 - scale.x), y * (1 - scale.y));
    paint();
    this.context.restore();
  }

  /**
   * One picture replaces another, as the hand of a clock goes round.
   * @param {Point} center
   * @param {number} share
   * @param {(isNew: boolean) => void} paint
   */
  swept({ x, y }, share, paint) {
    const { context } = this;
    if (share === 0 || share === 1) return paint(share === 1);
    for (const isNew of [false, true]) {
      context.save();
      context.beginPath();
      context.moveTo(x, y);
      context.arc(x, y, 4000, -TURN / 4, (share - 0.25) * TURN, !isNew);
      context.clip();
      paint(isNew);
      context.restore();
    }
  }

  /**
   * Part of a circle, clockwise from the top.
   * @param {Point} center
   * @param {number} radius
   * @param {number} share of a full turn
   * @param {Style} style
   */
  arc({ x, y }, radius, share, style) {
    this.context.beginPath();
    this.context.arc(x, y, radius, -TURN / 4, (share - 0.25) * TURN);
    this.#ink(style);
  }

  /**
   * @param {Point[]} points
   * @param {Style} style
   */
  path(points, style) {
    this.context.beginPath();
    for (const { x, y } of points) this.context.lineTo(x, y);
    this.#ink(style);
  }

  /**
   * A thin line from a label to the rim of its node.
   * @param {Point} from
   * @param {Point} to
   * @param {number} gap
   */
  leader(from, to, gap) {
    const share = 1 - gap / Math.hypot(to.x - from.x, to.y - from.y);
    const end = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
    this.line(from, end, { stroke: "ink", width: 1.2, dash: [2, 2] });
  }

  /**
   * A convex outline, grown by `margin` with round corners.
   * @param {Point[]} corners clockwise
   * @param {number} margin
   * @param {Style} style
   */
  region(corners, margin, style) {
    const { context } = this;
    /** @type {(from: Point, to: Point) => number} */
    const outward = (from, to) => Math.atan2(from.x - to.x, to.y - from.y);
    context.beginPath();
    corners.forEach((corner, place) => {
      const before = outward(corners[(place + corners.length - 1) % corners.length], corner);
      const after = outward(corner, corners[(place + 1) % corners.length]);
      const turn = corners.length > 1 ? (after - before + TURN) % TURN : TURN;
      // Rounding can bend a straight side backward by a hair, which must not become a full turn.
      const isStraight = corners.length > 2 && turn > 1.5 * Math.PI;
      context.arc(corner.x, corner.y, margin, before, before + (isStraight ? 0 : turn));
    });
    context.closePath();
    this.#ink(style, Math.max(0.5, Math.min(1, margin / (12 * this.palette.unit))));
  }

  /**
   * All that lies within `reach` of some polygons or segments, in one color.
   * @param {Point[][]} shapes
   * @param {number} reach
   * @param {string} color
   */
  blob(shapes, reach, color) {
    const { context } = this;
    context.save();
    context.beginPath();
    for (const corners of shapes) {
      // The nudge gives a lone point some length, without which it would not be drawn.
      context.moveTo(corners[0].x + 0.01, corners[0].y);
      for (const { x, y } of [...corners, corners[0]]) context.lineTo(x, y);
    }
    Object.assign(context, { lineCap: "round", lineJoin: "round" });
    this.#ink({ fill: color, stroke: color, width: (2 * reach) / this.palette.unit });
    context.restore();
  }

  /**
   * Dots, drawn as squares, which are far quicker than discs and look the same at this size.
   * @param {Point[]} points
   * @param {number} radius
   * @param {string} color
   */
  dots(points, radius, color) {
    this.context.fillStyle = this.palette.color(color);
    for (const { x, y } of points)
      this.context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  /**
   * @param {Point[]} centers
   * @param {number} radius
   * @param {string} color
   */
  discs(centers, radius, color) {
    const { context } = this;
    context.fillStyle = this.palette.color(color);
    // One path of thousands that overlap would take far longer to fill.
    for (const { x, y } of centers) {
      context.beginPath();
      context.arc(x, y, radius, 0, TURN);
      context.fill();
    }
  }

  /**
   * A sign on a clear disc.
   * @param {string} sign
   * @param {Point} at
   * @param {number} radius
   * @param {string} color
   */
  badge(sign, at, radius, color) {
    this.shape(at, radius, { fill: "surface" });
    this.text(sign, { x: at.x, y: at.y - 0.1 * radius }, 3 * radius, color);
  }

  /**
   * @param {Point} from
   * @param {Point} to
   * @param {Style} style
   */
  line(from, to, style) {
    this.lines([[from, to]], style);
  }

  /**
   * @param {[Point, Point][]} segments
   * @param {Style} style
   */
  lines(segments, style, weight = 1) {
    const { context } = this;
    context.beginPath();
    for (const [from, to] of segments) {
      context.moveTo(from.x, from.y);
      context.lineTo(to.x, to.y);
    }
    this.#ink({ ...style, fill: undefined }, weight);
  }

  /**
   * @param {Point} from
   * @param {Point} to
   * @param {number} gap left open at both ends
   * @param {Style} style
   */
  arrow(from, to, gap, style) {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    if (length <= 2 * gap) return;
    const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
    /** @type {(along: number, aside?: number) => Point} */
    const at = (along, aside = 0) => ({
      x: from.x + dx * along - dy * aside,
      y: from.y + dy * along + dx * aside,
    });
    const head = Math.min(9 * this.palette.unit, length - 2 * gap + 2);
    const neck = length - gap - head;
    this.line(at(gap), at(Math.max(gap, neck)), style);
    this.context.beginPath();
    for (const { x, y } of [at(length - gap), at(neck, head * 0.55), at(neck, -head * 0.55)]) {
      this.context.lineTo(x, y);
    }
    this.#ink({ fill: style.stroke });
  }

  /**
   * @param {string} text
   * @param {number} size
   */
  measure(text, size) {
    const { widths, font } = this.palette;
    if (!widths.has(text)) {
      this.context.font = `600 100px ${font}`;
      widths.set(text, this.context.measureText(text).width / 100);
    }
    return size * (widths.get(text) ?? 0);
  }

  /**
   * @param {string} text
   * @param {Point} at
   * @param {number} size
   * @param {string} color
   * @param {{align?: CanvasTextAlign, isOutlined?: boolean, weight?: number, room?: number}} [style]
   */
  text(text, { x, y }, size, color, style = {}) {
    const { align = "center", isOutlined = false, weight = 600, room } = style;
    const { context, palette } = this;
    context.font = `${weight} ${size.toFixed(1)}px ${palette.font}`;
    context.textAlign = align;
    context.textBaseline = "alphabetic";
    if (isOutlined) {
      context.strokeStyle = palette.color("surface");
      context.lineWidth = 3.5;
      context.lineJoin = "round";
      context.setLineDash([]);
      context.strokeText(text, x, y + 0.33 * size);
    }
    context.fillStyle = palette.color(color);
    context.fillText(text, x, y + 0.33 * size, room);
  }
}
