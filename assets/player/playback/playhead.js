import { prefersStillness } from "../dom.js";

/** @import { Film, Step } from "../types.js" */

const FEWEST_CHANGES_APART = 200;
const MOST_ARROWS_AT_ONCE = 10;
const TRAVEL_MILLISECONDS = 280;
const CHANGE_MILLISECONDS = 340;

/** Where we are in a film. It applies changes, from a checkpoint, and folds nested steps away. */
export class Playhead {
  /** @type {Map<string, string>} */
  state = new Map();
  index = -1;
  /** Shown in the place of the current step, until the next move. @type {Step | null} */
  overlay = null;
  /** Tells the batch that ends here, while playing. @type {Step | null} */
  summary = null;
  /** The way here, while it lasts. @type {Motion | null} */
  motion = null;
  /** How far that has come in this frame, from 0 to 1. */
  progress = 1;
  /** @type {Map<string, string> | null} */
  #uncovered = null;
  /** The steps that are not folded away. @type {number[]} */
  visible = [];
  /** @type {{index: number, state: Map<string, string>}[]} */
  #checkpoints = [{ index: -1, state: new Map() }];
  /** @type {Set<number>} */
  #opened = new Set();
  /** For each nested step, the step that sums it up. @type {number[]} */
  #owners = [];

  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    /** @type {number[]} */
    const later = [];
    for (let index = film.steps.length - 1; index >= 0; index--) {
      while (later.length && this.#depth(later[later.length - 1]) >= this.#depth(index))
        later.pop();
      later.push(index);
      if (film.steps[index].is_open) this.#opened.add(index);
      this.#owners.push(later[later.length - 2] ?? -1);
    }
    this.#owners.reverse();
    this.#refold();
    this.#setCheckpoints();
    this.#seek(0);
  }

  get step() {
    return this.overlay ?? this.summary ?? this.film.steps[this.index];
  }

  /**
   * Whether this is a query's last step, which shows how little was seen. With a held query it
   * compares the two from close by instead, unless the close-up lacks the held one.
   */
  get pullsBack() {
    const { root, steps, outlines, closeUp } = this.film;
    if (!root || !this.index || this.index < steps.length - 1 || this.overlay) return false;
    const isLacking = (/** @type {string} */ id) => closeUp?.nodes.every((node) => node.id !== id);
    return !outlines || (this.step.named ?? []).some(isLacking);
  }

  /** The drawing that stands in for the stage at this step, if any. */
  get closeUp() {
    return this.pullsBack ? undefined : this.film.closeUp;
  }

  /**
   * The film's own pins: the states of a held query, and the answers that a what-if changes. The
   * last step has the held states in the picture itself, and pins only those that both queries have.
   */
  get pins() {
    const { heldPins = {}, whatIf, steps } = this.film;
    const isLast = this.index === steps.length - 1;
    const held = Object.entries(heldPins).filter(([id]) => !(isLast && this.step.changes?.[id]));
    return [...held, ...Object.entries(whatIf?.pins ?? {})];
  }

  /** The place of the current step among the visible ones. */
  get position() {
    let [low, high] = [0, this.last];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.visible[middle] < this.index) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  get last() {
    return this.visible.length - 1;
  }

  /** @param {number} position */
  goTo(position) {
    this.#seek(this.visible[Math.max(0, Math.min(this.last, position))]);
  }

  /**
   * Go to any step, and unfold the sub-queries that it lies in. Only the next step is animated.
   * @param {number} index
   */
  show(index) {
    if (index === this.visible[this.position + 1]) this.#moveTo(index);
    else this.#seek(Math.max(0, Math.min(this.film.steps.length - 1, index)));
    const folded = this.#ownersHere.filter((owner) => !this.#opened.has(owner));
    for (const owner of folded) this.#opened.add(owner);
    if (folded.length) this.#refold();
  }

  /** The steps of the batch that comes next, unless a sub-query in it is unfolded. */
  get nextBatch() {
    const [first, { steps }] = [this.position + 1, this.film];
    const { batch, depth } = steps[this.visible[first]] ?? {};
    const indices = batch ? this.visible.slice(first, this.visible.indexOf(batch.last) + 1) : [];
    return indices.every((index) => steps[index].depth === depth) ? indices : [];
  }

