import { bounds, GLIDE_MILLISECONDS } from "./camera.js";
import sizes from "./sizes.json" with { type: "json" };

/** @import { Picture } from "./picture.js" */
/** @import { Frame } from "./camera.js" */
/** @import { Film, Point, Step } from "../types.js" */

const LEAST_GAP = 31; // pixels between two vertices that a step is about
const CLOSEST = 1.35; // layouts keep a graph's vertices this far apart

/**
 * Keeps the camera on what the query works on, until the user moves it.
 *
 * The film is cut into shots: runs of steps that fit one frame. So the camera moves seldom, and
 * where it rests depends on the step, not on the way there. At the last step it pulls back, to show
 * how little was seen.
 */
export class Follower {
  isOn = false;
  /** The frame of each step, as far as they have been needed. @type {Frame[]} */
  #shots = [];
  /** Yields the frames of the steps after those. @type {Generator<Frame> | null} */
  #plan = null;
  #size = {};
  #hasMoved = false;

  /** @param {Picture} picture */
  constructor(picture) {
    this.picture = picture;
    picture.camera.onGrabbed(() => {
      this.isOn = this.#hasMoved = false;
    });
  }

  /** A new film begins from the present view, if that can be read. */
  start() {
    const { root } = this.picture.view.playhead.film;
    if (!root && this.#hasMoved) this.picture.camera.fit();
    this.isOn = Boolean(root);
    this.#hasMoved &&= this.isOn;
    this.#plan = null;
  }

  /** Whether all of the picture can be read at once. */
  get isNeedless() {
    const { drawing, camera, painter, view } = this.picture;
    const least = painter?.isCloseUp
      ? sizes.following.wholeCloseUp * view.palette.unit
      : this.#scales.legible;
    return !drawing?.sheet && camera.homeScale >= least;
  }

  /** @param {boolean} isAtOnce */
  update(isAtOnce = false) {
    const { camera, view } = this.picture;
    if (!this.isOn || !camera.size.width) return;
    const isResized = Boolean(this.#plan) && this.#size !== camera.size;
    if (isResized || !this.#plan) {
      [this.#shots, this.#size] = [[], camera.size];
      this.#plan = this.#cut(view.playhead.film, camera.frame);
    }
    const shot = this.#shot;
    if (camera.isAt(shot)) return;
    if (isAtOnce || isResized) camera.jumpTo(shot);
    else camera.glideTo(shot);
    this.#hasMoved = true;
    view.playhead.motion?.waitFor(GLIDE_MILLISECONDS);
  }

  get #shot() {
    const { index, overlay, summary, pullsBack } = this.picture.view.playhead;
    const other = overlay ?? summary;
    if (pullsBack) return this.#farShot(index);
    if (this.#isFixed) return this.picture.camera.home;
    return other ? this.#cover(other, this.#shotAt(index)) : this.#shotAt(index);
  }

  /** @param {number} index */
  #shotAt(index) {
    while (this.#plan && this.#shots.length <= index) this.#shots.push(this.#plan.next().value);
    return this.#shots[index];
  }

  /** The camera stays put on a close-up that fits, and on the stage that a close-up stands in for. */
  get #isFixed() {
    const { painter, view } = this.picture;
    return Boolean(view.playhead.film.closeUp) && (!painter?.isCloseUp || this.isNeedless);
  }

  /**
   * The last shot: all of the stage, or of an endless sheet as much as its patch can fill.
   * @param {number} index of the last step
   * @returns {Frame}
   */
  #farShot(index) {
    const { camera, drawing, view } = this.picture;
    if (!drawing?.sheet) return camera.home;
    const seen = this.#places(view.playhead.state.keys());
    const [patch, box, span] = [bounds(drawing.nodes, 0), bounds(seen, 0), camera.span(1)];
    const filling = Math.max(span.x / patch.width, span.y / patch.height);
    const close = this.#isFixed ? camera.home : this.#shotAt(index);
    const scale = Math.max(camera.homeScale, Math.min(close.scale, filling, this.#fitting(seen)));
    const frame = { x: box.x + box.width / 2, y: box.y + box.height / 2, scale };
    return camera.within(frame, { x: 0.7 * scale, y: 0.7 * scale });
  }

  get #mode() {
    const { hasNames, isCloseUp } = this.picture.painter ?? {};
    return hasNames && !isCloseUp ? "beside" : "inside"; // a close-up has left room for names
  }

  /** Two scales: a picture at `legible` or more is left alone, and any other is shown at `wanted`. */
  get #scales() {
    const { unit } = this.picture.view.palette;
    const { legible, wanted } = sizes.following[this.#mode];
    return { legible: legible * unit, wanted: wanted * unit };
  }

  /**
   * Cut a film into shots, and yield the frame of each step in turn.
   * @param {Film} film
   * @param {Frame} present the first shot, if it can be read
   */
  *#cut({ steps }, present) {
    const { legible, wanted } = this.#scales;
    const scale = present.scale >= legible ? present.scale : wanted;
    /** @type {Point[][]} */
    const actions = [];
    /** @param {number} index */
    const actionAt = (index) => {
      actions[index] ??= steps[index] && this.#action(steps[index]);
      return actions[index];
    };
    let shot = present.scale >= legible ? present : null;
    for (const [index, step] of steps.entries()) {
      // A wide shot is kept for as long as it is needed, or soon will be.
      const isTooWide =
        shot &&
        shot.scale < scale &&
        steps
          .slice(index, index + 12)
          .every((_, ahead) => this.#fitting(actionAt(index + ahead)) >= scale);
      if (!shot || isTooWide || !this.#suits(shot, step, actionAt(index))) {
        shot = this.#take(step, (ahead) => actionAt(index + ahead), scale) ?? present;
      }
      yield shot;
    }
  }

  /**
   * A frame for this step and as many of the next as fit, unless they are about nothing.
   * @param {Step} step
   * @param {(ahead: number) => Point[] | undefined} actionAt what is in play so many steps later
   * @param {number} wanted
   * @returns {Frame | null}
   */
  #take(step, actionAt, wanted) {
    const action = actionAt(0) ?? [];
    const least = Math.min(wanted, this.#leastScale);
    let [points, scale] = [action, Math.min(wanted, this.#fitting(action))];
    if (scale < least) {
      // Too much for one frame. What the sentence names comes first, even from further out.
      points = this.#featured(step);
      if (!points.length) points = action.slice(0, 1);
      const apart = Math.min(least, (least * CLOSEST) / closest(points));
      scale = Math.max(apart, Math.min(least, this.#fitting(points)));
      while (points.length > 1 && this.#fitting(points) < scale) points = points.slice(0, -1);
    }
    for (let ahead = 1; actionAt(ahead); ahead++) {
      const more = corners([...points, ...(actionAt(ahead) ?? [])]);
      if (this.#fitting(more) < scale) break;
      points = more;
    }
    if (!points.length) return null;
    const { x, y, width, height } = bounds(points, 0);
    const frame = { x: x + width / 2, y: y + height / 2, scale };
    return this.picture.camera.within(frame, this.#margin);
  }

  /**
   * @param {Step} overlay
   * @param {Frame} shot
   */
  #cover(overlay, shot) {
    const action = this.#action(overlay);
    if (this.#suits(shot, overlay, action)) return shot;
    return this.#take(overlay, (ahead) => [action][ahead], this.#scales.wanted) ?? shot;
  }

  get #leastScale() {
    return (LEAST_GAP * this.picture.view.palette.unit) / CLOSEST;
  }

  /**
   * Whether a frame shows the step, and keeps its featured nodes apart.
   * @param {Frame} frame
   * @param {Step} step
   * @param {Point[]} action
   */
  #suits(frame, step, action) {
    const least = this.#leastScale;
    if (frame.scale >= least && this.#shows(frame, action)) return true;
    const featured = this.#featured(step);
    const isApart = frame.scale >= least || frame.scale * closest(featured) >= least * CLOSEST;
    return isApart && this.#shows(frame, this.#fitting(action) < least ? featured : action);
  }

  /** @param {Step} step */
  #featured(step) {
    return this.#places(this.picture.painter?.cast.featured(step) ?? []);
  }

  /** @param {Step} step */
  #action(step) {
    const { painter, view } = this.picture;
    return corners(this.#places(painter?.cast.inPlay(step, view.playhead.film) ?? []));
  }

  /**
   * @param {Iterable<string>} subjects
   * @returns {Point[]}
   */
  #places(subjects) {
    const nodes = [...subjects].flatMap((id) => this.picture.node(id) ?? []);
    return nodes.flatMap((node) => [node, ...(node.region ?? []).map(([x, y]) => ({ x, y }))]);
  }

  get #margin() {
    const { x, y } = sizes.following[this.#mode].margin;
    const { unit } = this.picture.view.palette;
    return { x: Math.min(x * unit, this.picture.camera.room.x / 9), y: y * unit };
  }

  /** The largest scale at which these fit. @param {Point[]} points */
  #fitting(points) {
    const [{ width, height }, span] = [
      bounds(points, 0),
      this.picture.camera.span(1, this.#margin),
    ];
    return Math.min(span.x / width, span.y / height);
  }

  /**
   * @param {Frame} frame
   * @param {Point[]} points
   */
  #shows({ x, y, scale }, points) {
    const span = this.picture.camera.span(scale, { x: 0.45 * scale, y: 0.45 * scale });
    return points.every(
      (at) => Math.abs(at.x - x) <= span.x / 2 && Math.abs(at.y - y) <= span.y / 2,
    );
  }
}

/** The first point, and two corners of the box around all of them. @param {Point[]} points */
function corners(points) {
  if (points.length < 3) return points;
  const { x, y, width, height } = bounds(points, 0);
  return [points[0], { x, y }, { x: x + width, y: y + height }];
}

/** @param {Point[]} points */
function closest(points) {
  const gaps = points.flatMap((a, i) =>
    points.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
  );
  return Math.min(...gaps.filter(Boolean));
}
