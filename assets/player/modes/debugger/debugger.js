import { subjectOf } from "../../canvas/cast.js";
import { element, icon, pane, refill, textButton } from "../../dom.js";
import { Breakpoints } from "./breakpoints.js";
import { Inspector } from "./inspector.js";
import { Log, stepRow } from "./log.js";

/** @import { Keys } from "../../playback/keys.js" */
/** @import { Player } from "../../player.js" */
/** @import { Film, SceneNode } from "../../types.js" */

const MOST_FRAMES = 4;
const MOST_CHANGES = 60;

/** A third column for the player: stepping, the call stack, and three tabs. */
export class Debugger {
  button = textButton("Debug", () => this.#open(!this.#isOpen), "Breakpoints, causes and a log");
  #stack = element("nav", "stack");
  #whatIf = element("div", "what-if");
  #tabs = element("div", "tabs");
  #hint = element("p", "subtitle", "Click a vertex to run a query. Then click to inspect.");
  #work = element("div", "work");
  root = pane("debugger", "Debugger", this.#hint, this.#work);
  /** @type {Film | undefined} */
  #film;
  #breakpoints;
  #log;
  #inspector;
  #moves;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    const render = () => player.render();
    this.#breakpoints = new Breakpoints(render, Boolean(player.scene.sharing));
    this.#log = new Log(render);
    this.#inspector = new Inspector(player, this.#breakpoints);
    this.#moves = {
      into: textButton("Into", () => this.#jump(this.#playhead.index + 1), "The very next event"),
      over: textButton("Over", () => this.#stepTo(0), "The next event outside any sub-query"),
      out: textButton("Out", () => this.#stepTo(1), "To the end of this sub-query"),
      back: textButton("Break", () => this.#run(0), "Run back to the previous breakpoint"),
      on: textButton("Break", () => this.#run(this.#last), "Run to the next breakpoint"),
    };
    this.#moves.back.prepend(icon("back"));
    this.#moves.on.append(icon("next"));
    this.#moves.back.ariaLabel = "Previous breakpoint";
    this.#moves.on.ariaLabel = "Next breakpoint";
    const pages = { Log: this.#log, Inspect: this.#inspector, Breakpoints: this.#breakpoints };
    for (const [title, page] of Object.entries(pages)) {
      page.root.classList.add("lca-page");
      page.root.dataset.tab = title;
      this.#tabs.append(textButton(title, () => this.#turnTo(title)));
    }
    this.#stack.ariaLabel = "Call stack";
    const moves = element("div", "tabs", ...Object.values(this.#moves));
    const roots = Object.values(pages).map((page) => page.root);
    this.#work.append(moves, this.#stack, this.#whatIf, this.#tabs, ...roots);
    this.#turnTo("Log", false);

    this.root.onclick = ({ target }) => {
      const row = target instanceof Element && target.closest("[data-jump]");
      if (row instanceof HTMLElement) this.#jump(Number(row.dataset.jump));
    };
    player.code.onclick = ({ target }) => this.#toggleLine(target);
    player.transport.breakpointOn = (from, to) =>
      this.#isOpen ? this.#breakpoints.between(from, to) : undefined;
  }

  get #isOpen() {
    return this.player.root.hasAttribute("data-debugging");
  }

  get #playhead() {
    return this.player.view.playhead;
  }

  get #last() {
    return this.#playhead.film.steps.length - 1;
  }

  /** @param {SceneNode} node */
  choose(node) {
    if (!this.#isOpen || !this.#playhead.film.debug || this.player.presenter.isOn) return false;
    if (node.id[0] === "k" && !(node.id in this.#playhead.film.debug.subjects)) return false; // so ask it
    this.#turnTo("Inspect", false);
    const link = node.id.slice(1); // a side pane's node may stand for a link
    this.#inspector.select(link in this.#playhead.film.debug.subjects ? link : subjectOf(node));
    return true;
  }

  /** @returns {Keys} */
  keys() {
    /** @param {number} way */
    const move = (way) => () => this.#jump(this.#log.beside(this.#playhead.index, way));
    return this.#log.hasFocus ? { ArrowDown: move(1), ArrowUp: move(-1) } : {};
  }

  update() {
    const { film, index, step } = this.#playhead;
    const { isDebugging } = this.player.scene;
    if (isDebugging) this.player.root.toggleAttribute("data-debugging", true);
    this.button.hidden = !film.debug || Boolean(isDebugging);
    this.button.ariaPressed = String(this.#isOpen);
    [this.#hint.hidden, this.#work.hidden] = [Boolean(film.debug), !film.debug];
    if (!this.#isOpen || !film.debug) return;
    if (film !== this.#film) {
      this.#film = film;
      this.#playhead.unfoldAll(); // so that the timeline counts steps as the log does
      for (const part of [this.#breakpoints, this.#log]) part.show(film);
      this.#inspector.show(film.debug);
      this.#showWhatIf(film);
      this.player.render();
      return;
    }
    const frames = [0, ...this.#playhead.frames];
    /** @type {HTMLElement[]} */
    const rows = frames.map((frame) => stepRow(film, frame));
    const hidden = rows.length - MOST_FRAMES;
    const elided = element("div", "subtitle", `… ${hidden + 1} more`);
    refill(this.#stack, hidden > 0 ? rows.toSpliced(1, hidden + 1, elided) : rows);
    this.#moves.out.disabled = !film.steps[index].depth;
    this.#moves.back.disabled = this.#moves.on.disabled = this.#breakpoints.size === 0;
    if (!this.#log.root.hidden) this.#log.update(index, (at) => this.#breakpoints.hits(at));
    if (!this.#inspector.root.hidden) this.#inspector.update(film.debug);
    const listing = step.line?.[0] ?? film.listings.length - 1;
    this.player.code.querySelectorAll("li").forEach((item, line) => {
      item.dataset.line = `${listing},${line}`;
      item.toggleAttribute("data-break", this.#breakpoints.has(`line ${listing},${line}`));
    });
  }

  /** @param {Film} film */
  #showWhatIf({ whatIf }) {
    this.#whatIf.hidden = !whatIf;
    if (!whatIf) return;
    const { request } = this.player;
    const undo = textButton("Undo", () => request({ alter: null }), "Back to the seed's own");
    const changes = whatIf.changes.slice(0, MOST_CHANGES).map(([vertex, text]) => {
      return textButton(text, () => request({ vertex }), "Watch this query");
    });
    this.#whatIf.tabIndex = 0;
    this.#whatIf.replaceChildren(
      element("div", "row", element("b", "grows", whatIf.summary), undo),
      element("div", "", `if ${whatIf.alterations.join("; ")}`),
      element("div", "changes", ...changes),
    );
  }

  /** @param {EventTarget | null} target */
  #toggleLine(target) {
    const place = target instanceof Element && target.closest("li")?.dataset.line;
    if (!this.#isOpen || !place) return;
    const [listing, line] = place.split(",").map(Number);
    const { title } = this.#playhead.film.listings[listing];
    this.#breakpoints.toggle(`line ${place}`, `${title}, line ${line + 1}`);
  }

  /** @param {boolean} isOpen */
  #open(isOpen) {
    this.player.root.toggleAttribute("data-debugging", isOpen);
    this.#jump(this.#playhead.index);
    if (isOpen) this.root.scrollIntoView({ block: "nearest" }); // where panes are stacked
  }

  /** @param {string} title */
  #turnTo(title, renders = true) {
    for (const tab of this.#tabs.children) tab.ariaPressed = String(tab.textContent === title);
    for (const page of this.#work.querySelectorAll("div")) {
      if (page.dataset.tab) page.hidden = page.dataset.tab !== title;
    }
    if (renders) this.#jump(this.#playhead.index);
  }

  /** @param {number} index */
  #jump(index) {
    this.#playhead.show(index);
    this.player.transport.setPlaying(false);
  }

  /** @param {number} end */
  #run(end) {
    this.#jump(this.#breakpoints.between(this.#playhead.index, end) ?? end);
  }

  /** @param {number} levels how much shallower the next step must be */
  #stepTo(levels) {
    const { film, index } = this.#playhead;
    const most = (film.steps[index].depth ?? 0) - levels;
    const next = film.steps.findIndex((step, at) => at > index && (step.depth ?? 0) <= most);
    this.#jump(next < 0 ? this.#last : next);
  }
}
