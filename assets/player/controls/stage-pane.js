import { Follower } from "../canvas/follower.js";
import { Powers } from "../canvas/powers.js";
import { Viewport } from "../canvas/viewport.js";
import { element, iconButton, pane, textButton } from "../dom.js";
import { Cursor } from "./cursor.js";
import { Finder } from "./finder.js";
import { Pinboard } from "./pins.js";
import { legend, titlesOnStage } from "./readouts.js";

/** @import { View } from "../canvas/painter.js" */
/** @import { Tooltip } from "./tooltip.js" */
/** @import { Request, Scene, SceneNode } from "../types.js" */

const ZOOM = 1.4;

/** The large pane: the instance, its legend, and the ways to choose a vertex in it. */
export class StagePane {
  #title = element("span", "subtitle");
  #flag = element("span", "flag");
  #legend = element("div", "legend");
  #box = element("div", "viewport");

  /**
   * @param {View} view
   * @param {object} wiring
   * @param {Tooltip} wiring.tooltip
   * @param {(node: SceneNode | null) => void} wiring.onChoose
   * @param {(request: Request) => void} wiring.request
   * @param {() => void} wiring.render
   */
  constructor(view, { tooltip, onChoose, request, render }) {
    this.view = view;
    this.viewport = new Viewport(this.#box, view, tooltip.point, onChoose);
    const { camera } = this.viewport;
    this.follower = new Follower(this.viewport);
    this.powers = new Powers(this.viewport);
    this.pinboard = new Pinboard(render);
    this.overviewButton = textButton("Overview", () => request({ overview: true }));
    this.finder = new Finder(
      () => this.viewport.drawing?.nodes ?? [],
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
      element("div", "asking", this.finder.root, this.overviewButton, this.pinboard.button),
      iconButton("Zoom in", "plus", () => this.powers.stepIn() || camera.zoom(ZOOM)),
      iconButton("Zoom out", "minus", () => this.powers.stepOut() || camera.zoom(1 / ZOOM)),
      iconButton("Zoom to the query", "target", () => this.#backToQuery()),
      iconButton("Show everything", "fit", () => {
        if (this.powers.showAll()) return;
        camera.grab();
        camera.fit();
      }),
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
    this.overviewButton.hidden = !scene.hasOverview;
    this.pinboard.button.hidden = Boolean(film.still || film.asksLinks);
    this.finder.input.placeholder = film.asksLinks ? "Link, as 3--7" : "Vertex";
    this.pinboard.collect(scene);
    Object.assign(this.#flag, { textContent: film.flag ?? "", hidden: !film.flag });
    const isNewStage = stage.key !== this.viewport.drawing?.key;
    if (isNewStage || isNewFilm) this.powers.close();
    if (isNewStage) {
      Object.assign(this.#title, { textContent: stage.title, title: stage.title });
      this.viewport.show(stage);
    }
    if (!isNewFilm) return;
    this.follower.start();
    this.finder.clear();
    this.view.matches = [];
    this.#drawLegend();
  }

  update() {
    this.follower.update();
    const { film, state } = this.view.playhead;
    const shown = titlesOnStage(this.viewport.drawing, film, state);
    film.legend.forEach((name, place) => {
      this.#legend.children[place]?.toggleAttribute("hidden", !shown.has(film.styles[name].title));
    });
  }

  #backToQuery() {
    this.powers.goBack();
    if (this.follower.isNeedless || !this.view.playhead.film.root)
      return this.viewport.fitTouched();
    this.viewport.camera.fit();
    this.follower.start();
    this.follower.update();
  }

  resize() {
    this.viewport.resize();
    this.#drawLegend();
  }

  #drawLegend() {
    this.#legend.replaceChildren(...legend(this.view.playhead.film, this.view.palette));
  }
}
