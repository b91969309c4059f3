import { Board } from "./board.js";
import { element, iconButton, refill, textButton } from "./dom.js";
import { Finder } from "./finder.js";
import { isBusy, listenForKeys } from "./keys.js";
import { subjectOf } from "./painter.js";
import { Palette } from "./palette.js";
import { Pinboard } from "./pins.js";
import { counters, details, legend, narration, pseudocode } from "./readouts.js";
import { Reel } from "./reel.js";
import { Transport } from "./transport.js";

/** @import { View } from "./painter.js" */
/** @import { Request, Scene, SceneNode } from "./types.js" */

/** Plays scenes. It knows no algorithm, and asks its host for nothing but the next query. */
export class Player {
  root = element("div", "player");
  #stageTitle = element("span", "subtitle");
  #legend = element("div", "legend");
  #panelTitle = element("div", "heading");
  #message = element("div", "message");
  #code = element("section", "code");
  #counters = element("section", "counters");
  #narration = element("p", "narration");
  #tooltip = element("div", "tooltip");
  #pinboard = new Pinboard(() => this.#render());
  #listeners = new AbortController();
  #observer = new ResizeObserver(() => this.#resize());
  /** @type {SceneNode | null} */
  #pointed = null;
  /** @type {string | null} */
  #notice = null;
  /** @type {View} */
  #view;
  #finder;
  #overviewButton;
  #stage;
  #panel;
  #transport;

