import { Follower } from "../canvas/follower.js";
import { legendOf, paintSign, titlesInUse } from "../canvas/legend.js";
import { Pen } from "../canvas/pen.js";
import { withStrays } from "../canvas/picture.js";
import { Powers } from "../canvas/powers.js";
import { Viewport } from "../canvas/viewport.js";
import { element, iconButton, pane } from "../dom.js";
import { Cursor } from "./cursor.js";
import { Finder } from "./finder.js";
import { Pinboard } from "./pins.js";

/** @import { View } from "../canvas/painter.js" */
/** @import { Tooltip } from "./tooltip.js" */
/** @import { Drawing, Request, Scene, SceneNode } from "../types.js" */

const ZOOM = 1.4;

/** The large pane: the instance, its legend, and the ways to choose a vertex in it. */
export class StagePane {
  #title = element("span", "subtitle");
  #flag = element("span", "flag");
  #legend = element("div", "legend");
  /** The title of the style of each of its entries. @type {(string | undefined)[]} */
  #listed = [];
  #box = element("div", "viewport");
  /** @type {Drawing | undefined} */
  #stage;
  /** A stage that was never on screen has nothing to fly from. */
  #flies = false;
  /** The scene's stage, with the film's strays. @type {Drawing | undefined} */
  #whole;
  /**
   * The drawing that the user asked for, until the step changes.
   * @type {{index: number, drawing?: Drawing} | null}
   */
  #wish = null;
  #pause;

  /**
   * @param {View} view
   * @param {object} wiring
   * @param {Tooltip} wiring.tooltip
   * @param {(node: SceneNode | null) => void} wiring.onChoose
   * @param {(request: Request) => void} wiring.request
   * @param {() => void} wiring.render
   * @param {() => void} wiring.pause it also renders
   */
  constructor(view, { tooltip, onChoose, request, render, pause }) {
    this.#pause = pause;
    this.view = view;
    this.viewport = new Viewport(this.#box, view, tooltip.point, onChoose);
    const { camera } = this.viewport;
    this.follower = new Follower(this.viewport);
    this.powers = new Powers(this.viewport);
    this.pinboard = new Pinboard(render);
    this.viewport.onMapClicked = () => this.#showEverything();
    this.finder = new Finder(
      () => this.#whole?.nodes ?? [],
      (matches) => {
        view.matches = matches;
        camera.redraw();
      },
      (vertex) => request({ vertex }),
    );
    const cursor = new Cursor(this.viewport, tooltip, onChoose);
    const bar = element(
      "div",
      "heading",
      this.#flag,
      this.#title,
      element("div", "asking", this.finder.root, this.pinboard.button),
      iconButton("Zoom in", "plus", () => this.powers.stepIn() || camera.zoom(ZOOM)),
      iconButton("Zoom out", "minus", () => this.powers.stepOut() || camera.zoom(1 / ZOOM)),
      iconButton("Zoom to the query", "target", () => this.#backToQuery()),
      iconButton("Show everything", "fit", () => this.#showEverything()),
    );
    this.root = pane("stage", "The instance", bar, this.#box, this.#legend, cursor.announcer);
    camera.onPanned(() => {
      const center = this.viewport.newCenter();
      if (center !== undefined) request({ center });
    });
  }

  /**
   * @param {Scene} scene
   * @param {boolean} isNewFilm
   */
  show(scene, isNewFilm) {
    const { stage, film } = scene;
    this.pinboard.button.hidden = Boolean(film.still || film.asksLinks);
    this.finder.input.placeholder = film.asksLinks ? "Link, as 3--7" : "Vertex";
    this.pinboard.collect(scene);
    Object.assign(this.#flag, { textContent: film.flag ?? "", hidden: !film.flag });
    const isNewStage = stage.key !== this.#whole?.key;
    if (!isNewStage && !isNewFilm) return;
    this.powers.close();
    Object.assign(this.#title, { textContent: stage.title, title: stage.title });
    if (isNewStage) this.#stage = stage;
    this.#whole = withStrays(this.#stage ?? stage, film);
    if (isNewStage) this.viewport.show(this.#whole);
    this.#flies = !isNewStage;
    if (!isNewFilm) return;
    this.#wish = null;
    this.follower.start();
    this.finder.clear();
    this.view.matches = [];
    this.#drawLegend();
  }

  update() {
    this.follower.update(this.#swap());
    const inUse = this.viewport.painter && titlesInUse(this.viewport.painter);
    this.#listed.forEach((title, place) => {
      this.#legend.children[place].toggleAttribute("hidden", !inUse?.has(title));
    });
  }

  /** Show the close-up or the stage, whichever is due, and say whether that is a change. */
  #swap() {
    const { index, closeUp } = this.view.playhead;
    if (index !== this.#wish?.index) this.#wish = null;
    const due = this.#wish?.drawing ?? closeUp ?? this.#whole;
    const flies = this.#flies;
    this.#flies = true;
    if (!due || due === this.viewport.drawing) return false;
    this.viewport.show(due, this.#whole, flies);
    this.follower.start();
    return true;
  }

  #showEverything() {
    if (this.powers.showAll()) return;
    this.#wish = { index: this.view.playhead.index, drawing: this.#whole };
    if (this.viewport.painter?.isCloseUp) this.#pause();
    this.viewport.camera.grab();
    this.viewport.camera.fit();
  }

  #backToQuery() {
    this.powers.goBack();
    const { film, index, pullsBack } = this.view.playhead;
    this.#wish = { index, drawing: film.closeUp };
    if (film.closeUp && film.closeUp !== this.viewport.drawing) return this.update();
    if (this.follower.isNeedless || !film.root || pullsBack) return this.viewport.fitTouched();
    this.viewport.camera.fit();
    this.follower.start();
    this.follower.update();
  }

  resize() {
    this.viewport.resize();
    this.#drawLegend();
  }

  #drawLegend() {
    const { playhead, palette } = this.view;
    const entries = legendOf(playhead.film, palette.unit);
    this.#listed = entries.map(({ style }) => style.title);
    const items = entries.map((entry) => {
      const { width, height, words } = entry;
      const canvas = element("canvas");
      Object.assign(canvas, { ariaHidden: "true", width: 2 * width, height: 2 * height });
      Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
      const context = canvas.getContext("2d");
      context?.scale(2, 2);
      if (context) paintSign(new Pen(context, palette), entry, { x: 0, y: 0 });
      return element("span", "", canvas, words);
    });
    this.#legend.replaceChildren(...items);
  }
}
