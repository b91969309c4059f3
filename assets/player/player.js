import { Palette } from "./canvas/pen.js";
import { Glossary } from "./controls/glossary.js";
import { Holder } from "./controls/pins.js";
import { counters, pseudocode, RemarkBox, revealLine } from "./controls/readouts.js";
import { ShareMenu } from "./controls/share.js";
import { SidePane } from "./controls/side-pane.js";
import { StagePane } from "./controls/stage-pane.js";
import { Tooltip } from "./controls/tooltip.js";
import { element, pane, prefersStillness, refill } from "./dom.js";
import { Debugger } from "./modes/debugger/debugger.js";
import { Presenter } from "./modes/presenter.js";
import { Quiz } from "./modes/quiz.js";
import { isBusy, keepFocusOn, listenForKeys, playbackKeys } from "./playback/keys.js";
import { Playhead } from "./playback/playhead.js";
import { Transport } from "./playback/transport.js";

/** @import { Keys } from "./playback/keys.js" */
/** @import { View } from "./canvas/painter.js" */
/** @import { Request, Scene, SceneNode } from "./types.js" */

/**
 * Something that adds to the player, such as a lesson or the debugger.
 * @typedef {object} Companion
 * @property {() => void} update after every change
 * @property {() => Keys} [keys] these win over the player's own
 * @property {(node: SceneNode) => boolean} [choose] takes a click, and says so
 */

/** Plays scenes. It knows no algorithm, and asks its host only for queries and files. */
export class Player {
  root = element("div", "player");
  /** @type {Companion[]} */
  companions = [];
  glossary = new Glossary();
  code = pane("code", "Pseudocode");
  #counters = pane("counters", "Counters");
  #narration = element("p", "narration");
  #listeners = new AbortController();
  #observer = new ResizeObserver(() => this.resize());
  /** @type {string | null} */
  #notice = null;
  #tooltip;
  #quiz;
  #share;
  #remark;
  #holder;

