/** @import { Editor, Player } from "./player/index.js" */
/** @import { Scene } from "./player/types.js" */

/**
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {any} data of an explorer, a lesson, a comparison or a field
 * @property {(name: string, value: unknown) => void} setStateValue
 *
 * @typedef {object} Screen
 * @property {(data: any) => void} update
 * @property {(theme: "light" | "dark") => void} setTheme
 * @property {() => void} destroy
 *
 * @typedef {typeof import("./player/index.js")} Library
 */

const ADDRESS_MILLISECONDS = 350;

const scope =
  /** @type {{lcaPlayer?: Promise<Library>, lcaInterrupt?: Component["setStateValue"]}} */ (
    globalThis
  );

/** Python can open no menu, and a link of our own would load the whole app again. @type {Record<string, () => void>} */
const OFFERS = {
  "Start here": () => press("a[href$='/lessons']") || location.assign("lessons"),
  "Open your graph": () => press("[class*=st-key-upload-menu] button"),
};

/** @param {string} selector */
function press(selector) {
  const found = /** @type {HTMLElement | null} */ (document.querySelector(selector));
  found?.click();
  return Boolean(found);
}

/** The answer to a request leaves the stage out if it is still this one. @type {Scene["stage"]} */
let stage;

/** Shows the player, or the editor in its place, and passes their requests on to Python. */
class Explorer {
  /** @type {Editor | null} */
  #editor = null;
  #latest = 0;
  #isWaiting = false;

  /**
   * @param {Library} library
   * @param {Component} component
   * @param {(query: string) => void} onMoved
   */
  constructor(library, { parentElement, data, setStateValue }, onMoved) {
    this.library = library;
    this.parent = parentElement;
    /** @param {object} request */
    this.send = (request) => {
      if (document.documentElement.hasAttribute("data-away")) {
        this.player.update({
          ...this.player.scene,
          notice: "That needs the server, which is away.",
        });
        return;
      }
      const isRunning = document.querySelector("[data-test-script-state=running]");
      const interrupts = data.runsQueries && (this.#isWaiting || isRunning);
      const report = (interrupts && scope.lcaInterrupt) || setStateValue;
      this.#latest = Math.max(Date.now(), this.#latest + 1);
      this.#isWaiting = true;
      report("request", { ...request, at: this.#latest, stage: stage.key });
    };
    /** @type {Player} */
    this.player = new library.Player(parentElement, data, this.send);
    const update = () => {
      const { scene, view } = this.player;
      // A damaged link stays in the address for as long as its message does.
      if (scene.notice && !document.documentElement.hasAttribute("data-away")) return;
      const link = scene.sharing?.link; // a trace file has none
      onMoved(link ? library.atStep(link, view.playhead) : `step=${view.playhead.index}`);
    };
    this.player.companions.push({ update });
    this.player.root.addEventListener("lca-offer", (event) =>
      // Later, or this same click would close the menu again.
      setTimeout(OFFERS[/** @type {CustomEvent<string>} */ (event).detail]),
    );
  }

  /** @param {Scene} data */
  update(data) {
    if ((data.answers ?? Infinity) < this.#latest) return; // superseded
    this.#isWaiting = false;
    if (this.#editor?.start.key !== data.editor?.key) {
      this.#editor?.destroy();
      this.player.setHidden(Boolean(data.editor));
      this.#editor = data.editor
        ? new this.library.Editor(this.parent, data.editor, (sketch) => this.send({ sketch }))
        : null;
    }
    if (!this.#editor) this.player.update(data);
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    this.player.setTheme(theme);
    if (!this.#editor) return;
    this.#editor.root.dataset.theme = theme;
    this.#editor.resize();
  }

  destroy() {
    this.#editor?.destroy();
    this.player.destroy();
  }
}

/** Fits a screen into Streamlit's page: its height, its theme and its address. */
class Host {
  #observer = new ResizeObserver(() => requestAnimationFrame(() => this.#fillWindow()));
  #page = location.pathname;
  #query = "";
  /** Of the page around a field. */
  #address = "";
  #timer = 0;

  /**
   * @param {Library} library
   * @param {Component} component
   */
  constructor(library, component) {
    const { parentElement, data, setStateValue } = component;
    this.parent = parentElement;
    this.#fillWindow();
    this.#observer.observe(parentElement.closest(".stMainBlockContainer") ?? document.body);
    const send = (/** @type {object} */ request) =>
      setStateValue("request", { ...request, at: Date.now() });
    const onSlid = (/** @type {number} */ value) =>
      this.#keepAddress(`${this.#address}&at=${value}`);
    const open = () => {
      if (data.lesson)
        return new library.Guide(parentElement, data.lesson, send, this.#keepAddress);
      if (data.comparison) return new library.Comparison(parentElement, send);
      if (data.field) return new library.Field(parentElement, send, onSlid);
      return new Explorer(library, component, this.#keepAddress);
    };
    /** @type {Screen} */
    this.screen = open();
  }

  /** @param {Component["data"]} data */
  update(data) {
    this.#address = data.address ?? "";
    this.screen.update(data);
    // Streamlit names no theme, so its text color tells.
    const [red] = getComputedStyle(this.parent).color.match(/\d+/) ?? ["0"];
    this.screen.setTheme(Number(red) > 127 ? "dark" : "light");
  }

  destroy() {
    this.#observer.disconnect();
    this.screen.destroy();
    clearTimeout(this.#timer);
  }

  /**
   * So that a reload returns here. Not at every step, since browsers ration changes of address.
   * @param {string} query
   */
  #keepAddress = (query) => {
    this.#query = query;
    this.#timer ||= setTimeout(() => {
      this.#timer = 0;
      if (location.pathname !== this.#page) return;
      history.replaceState(history.state, "", this.#query ? `?${this.#query}` : this.#page);
    }, ADDRESS_MILLISECONDS);
  };

  #fillWindow() {
    const scrolled = this.parent.closest(".stMain")?.scrollTop ?? 0;
    const top = this.parent.getBoundingClientRect().top + scrolled;
    this.parent.style.setProperty("--lca-height", `calc(100dvh - ${Math.ceil(top) + 10}px)`);
  }
}

/** @type {WeakMap<HTMLElement, Promise<Host>>} */
const hosts = new WeakMap();
/**
 * The latest of each. A fragment that has moved on the page has a new id, and Streamlit drops
 * whatever is reported under its old one.
 * @type {WeakMap<HTMLElement, Component["setStateValue"]>}
 */
const reporters = new WeakMap();

/** The library is a component of its own, which may mount after this one. */
async function library() {
  while (!scope.lcaPlayer) await new Promise((resolve) => setTimeout(resolve, 10));
  return scope.lcaPlayer;
}

/** Streamlit calls this whenever the data or the theme changes. @param {Component} component */
export default function render(component) {
  const { parentElement } = component;
  const sent = JSON.parse(new TextDecoder().decode(component.data));
  stage = sent.stage ?? stage;
  const data = { ...sent, stage };
  reporters.set(parentElement, component.setStateValue);
  /** @type {Component["setStateValue"]} */
  const setStateValue = (name, value) => reporters.get(parentElement)?.(name, value);
  const ready =
    hosts.get(parentElement) ??
    library().then((loaded) => new Host(loaded, { parentElement, data, setStateValue }));
  hosts.set(parentElement, ready);
  ready.then((host) => host.update(data));
  return () => {
    hosts.delete(parentElement);
    ready.then((host) => host.destroy());
  };
}