  showNextBatch() {
    const indices = this.nextBatch;
    const steps = indices.map((index) => this.film.steps[index]);
    const { batch, tags, focus = [] } = steps[0];
    if (!batch) return;
    const { lead, text, named } = batch;
    const all = steps.flatMap((step) => step.arrows ?? []);
    const arrows = all.filter(([, to]) => all.length <= MOST_ARROWS_AT_ONCE || named.includes(to));
    this.#moveTo(batch.last, {
      ...this.film.steps[batch.last],
      ...{ lead, text, named, tags, question: undefined },
      arrows: arrows.length ? arrows : undefined,
      focus: [...new Set([...focus, ...named])],
      pace: Math.max(...steps.map((step) => step.pace ?? 1)),
    });
  }

  /** Read the clock. This is called at the start of each frame. */
  tick() {
    this.progress = this.motion?.progress ?? 1;
    if (this.progress === 1) this.motion = null;
  }

  rest() {
    [this.motion, this.progress] = [null, 1];
  }

  /**
   * @param {number} index a later step
   * @param {Step | null} summary
   */
  #moveTo(index, summary = null) {
    const [from, followsBatch] = [this.index, Boolean(this.summary ?? this.overlay)];
    this.#seek(from);
    const keys = this.film.steps
      .slice(from + 1, index + 1)
      .flatMap((step) => Object.keys(step.changes ?? {}));
    const before = new Map(keys.map((key) => [key, this.state.get(key)]));
    this.#seek(index);
    this.summary = summary;
    for (const [key, old] of before) if (old === this.state.get(key)) before.delete(key);
    if (prefersStillness()) return;
    [this.motion, this.progress] = [new Motion(from, before, this.state, this.step), 0];
    this.motion.followsBatch = followsBatch;
  }

  unfoldAll() {
    this.#opened = new Set(this.#owners);
    this.#refold();
  }

  /** The steps that sum up the current one, the innermost first. */
  get #ownersHere() {
    const owners = [];
    for (let at = this.#owners[this.index]; at >= 0; at = this.#owners[at]) owners.push(at);
    return owners;
  }

  /** The first step of each sub-query that is open, or was at a FAIL; the outermost first. */
  get frames() {
    const isLast = this.index === this.film.steps.length - 1;
    const frames = [];
    let first = isLast ? this.index - 1 : this.index;
    for (let depth = this.#depth(first); depth > 0; depth--) {
      while (this.#depth(first - 1) >= depth) first--;
      frames.push(first);
    }
    return [...new Set(frames)].reverse();
  }

  /** The first of the steps that this one sums up. @param {number} owner */
  #firstIn(owner) {
    let first = owner;
    while (this.#depth(first - 1) > this.#depth(owner)) first--;
    while (this.#owners[first] !== owner) first++;
    return first;
  }

  /**
   * @param {Step} step
   * @param {(key: string) => boolean} [keeps] which of the changes so far still show
   */
  cover(step, keeps = () => true) {
    this.#seek(this.index);
    this.#uncovered = this.state;
    const kept = [...this.state].filter(([key]) => keeps(key));
    this.state = new Map([...kept, ...Object.entries(step.changes ?? {})]);
    this.overlay = step;
  }

  /** Whether the current step sums up others. */
  get canOpen() {
    return this.#owners[this.index - 1] === this.index;
  }

  get canClose() {
    return this.#owners[this.index] >= 0;
  }

  /** Unfold the steps that the current one sums up, and go to the first of them. */
  open() {
    if (this.canOpen) this.show(this.#firstIn(this.index));
  }

  /** Go to the step that sums up the current one, and fold its steps away. */
  close() {
    if (!this.canClose) return;
    this.#seek(this.#owners[this.index]);
    this.#opened.delete(this.index);
    this.#refold();
  }

  /** @param {number} index */
  #depth(index) {
    return this.film.steps[index]?.depth ?? 0;
  }

  #refold() {
    const shown = new Uint8Array(this.#owners.length);
    this.visible = [];
    for (let index = shown.length - 1; index >= 0; index--) {
      const owner = this.#owners[index];
      if (owner < 0 || (shown[owner] && this.#opened.has(owner))) {
        shown[index] = 1;
        this.visible.push(index);
      }
    }
    this.visible.reverse();
  }

  /**
   * Checkpoints lie as many changes apart as the state has keys, to take no more room than the
   * film.
   */
  #setCheckpoints() {
    let changes = 0;
    while (this.index < this.film.steps.length - 1) {
      changes += this.#advance();
      if (changes > Math.max(FEWEST_CHANGES_APART, this.state.size)) {
        this.#checkpoints.push({ index: this.index, state: new Map(this.state) });
        changes = 0;
      }
    }
  }

  /** Apply the next step, and return how much work that was. */
  #advance() {
    const { changes } = this.film.steps[++this.index];
    let work = 1;
    for (const key in changes) {
      this.state.set(key, changes[key]);
      work++;
    }
    return work;
  }

  /** @param {number} target */
  #seek(target) {
    this.state = this.#uncovered ?? this.state;
    this.overlay = this.summary = this.#uncovered = null;
    this.rest();
    const nearest = this.#checkpoints.findLast(({ index }) => index <= target);
    if (nearest && (this.index > target || this.index < nearest.index)) {
      [this.index, this.state] = [nearest.index, new Map(nearest.state)];
    }
    while (this.index < target) this.#advance();
  }
}

/**
 * The way from one step to a later one, in two beats: first probes and arrows travel, if there are
 * any, and then states change.
 */
class Motion {
  #begins = performance.now();
  /** Whether the step that was left was shown as part of a batch, or under an overlay. */
  followsBatch = false;

  /**
   * @param {number} from the step that was left
   * @param {Map<string, string | undefined>} before what the changed keys held there
   * @param {Map<string, string>} state
   * @param {Step} step
   */
  constructor(from, before, state, step) {
    this.from = from;
    this.before = before;
    const isProbe = (/** @type {string} */ key) =>
      !key.includes("#") && /^(link|seen$)/.test(state.get(key) ?? "");
    const travel = step.arrows || [...before.keys()].some(isProbe) ? TRAVEL_MILLISECONDS : 0;
    this.duration = travel + CHANGE_MILLISECONDS;
    /** The share of the time that the first beat takes. */
    this.turn = travel / this.duration;
  }

  /** The time until the motion ends, in milliseconds. */
  get timeLeft() {
    return Math.max(0, this.#begins + this.duration - performance.now());
  }

  /** From 0 to 1. */
  get progress() {
    return Math.max(0, 1 - this.timeLeft / this.duration);
  }

  /** @param {number} milliseconds */
  endWithin(milliseconds) {
    this.duration = Math.min(this.duration, milliseconds);
  }

  /**
   * Start later, so that one thing moves at a time. A hurried motion does not wait.
   * @param {number} milliseconds
   */
  waitFor(milliseconds) {
    if (this.duration >= CHANGE_MILLISECONDS) this.#begins = performance.now() + milliseconds;
  }
}