  /**
   * @param {HTMLElement} parent
   * @param {Scene} scene
   * @param {(request: Request) => void} [onRequest] without it, the scene is all there is
   */
  constructor(parent, scene, onRequest) {
    const { root } = this;
    const { signal } = this.#listeners;
    const render = () => this.render();
    /** @param {Request} wish */
    this.request = (wish) => {
      if (onRequest) root.ariaBusy = "true";
      onRequest?.(wish);
    };
    /** @param {SceneNode | null} node */
    const onChoose = (node) => {
      if (!node || this.companions.some((companion) => companion.choose?.(node))) return;
      if (node.vertex !== undefined) this.request(this.#holder.wishFor(node.vertex));
    };
    this.scene = scene;
    /** @type {View} */
    this.view = {
      playhead: new Playhead(scene.film),
      palette: new Palette(getComputedStyle(root)),
      hovered: null,
      pins: new Map(),
      matches: [],
    };
    const { view, request } = this;
    /** @type {(subject: string) => SceneNode | undefined} */
    const onStage = (subject) => this.stage.viewport.node(subject);
    this.#tooltip = new Tooltip(view, onStage, () => this.#renderPictures());
    const pause = () => this.transport.setPlaying(false);
    this.stage = new StagePane(view, { tooltip: this.#tooltip, onChoose, request, render, pause });
    this.side = new SidePane(view, this.#tooltip, onChoose);
    this.transport = new Transport(view, render);
    this.#quiz = new Quiz(view, (isPlaying) => this.transport.setPlaying(isPlaying));
    this.#share = new ShareMenu(view, (name) => this.#export(name), pause);
    this.#remark = new RemarkBox(request);
    this.#holder = new Holder(root, request);
    this.stage.pinboard.button.before(this.#holder.button);
    this.presenter = new Presenter(root, pause, signal);
    this.transport.intercept = (isPlaying) => this.#quiz.intercept(isPlaying) || this.#goesOn();
    this.transport.asksAt = (index) => this.#quiz.asksAt(index);

    const debugging = new Debugger(this);
    this.companions.push(debugging);

    const modes = [debugging.button, this.#quiz.button, this.presenter.button, this.#share.button];
    this.transport.root.append(element("div", "modes", ...modes));
    const told = [
      this.#narration,
      this.#remark.root,
      this.#quiz.choices,
      this.transport.foldButton,
    ];
    root.append(
      this.stage.root,
      pane("footer", "Playback", element("div", "told", ...told), this.transport.root),
      this.side.root,
      this.code,
      this.#counters,
      debugging.root,
      this.presenter.exitButton,
      this.#share.root,
      this.#tooltip.root,
      this.glossary.root,
    );
    root.setAttribute("data-lca-player", "");
    root.toggleAttribute("data-alone", !onRequest);
    Object.assign(root, {
      labels: () => ({ stage: this.stage.viewport.labels(), side: this.side.viewport.labels() }),
      folds: () => this.stage.viewport.painter?.counts,
      vertices: () => this.stage.viewport.vertices(),
      positionOf: (/** @type {unknown} */ vertex) => this.stage.viewport.positionOf(String(vertex)),
    });
    Object.assign(this.#narration, { ariaLive: "polite", ariaAtomic: "true", tabIndex: 0 });
    parent.append(root);

    keepFocusOn(root);
    listenForKeys(() => this.#keys(), signal);
    for (const { viewport } of [this.stage, this.side]) this.#observer.observe(viewport.container);
    document.fonts.addEventListener("loadingdone", () => this.resize(), { signal });
    this.resize();
    this.#start(scene, true);
  }

  /** Zoom, positions and playback stay as they are unless their part is new. @param {Scene} scene */
  update(scene) {
    const { film, index } = this.view.playhead;
    const isNew = scene.film.key !== film.key;
    if (isNew) this.view.playhead = new Playhead(scene.film);
    const carriesOn = film.run && film.run === scene.film.run && scene.film.start === undefined;
    this.#start(scene, isNew, carriesOn ? index : undefined);
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    if (this.root.dataset.theme === theme) return;
    this.root.dataset.theme = theme;
    this.resize();
  }

  /** @param {boolean} isHidden */
  setHidden(isHidden) {
    this.root.hidden = isHidden;
    this.transport.setPlaying(false);
    this.resize();
  }

  destroy() {
    this.transport.stop();
    this.#listeners.abort();
    this.#observer.disconnect();
    for (const { viewport } of [this.stage, this.side]) viewport.camera.destroy();
    this.root.remove();
  }

  resize() {
    this.view.palette.refresh();
    this.stage.resize();
    this.side.viewport.resize();
    this.render();
  }

  render() {
    const { playhead } = this.view;
    const { dataset } = this.root;
    const { keepsSecrets } = this.#quiz;
    const pins = [...this.stage.pinboard.shownWith(playhead.film), ...playhead.pins];
    this.view.pins = new Map(keepsSecrets || playhead.overlay ? [] : pins);
    const step = String(playhead.position);
    if (step !== dataset.step) this.#notice = null;
    Object.assign(dataset, {
      query: playhead.film.query ?? "",
      step,
      steps: String(playhead.last),
    });
    this.#remark.update(!this.#notice && !playhead.overlay, playhead.position === playhead.last);
    this.#narrate();
    refill(this.code, pseudocode(playhead));
    revealLine(this.code);
    refill(this.#counters, counters(playhead, keepsSecrets));
    this.#quiz.update();
    this.transport.update(keepsSecrets);
    this.side.update();
    this.stage.update();
    for (const companion of this.companions) companion.update();
    this.#renderPictures();
  }

  /**
   * @param {Scene} scene
   * @param {boolean} isNew
   * @param {number} [resumed] the step at which playback carries on
   */
  #start(scene, isNew, resumed) {
    const { film, notice } = scene;
    this.scene = scene;
    this.root.ariaBusy = null;
    this.root.toggleAttribute("data-still", Boolean(film.still));
    this.root.toggleAttribute("data-global", Boolean(film.run));
    this.root.dataset.film = film.key;
    if (isNew && film.glossary) this.glossary.learn(film.glossary);
    this.stage.show(scene, isNew);
    this.#share.show(scene);
    this.#remark.show(scene);
    this.#holder.show(scene);
    if (isNew) {
      this.#tooltip.clear();
      this.#quiz.show(scene);
      this.view.playhead.show(resumed ?? film.start ?? 0);
      const { activeElement } = document;
      const isFree = activeElement === this.stage.finder.input || !isBusy(activeElement);
      // Alone in a frame, taking the focus would scroll the page around it.
      const mayFocus = (film.root || film.run) && !this.root.hasAttribute("data-alone");
      if (mayFocus && isFree) this.root.focus({ preventScroll: true });
    }
    const waits = film.start !== undefined || this.presenter.isOn || prefersStillness();
    this.#notice = null;
    const restarts = isNew && resumed === undefined;
    if (restarts || notice) this.transport.setPlaying(!notice && !waits); // which renders
    this.#notice = notice ?? null;
    if (!restarts || notice) this.render();
  }

  /** Ask the host for a file, and tell it what only the browser knows. @param {string} name */
  #export(name) {
    const { playhead, palette, pins } = this.view;
    const [{ camera, painter }, side] = [this.stage.viewport, this.side.viewport];
    const onScreen = {
      size: camera.size,
      unit: palette.unit,
      stage: camera.pose,
      side: side.drawing && side.camera.size.width ? side.camera.pose : null,
      isCloseUp: Boolean(painter?.isCloseUp),
      out: this.stage.powers.out,
      pins: Object.fromEntries(pins),
      overlay: playhead.overlay && {
        ...playhead.overlay,
        changes: Object.fromEntries(playhead.state),
      },
    };
    this.request({ export: name, step: playhead.index, onScreen });
  }

  /** A clicker cannot choose a vertex, so after the last step the host finds another. */
  #goesOn() {
    const { playhead } = this.view;
    if (!this.presenter.isOn || playhead.position < playhead.last) return false;
    if (!this.root.ariaBusy) this.request({ next: 1 });
    return true;
  }

  /** @returns {Keys} */
  #keys() {
    if (this.root.hidden || this.root.hasAttribute("data-passive")) return {};
    const keys = this.view.playhead.last || this.presenter.isOn ? playbackKeys(this.transport) : {};
    const { film, index } = this.view.playhead;
    if (this.presenter.isOn && (film.still || (film.run && index === 0))) {
      keys.PageUp = keys.ArrowLeft = () => this.request({ next: -1 });
    }
    for (let option = 0; option < 9 && this.#quiz.isAsking; option++) {
      keys[option + 1] = () => this.#quiz.guess(option);
    }
    return Object.assign(keys, ...this.companions.map((companion) => companion.keys?.()));
  }

  #narrate() {
    const { lead, text = "" } = this.view.playhead.step;
    const parts = this.#notice
      ? [element("span", "notice", this.#notice)]
      : [...this.#quiz.verdict(), element("strong", "", lead), " ", ...this.glossary.mark(text)];
    const sentence = element("span", "", ...parts);
    // Left alone if it is the same, since a screen reader would say it again.
    if (this.#narration.firstChild?.isEqualNode(sentence)) return;
    this.glossary.hide();
    this.#narration.replaceChildren(sentence);
    const { length } = sentence.textContent ?? "";
    const room = this.#quiz.isAsking ? 150 : this.#remark.root.hidden ? 200 : 120;
    this.#narration.toggleAttribute("data-long", length > room);
  }

  #renderPictures() {
    this.#tooltip.update();
    this.stage.viewport.camera.redraw();
    this.side.redraw();
  }
}
