import { Board } from "./board.js";
import { Cursor } from "./cursor.js";
import { element, iconButton, pane, textButton } from "./dom.js";
import { Finder } from "./finder.js";
import { Follower } from "./follower.js";
import { Pinboard } from "./pins.js";
import { legend, titlesOnStage } from "./readouts.js";

/** @import { View } from "./painter.js" */
/** @import { Tooltip } from "./tooltip.js" */
/** @import { Request, Scene, SceneNode } from "./types.js" */

/** The large pane: the instance, its legend, and the ways to choose a vertex in it. */
export class StagePane {
  #title = element("span", "subtitle");
  #flag = element("span", "flag");
  #legend = element("div", "legend");
  #box = element("div", "board");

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
    this.board = new Board(this.#box, view, tooltip.point, onChoose);
    const { camera } = this.board;
    this.follower = new Follower(this.board);
    this.pinboard = new Pinboard(render);
    this.overviewButton = textButton("Overview", () => request({ overview: true }));
    this.finder = new Finder(
      () => this.board.drawing?.nodes ?? [],
      (matches) => {
        view.matches = matches;
        camera.redraw();
      },
      (vertex) => request({ vertex }),
    );
    const cursor = new Cursor(this.board, tooltip, onChoose);
    const bar = element(
      "div",
      "heading",
      this.#flag,
      this.#title,
      element("div", "asking", this.finder.root, this.overviewButton, this.pinboard.button),
      iconButton("Zoom in", "plus", () => camera.zoom(1.4)),
      iconButton("Zoom out", "minus", () => camera.zoom(1 / 1.4)),
      iconButton("Zoom to the query", "target", () => this.#backToQuery()),
      iconButton("Show everything", "fit", () => {
        camera.grab();
        camera.fit();
      }),
    );
    this.root = pane("stage", "The instance", bar, this.#box, this.#legend, cursor.announcer);
    camera.onPanned(() => {
      const center = this.board.newCenter();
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
    this.pinboard.button.hidden = Boolean(film.still);
    this.pinboard.collect(scene);
    Object.assign(this.#flag, { textContent: film.flag ?? "", hidden: !film.flag });
    if (stage.key !== this.board.drawing?.key) {
      Object.assign(this.#title, { textContent: stage.title, title: stage.title });
      this.board.show(stage);
    }
    if (!isNewFilm) return;
    this.follower.start();
    this.finder.clear();
    this.view.matches = [];
    this.#drawLegend();
  }

  update() {
    this.follower.update();
    const { film, state } = this.view.reel;
    const shown = titlesOnStage(this.board.drawing, film, state);
    film.legend.forEach((name, place) => {
      this.#legend.children[place]?.toggleAttribute("hidden", !shown.has(film.styles[name].title));
    });
  }

  #backToQuery() {
    if (this.follower.isNeedless || !this.view.reel.film.root) return this.board.fitTouched();
    this.board.camera.fit();
    this.follower.start();
    this.follower.update();
  }

  resize() {
    this.board.resize();
    this.#drawLegend();
  }

  #drawLegend() {
    this.#legend.replaceChildren(...legend(this.view.reel.film, this.view.palette));
  }
}