  /**
   * @param {HTMLElement} parent
   * @param {Scene} scene
   * @param {(request: Request) => void} onRequest
   */
  constructor(parent, scene, onRequest) {
    /** @param {Request} wish */
    const request = (wish) => {
      this.root.ariaBusy = "true";
      onRequest(wish);
    };
    /** @param {SceneNode | null} node */
    const onClick = (node) => node?.vertex !== undefined && request({ vertex: node.vertex });
    this.#overviewButton = textButton("Overview", () => request({ overview: true }));
    this.#finder = new Finder(
      () => this.#stage.drawing?.nodes ?? [],
      (matches) => {
        this.#view.matches = matches;
        this.#renderPictures();
      },
      (vertex) => request({ vertex }),
    );
    const [stageBox, panelBox] = [element("div", "board"), element("div", "board")];
    this.#view = {
      reel: new Reel(scene.film),
      palette: new Palette(this.root),
      hovered: null,
      pins: new Map(),
      matches: [],
    };
    this.#transport = new Transport(this.#view, () => this.#render());
    this.root.append(
      element("section", "stage", this.#stageBar(), stageBox, this.#legend),
      element("section", "panel", this.#panelTitle, panelBox, this.#message),
      this.#code,
      this.#counters,
      element(
        "section",
        "footer",
        element("div", "told", this.#narration, this.#transport.foldButton),
        this.#transport.root,
      ),
      this.#tooltip,
    );
    parent.append(this.root);
    this.#view.palette.refresh();
    this.#stage = new Board(stageBox, this.#view, this.#hover, onClick);
    this.#panel = new Board(panelBox, this.#view, this.#hover, onClick);

    this.#stage.camera.onPanned(() => {
      const center = this.#stage.newCenter();
      if (center !== undefined) request({ center });
    });

    this.root.setAttribute("data-lca-player", "");
    Object.assign(this.root, {
      tabIndex: -1,
      vertices: () => this.#stage.vertices(),
      positionOf: (/** @type {unknown} */ vertex) => this.#stage.positionOf(String(vertex)),
    });
    this.#narration.ariaLive = "polite";
    // A clicked button must not keep the focus, or Space would click it again.
    this.root.onmousedown = (event) => {
      if (isBusy(event.target) || !(event.target instanceof Element)) return;
      if (event.target.closest("button, canvas")) event.preventDefault();
      this.root.focus({ preventScroll: true });
    };
    this.root.onchange = ({ target }) => {
      if (target instanceof HTMLSelectElement && target.matches(":hover")) this.root.focus();
    };
    listenForKeys(this.#transport, this.#listeners.signal);
    for (const box of [stageBox, panelBox]) this.#observer.observe(box);
    document.fonts.addEventListener("loadingdone", () => this.#render(), this.#listeners);
    this.#resize();
    this.#start(scene);
  }

  /** Zoom, positions and playback stay as they are unless their part is new. @param {Scene} scene */
  update(scene) {
    const isNew = scene.film.key !== this.#view.reel.film.key;
    if (isNew) this.#view.reel = new Reel(scene.film);
    this.#start(scene, isNew);
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    if (this.root.dataset.theme === theme) return;
    this.root.dataset.theme = theme;
    this.#resize();
  }

  /** @param {boolean} isHidden */
  setHidden(isHidden) {
    this.root.hidden = isHidden;
    this.#transport.setPlaying(false);
    this.#resize();
  }

  destroy() {
    this.#transport.stop();
    this.#listeners.abort();
    this.#observer.disconnect();
    for (const board of [this.#stage, this.#panel]) board.camera.destroy();
    this.root.remove();
  }

  /** @param {Scene} scene */
  #start(scene, isNew = true) {
    const { stage, film, notice } = scene;
    this.root.ariaBusy = null;
    this.root.toggleAttribute("data-still", Boolean(film.still));
    this.root.dataset.film = film.key;
    this.#overviewButton.hidden = !scene.hasOverview;
    this.#pinboard.collect(scene);
    if (stage.key !== this.#stage.drawing?.key) {
      Object.assign(this.#stageTitle, { textContent: stage.title, title: stage.title });
      this.#stage.show(stage);
    }
    if (isNew) {
      const root = this.#stage.node(film.root ?? "");
      if (root) this.#stage.camera.reveal(root);
      this.#finder.clear();
      this.#view.matches = [];
      this.#pointed = this.#view.hovered = null;
      this.#legend.replaceChildren(...legend(film, this.#view.palette));
      const { activeElement } = document;
      if (root && (activeElement === this.#finder.input || !isBusy(activeElement))) {
        this.root.focus({ preventScroll: true });
      }
    }
    if (isNew || notice) this.#transport.setPlaying(!notice);
    this.#notice = notice ?? null;
    this.#render();
  }

  #stageBar() {
    return element(
      "div",
      "heading",
      this.#stageTitle,
      this.#finder.root,
      this.#overviewButton,
      this.#pinboard.button,
      iconButton("Zoom in", "plus", () => this.#stage.camera.zoom(1.4)),
      iconButton("Zoom out", "minus", () => this.#stage.camera.zoom(1 / 1.4)),
      iconButton("Zoom to the query", "target", () => this.#stage.fitTouched()),
      iconButton("Show everything", "fit", () => this.#stage.camera.fit()),
    );
  }

  #resize() {
    const { reel, palette } = this.#view;
    palette.refresh();
    this.#stage.resize();
    this.#panel.resize();
    this.#legend.replaceChildren(...legend(reel.film, palette));
    this.#render();
  }

  #render() {
    const { reel } = this.#view;
    const { dataset } = this.root;
    this.#view.pins = this.#pinboard.shownWith(reel.film);
    this.#pinboard.button.hidden = Boolean(reel.film.still);
    const step = String(reel.position);
    if (step !== dataset.step) this.#notice = null;
    Object.assign(dataset, { query: reel.film.query ?? "", step, steps: String(reel.last) });
    this.#narration.replaceChildren(
      ...(this.#notice ? [element("span", "notice", this.#notice)] : narration(reel)),
    );
    refill(this.#code, pseudocode(reel));
    refill(this.#counters, counters(reel));
    this.#transport.update();
    this.#renderPanel();
    this.#renderPictures();
  }

  #renderPanel() {
    const { film, step } = this.#view.reel;
    const drawing = film.panels?.[step.panel ?? 0];
    const { title = "", subtitle = "" } = drawing ?? { title: film.message?.title };
    refill(this.#panelTitle, [element("b", "", title), element("span", "subtitle", subtitle)]);
    const paragraphs = drawing ? [] : (film.message?.paragraphs ?? []);
    refill(
      this.#message,
      paragraphs.map((text) => element("p", "", text)),
    );
    this.#message.hidden = Boolean(drawing);
    if (drawing && drawing !== this.#panel.drawing) this.#panel.show(drawing);
  }

  #renderPictures() {
    const node = this.#pointed;
    this.#tooltip.hidden = !node;
    if (node) {
      const known = this.#stage.node(subjectOf(node)) ?? node;
      this.#tooltip.replaceChildren(...details(known, this.#view.reel));
    }
    this.#stage.camera.redraw();
    if (this.#message.hidden) this.#panel.camera.redraw();
  }

  /** @type {(node: SceneNode | null, event: PointerEvent) => void} */
  #hover = (node, { clientX, clientY }) => {
    if (node !== this.#pointed) {
      this.#pointed = node;
      this.#view.hovered = node && subjectOf(node);
      this.#renderPictures();
    }
    const { offsetWidth, offsetHeight, style } = this.#tooltip;
    const fitsRight = clientX + 22 + offsetWidth < innerWidth;
    style.left = `${fitsRight ? clientX + 18 : Math.max(0, clientX - 18 - offsetWidth)}px`;
    style.top = `${Math.min(clientY + 18, innerHeight - offsetHeight - 4)}px`;
  };
}
