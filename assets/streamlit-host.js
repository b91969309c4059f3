/** @import { Editor, Player } from "./player/index.js" */
/** @import { Scene, SketchStart } from "./player/types.js" */

/**
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {Scene & {editor?: SketchStart, answers?: number}} data
 * @property {(name: string, value: unknown) => void} setStateValue
 *
 * @typedef {typeof import("./player/index.js")} Library
 */

const ADDRESS_MILLISECONDS = 350;

const scope =
  /** @type {{lcaPlayer?: Promise<Library>, lcaInterrupt?: Component["setStateValue"]}} */ (
    globalThis
  );

/** The answer to a request leaves the stage out if it is still this one. @type {Scene["stage"]} */
let stage;

/** Shows the player, or the editor in its place, and passes their requests on to Python. */
class Host {
  /** @type {Editor | null} */
  #editor = null;
  #latest = 0;
  #addressTimer = 0;
  #isWaiting = false;
  #observer = new ResizeObserver(() => requestAnimationFrame(() => this.#fillWindow()));

  /**
   * @param {Library} library
   * @param {Component} component
   */
  constructor(library, { parentElement, data, setStateValue }) {
    this.library = library;
    this.parent = parentElement;
    /** @param {object} request */
    this.send = (request) => {
      const isRunning = document.querySelector("[data-test-script-state=running]");
      const report = ((this.#isWaiting || isRunning) && scope.lcaInterrupt) || setStateValue;
      this.#latest = Math.max(Date.now(), this.#latest + 1);
      this.#isWaiting = true;
      report("request", { ...request, at: this.#latest, stage: stage.key });
    };
    this.#fillWindow();
    this.#observer.observe(parentElement.closest(".stMainBlockContainer") ?? document.body);
    /** @type {Player} */
    this.player = new library.Player(parentElement, data, this.send);
    this.player.companions.push({ update: () => this.#keepAddress() });
  }

  /** @param {Component["data"]} data */
  update(data) {
    if (data.answers !== undefined && data.answers < this.#latest) return; // superseded
    this.#isWaiting = false;
    // Streamlit names no theme, so its text color tells.
    const [red] = getComputedStyle(this.parent).color.match(/\d+/) ?? ["0"];
    const theme = Number(red) > 127 ? "dark" : "light";
    if (this.#editor?.start.key !== data.editor?.key) {
      this.#editor?.destroy();
      this.player.setHidden(Boolean(data.editor));
      this.#editor = data.editor
        ? new this.library.Editor(this.parent, data.editor, (sketch) => this.send({ sketch }))
        : null;
    }
    if (this.#editor) {
      this.#editor.root.dataset.theme = theme;
      this.#editor.resize();
    } else {
      this.player.setTheme(theme);
      this.player.update(data);
    }
  }

  destroy() {
    clearTimeout(this.#addressTimer);
    this.#addressTimer = -1;
    this.#observer.disconnect();
    this.#editor?.destroy();
    this.player.destroy();
  }

  /** So that a reload returns here. Not at every step, since browsers ration changes of address. */
  #keepAddress() {
    const { pathname } = location;
    this.#addressTimer ||= setTimeout(() => {
      this.#addressTimer = 0;
      const { scene, view } = this.player;
      if (!scene.sharing?.link || scene.notice || location.pathname !== pathname) return;
      history.replaceState(
        history.state,
        "",
        this.library.addressOf(scene.sharing.link, view.reel),
      );
    }, ADDRESS_MILLISECONDS);
  }

  #fillWindow() {
    const scrolled = this.parent.closest(".stMain")?.scrollTop ?? 0;
    const top = this.parent.getBoundingClientRect().top + scrolled;
    this.parent.style.setProperty("--lca-height", `calc(100dvh - ${Math.ceil(top) + 10}px)`);
  }
}

/** @type {WeakMap<HTMLElement, Promise<Host>>} */
const hosts = new WeakMap();

/** The library is a component of its own, which may mount after this one. */
async function library() {
  while (!scope.lcaPlayer) await new Promise((resolve) => setTimeout(resolve, 10));
  return scope.lcaPlayer;
}

/** Streamlit calls this whenever the data or the theme changes. @param {Component} component */
export default function render(component) {
  const { parentElement } = component;
  stage = component.data.stage ?? stage;
  const data = { ...component.data, stage };
  const ready =
    hosts.get(parentElement) ??
    library().then((loaded) => new Host(loaded, { ...component, data }));
  hosts.set(parentElement, ready);
  ready.then((host) => host.update(data));
  return () => {
    hosts.delete(parentElement);
    ready.then((host) => host.destroy());
  };
}
