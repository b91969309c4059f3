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
  /** By step. @type {Frame[]} */
  #shots = [];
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
    this.#shots = [];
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
    const isResized = this.#shots.length > 0 && this.#size !== camera.size;
    if (isResized || !this.#shots.length) this.#plan(view.playhead.film);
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
    if (pullsBack) return this.#farShot(this.#shots[index]);
    return other && !this.#isFixed ? this.#cover(other, this.#shots[index]) : this.#shots[index];
  }

  /** The camera stays put on a close-up that fits, and on the stage that a close-up stands in for. */
  get #isFixed() {
    const { painter, view } = this.picture;
    return Boolean(view.playhead.film.closeUp) && (!painter?.isCloseUp || this.isNeedless);
  }

  /**
   * All of the stage. Of an endless sheet, as much as the patch can fill the pane with.
   * @param {Frame} close
   * @returns {Frame}
   */
  #farShot(close) {
    const { camera, drawing, view } = this.picture;
    if (!drawing?.sheet) return camera.home;
    const seen = this.#places(view.playhead.state.keys());
    const [patch, box, span] = [bounds(drawing.nodes, 0), bounds(seen, 0), camera.span(1)];
    const filling = Math.max(span.x / patch.width, span.y / patch.height);
    const scale = Math.max(camera.homeScale, Math.min(close.scale, filling, this.#fitting(seen)));
    const frame = { x: box.x + box.width / 2, y: box.y + box.height / 2, scale };
    return camera.within(frame, { x: 0.7 * scale, y: 0.7 * scale });
  }

  get #mode() {
    const { hasNames, isCloseUp } = this.picture.painter ?? {};
    return hasNames && !isCloseUp ? "beside" : "inside"; // a close-up has left room for names
  }

  /** Pixels for a length of 1: from which a picture is left alone, and at which to follow. */
  get #scales() {
    const { unit } = this.picture.view.palette;
    const { legible, wanted } = sizes.following[this.#mode];
    return { legible: legible * unit, wanted: wanted * unit };
  }

  /** @param {Film} film */
  #plan({ steps }) {
    const { camera } = this.picture;
    const [present, { legible, wanted }] = [camera.frame, this.#scales];
    const scale = present.scale >= legible ? present.scale : wanted;
    this.#size = camera.size;
    this.#shots = this.#isFixed ? steps.map(() => camera.home) : [];
    if (this.#isFixed) return;
    const actions = steps.map((step) => this.#action(step));
    let shot = present.scale >= legible ? present : null;
    for (let index = 0; index < steps.length; index++) {
      // A wide shot is kept for as long as it is needed, or soon will be.
      const soon = actions.slice(index, index + 12);
      const isTooWide = shot && shot.scale < scale && soon.every((a) => this.#fitting(a) >= scale);
      if (!shot || isTooWide || !this.#suits(shot, steps[index], actions[index])) {
        shot = this.#take(steps[index], actions, index, scale);
      }
      this.#shots.push(shot);
    }
  }

  /**
   * A frame for this step and as many of the next as fit.
   * @param {Step} step
   * @param {Point[][]} actions
   * @param {number} first
   * @param {number} wanted
   * @returns {Frame}
   */
  #take(step, actions, first, wanted) {
    const least = Math.min(wanted, this.#leastScale);
    let [points, scale] = [actions[first], Math.min(wanted, this.#fitting(actions[first]))];
    if (scale < least) {
      // Too much for one frame. What the sentence names comes first, even from further out.
      points = this.#featured(step);
      if (!points.length) points = actions[first].slice(0, 1);
      const apart = Math.min(least, (least * CLOSEST) / closest(points));
      scale = Math.max(apart, Math.min(least, this.#fitting(points)));
      while (points.length > 1 && this.#fitting(points) < scale) points = points.slice(0, -1);
    }
    for (let next = first + 1; next < actions.length; next++) {
      const more = corners([...points, ...actions[next]]);
      if (this.#fitting(more) < scale) break;
      points = more;
    }
    if (!points.length) return this.picture.camera.frame;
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
    return this.#suits(shot, overlay, action)
      ? shot
      : this.#take(overlay, [action], 0, this.#scales.wanted);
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

/** The first, and two that span the same box as all. @param {Point[]} points */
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
