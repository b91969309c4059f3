import { atStep } from "../../controls/share.js";
import { prefersStillness } from "../../dom.js";
import { recall, remember } from "../../memory.js";
import { Player } from "../../player.js";
import { Boards } from "./boards.js";
import { Card } from "./card.js";
import { RankHandle, Task } from "./task.js";

/** @import { Keys } from "../../playback/keys.js" */
/** @import { Lesson, Place } from "../../types.js" */

const SLIDE_MILLISECONDS = 550;

/**
 * Where the visitor left a lesson, with their choice at that stop.
 * @typedef {{stop: number, choice?: number, isDone?: boolean, opening?: string}} Bookmark
 */

/** The names of the lessons that were finished in this browser. @returns {string[]} */
export const finishedLessons = () => recall("Finished", true) ?? [];

/** A lesson: a card that talks and asks, and drives a player from stop to stop. */
export class Guide {
  #stop = 0;
  /** @type {Task | null} */
  #task = null;
  /** What is on screen, or will be once playback arrives. @type {Place} */
  #place = { scene: 0, step: 0, names: [] };
  #isFramed = false;
  /** The timer that moves a slider by itself. */
  #timer = 0;
  #lesson;
  #card;
  #boards;
  #handle;

  /**
   * @param {HTMLElement} parent
   * @param {Lesson} lesson
   * @param {(request: {from?: string, direction?: number, finished?: string[]}) => void} tellHost
   * @param {(query: string) => void} onMoved
   */
  constructor(parent, lesson, tellHost, onMoved) {
    this.#lesson = lesson;
    this.tellHost = tellHost;
    this.onMoved = onMoved;
    this.player = new Player(parent, this.#scene(0));
    const { root, glossary, view, side, companions } = this.player;
    this.#card = new Card(glossary, (direction) => this.#move(direction));
    this.#boards = new Boards(view.palette);
    this.#handle = new RankHandle(side.viewport);
    root.prepend(this.#card.root, this.#boards.field, this.#boards.chart);
    root.toggleAttribute("data-lesson", true);
    this.#card.root.onpointerdown = ({ target }) => target === this.#card.next || this.#halt();
    companions.push({
      update: () => this.#follow(),
      keys: () => this.#keys(),
      choose: (node) => {
        this.#task?.touch(node.id);
        return true;
      },
    });
    this.#begin();
  }

  /** @param {{lesson: Lesson}} data */
  update({ lesson }) {
    if (lesson.key === this.#lesson.key) return;
    this.#lesson = lesson;
    this.#begin();
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    this.player.setTheme(theme);
    this.#boards.paint();
  }

  destroy() {
    this.#halt();
    this.#boards.destroy();
    this.player.destroy();
  }

  #begin() {
    const { key, glossary, stops, start, opening, finished = [] } = this.#lesson;
    /** @type {Bookmark} */
    const left = recall(`Lesson ${key}`) ?? { stop: 0 };
    const isUsed = start === undefined || (opening !== undefined && opening === left.opening);
    this.player.glossary.learn(glossary);
    this.#goTo(Math.min(isUsed ? left.stop : start, stops.length - 1), false);
    if (this.#stop === left.stop && this.#task?.action.choices[left.choice ?? -1]) {
      this.#task.isDone = Boolean(left.isDone);
      this.#task.choose(left.choice ?? 0);
      this.#show(this.#place, false);
    }
    this.player.root.focus({ preventScroll: true });
    if (finishedLessons().length > finished.length) this.tellHost({ finished: finishedLessons() });
  }

  /**
   * A lesson is finished by going on to its last stop, and doing any task there.
   * @param {boolean} goesOn
   */
  #keepPlace(goesOn) {
    const [{ key, name, stops, opening }, task] = [this.#lesson, this.#task];
    const bookmark = { stop: this.#stop, choice: task?.place, isDone: task?.isDone, opening };
    remember(`Lesson ${key}`, bookmark);
    const isOver = goesOn && this.#stop === stops.length - 1 && task?.isDone !== false;
    if (!isOver || !name || finishedLessons().includes(name)) return;
    remember("Finished", [...finishedLessons(), name], true);
    this.tellHost({ finished: finishedLessons() });
  }

  /** @param {number} number */
  #scene(number) {
    const { key, stages, styles, scenes } = this.#lesson;
    const scene = scenes[number];
    const film = { ...scene.film, styles: styles[scene.styles], key: `${key} ${number}`, start: 0 };
    return { stage: stages[scene.stage], film };
  }

  /**
   * Forward first finishes what is under way, and then what was left undone.
   * @param {1 | -1} direction
   */
  #move(direction) {
    const [target, task] = [this.#stop + direction, this.#task];
    const isSliding = Boolean(this.#timer);
    if (direction > 0 && task && (isSliding || !task.isDone)) this.#demonstrate(task, isSliding);
    else if (direction > 0 && this.player.transport.isOnErrand) this.#show(this.#place, false);
    else if (this.#lesson.stops[target]) this.#goTo(target, direction > 0);
    else this.tellHost({ from: this.#lesson.key, direction, finished: finishedLessons() });
  }

  /**
   * @param {Task} task
   * @param {boolean} isAtOnce otherwise a slider goes there place by place
   */
  #demonstrate(task, isAtOnce) {
    this.#halt();
    const goal = task.action.shown;
    const isGradual = task.slides && !isAtOnce && !prefersStillness();
    const place = isGradual ? task.position + Math.sign(goal - task.position) : goal;
    if (place !== goal)
      this.#timer = setTimeout(() => this.#demonstrate(task, false), SLIDE_MILLISECONDS);
    task.choose(place);
  }

  #halt() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  /**
   * @param {number} number
   * @param {boolean} plays whether the steps on the way are shown
   */
  #goTo(number, plays) {
    const { stops, stages, scenes, name } = this.#lesson;
    const [stop, { player }] = [stops[number], this];
    const { nodes } = stages[scenes[stop.scene].stage];
    const nodeOf = (/** @type {string} */ id) => nodes.find((node) => node.id === id);
    this.#halt();
    this.#stop = number;
    this.#task = stop.action ? new Task(stop.action, nodeOf, (place) => this.#act(place)) : null;
    this.#handle.serve(this.#task);
    this.#card.tell(stop, `${number + 1} of ${stops.length}`, this.#task);
    this.#show(stop, plays && !stop.zoomsOut);
    if (stop.zoomsOut) player.stage.powers.showAll();
    this.#label();
    this.#keepPlace(plays);
    player.root.dataset.stop = String(number + 1);
    this.onMoved(`${name ? `lesson=${name}&` : ""}stop=${number + 1}`);
  }

  /** @param {number} place */
  #act(place) {
    const { gesture, choices = [] } = this.#task?.action ?? {};
    this.#show(choices[place], gesture === "click" || gesture === "answer");
    this.#card.follow(choices[place], gesture === "answer");
    this.#label();
    this.#keepPlace(true);
  }

  /**
   * @param {Place} place
   * @param {boolean} plays
   */
  #show(place, plays) {
    const { player } = this;
    const { chart, field, film } = this.#lesson.scenes[place.scene];
    const { viewport } = player.stage;
    [this.#place, this.#isFramed] = [place, true];
    player.root.dataset.lesson = field
      ? "field"
      : chart
        ? "chart"
        : film.panels
          ? "panel"
          : "stage";
    this.#boards.show(this.#lesson.scenes[place.scene]);
    player.update(this.#scene(place.scene));
    player.resize();
    if (!film.root) viewport.camera.fit();
    player.stage.follower.start(); // framing the stop before may have turned it off
    if (player.scene.stage.sheet && film.root) viewport.fitTouched();
    player.view.matches = (this.#task?.targets ?? []).flatMap((id) => viewport.node(id) ?? []);
    if (!plays) player.view.playhead.show(place.step);
    player.transport.playTo(place.step);
    this.#isFramed = false;
    this.#follow();
  }

  #label() {
    const { stops, hasNext, hasPrevious } = this.#lesson;
    const { next, back } = this.#card;
    const [isLast, waits] = [this.#stop === stops.length - 1, this.#task?.isDone === false];
    next.textContent = waits ? "Show me" : !isLast ? "Next" : hasNext ? "Next lesson" : "The end";
    next.classList.toggle("lca-primary", !waits);
    next.disabled = isLast && !hasNext && !waits;
    back.disabled = this.#stop === 0 && !hasPrevious;
    if (document.activeElement?.matches(":disabled, body"))
      this.player.root.focus({ preventScroll: true });
  }

  #follow() {
    const { view, stage, transport } = this.player;
    const { link } = this.#lesson.scenes[this.#place.scene];
    this.#card.explore.hidden = !link;
    if (link) this.#card.explore.href = `./?${atStep(link, view.playhead)}`;
    if (this.#isFramed || transport.isOnErrand) return;
    this.#isFramed = true;
    const { action } = this.#task ?? {};
    if (view.playhead.index === this.#place.step)
      stage.viewport.bringOut([...this.#place.names, ...(action?.subjects ?? [])]);
  }

  /** A clicker sends either pair of keys, so while presenting, both turn the page. @returns {Keys} */
  #keys() {
    const [forward, back] = [() => this.#move(1), () => this.#move(-1)];
    const arrows = this.player.presenter.isOn && { ArrowRight: forward, ArrowLeft: back };
    return { PageDown: forward, PageUp: back, ...arrows };
  }
}
