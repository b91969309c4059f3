import { Palette } from "../canvas/pen.js";
import { Viewport } from "../canvas/viewport.js";
import { element, iconButton, textButton } from "../dom.js";
import { recall, remember } from "../memory.js";
import { isBusy } from "../playback/keys.js";
import { Playhead } from "../playback/playhead.js";
import { drawingOf, SketchHistory } from "./sketch.js";

/** @import { Point, SceneNode, Sketch, SketchStart, Step } from "../types.js" */

const EMPTY_SHEET = [
  { x: 0, y: 0 },
  { x: 24, y: 10 },
];
const HINTS = {
  graph: "Click two vertices to link them, or to remove their link.",
  hypergraph: "Select some vertices and press Enter to make them an edge.",
};

/**
 * The histories outlive the editor, which is destroyed when another page opens.
 * @type {Map<string, SketchHistory>}
 */
const drafts = new Map();

/** Draws and edits a small instance, all in the browser. Its host hears only the result. */
export class Editor {
  root = element("div", "player");
  #title = element("span", "subtitle");
  #hint = element("p", "narration");
  #listeners = new AbortController();
  #observer = new ResizeObserver(() => this.resize());
  /** The ids of the selected nodes. @type {string[]} */
  #selected = [];
  /** @type {Step} */
  #step = { lead: "", counters: {} };
  #buttons = {
    edge: textButton("Make an edge", () => this.#makeEdge(), "Enter"),
    remove: textButton("Remove", () => this.#remove(), "Delete"),
    undo: textButton("Undo", () => this.#undo(), "Ctrl+Z"),
    done: textButton("Done", () => this.onDone(this.#history.now)),
  };
  #history;
  #viewport;

  /**
   * @param {HTMLElement} parent
   * @param {SketchStart} start
   * @param {(sketch: Sketch | null) => void} onDone null if the user cancels
   */
  constructor(parent, start, onDone) {
    this.start = start;
    this.onDone = onDone;
    this.#history =
      drafts.get(start.key) ?? new SketchHistory(recall("Draft")?.[start.key] ?? start.sketch);
    drafts.clear();
    drafts.set(start.key, this.#history);
    const box = element("div", "viewport");
    const { edge, remove, undo, done } = this.#buttons;
    edge.hidden = start.sketch.kind === "graph";
    done.classList.add("lca-play");
    const zoom = [
      iconButton("Zoom in", "plus", () => this.#viewport.camera.zoom(1.4)),
      iconButton("Zoom out", "minus", () => this.#viewport.camera.zoom(1 / 1.4)),
    ];
    const tools = [edge, remove, undo, textButton("Cancel", () => onDone(null)), done];
    this.root.append(
      element("section", "stage", element("div", "heading", this.#title, ...zoom), box),
      element(
        "section",
        "footer",
        element("div", "told", this.#hint),
        element("div", "tools", ...tools),
      ),
    );
    this.root.dataset.lcaEditor = "";
    this.root.tabIndex = -1;
    this.root.onmousedown = (event) => {
      event.preventDefault(); // or Enter would click the last button again
      this.root.focus({ preventScroll: true });
    };
    parent.append(this.root);

    const film = {
      key: "",
      steps: [this.#step],
      styles: start.styles,
      legend: [],
      chapters: [],
      listings: [],
    };
    const view = {
      playhead: new Playhead(film),
      palette: new Palette(getComputedStyle(this.root)),
      hovered: null,
      pins: new Map(),
      matches: [],
    };
    this.#viewport = new Viewport(
      box,
      view,
      () => {},
      (node, at) => this.#click(node, at),
    );
    Object.assign(this.root, {
      positionOf: (/** @type {string} */ id) => this.#viewport.positionOf(id),
    });
    this.#listenForDrags(box);
    document.addEventListener("keydown", (event) => this.#key(event), this.#listeners);
    this.#observer.observe(box);
    this.resize();
    this.#viewport.show(drawingOf(this.#history.now, start.radius));
    const { vertices } = this.#history.now;
    this.#viewport.camera.fit(vertices.length ? vertices : EMPTY_SHEET);
    this.#render();
  }

  resize() {
    this.#viewport.view.palette.refresh();
    this.#viewport.resize();
    this.#viewport.camera.redraw();
  }

  destroy() {
    this.#listeners.abort();
    this.#observer.disconnect();
    this.#viewport.camera.destroy();
    this.root.remove();
  }

  /** @param {"v" | "e"} letter */
  #chosen(letter) {
    return this.#selected.filter((id) => id[0] === letter).map((id) => id.slice(1));
  }

  /**
   * @param {SceneNode | null} node
   * @param {Point} at
   */
  #click(node, at) {
    const { kind, vertices } = this.#history.now;
    if (!node) {
      if (this.#selected.length) this.#selected = [];
      else if (vertices.length < this.start.limits.vertices) this.#history.addVertex(at);
    } else if (this.#selected.includes(node.id)) {
      this.#selected = this.#selected.filter((id) => id !== node.id);
    } else if (this.#selected.push(node.id) === 2 && kind === "graph") {
      this.#history.toggleLink(this.#chosen("v"));
      this.#selected = [];
    }
    this.#render();
  }

  #makeEdge() {
    if (!this.#buttons.edge.disabled) this.#edit(() => this.#history.addEdge(this.#chosen("v")));
  }

  #remove() {
    if (!this.#selected.length) return;
    this.#edit(() => this.#history.remove(this.#chosen("v"), this.#chosen("e").map(Number)));
  }

  #undo() {
    this.#edit(() => this.#history.undo());
  }

  /** @param {() => void} change */
  #edit(change) {
    change();
    this.#selected = [];
    this.#render();
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const { key, target } = event;
    if (isBusy(target) || (key === "Enter" && target instanceof HTMLButtonElement)) return;
    if (key === "z" && (event.ctrlKey || event.metaKey)) this.#undo();
    else if (key === "Delete" || key === "Backspace") this.#remove();
    else if (key === "Enter") this.#makeEdge();
    else return;
    event.preventDefault();
  }

  /** Dragging a vertex moves it; dragging anything else pans. @param {HTMLElement} box */
  #listenForDrags(box) {
    const { signal } = this.#listeners;
    /** @type {{id: string, from: Point, hasMoved: boolean} | null} */
    let drag = null;
    /** @param {PointerEvent} event */
    const onDown = (event) => {
      const from = this.#viewport.pixelOf(event);
      const id = this.#viewport.nodeAt(from)?.vertex;
      drag = id === undefined ? null : { id, from, hasMoved: false };
      this.#viewport.camera.allowPanning(!drag);
    };
    /** @param {PointerEvent} event */
    const onMove = (event) => {
      if (!event.buttons) drag = null;
      const at = this.#viewport.pixelOf(event);
      if (!drag || (!drag.hasMoved && Math.hypot(at.x - drag.from.x, at.y - drag.from.y) < 10))
        return;
      this.#history.moveVertex(drag.id, this.#viewport.camera.unproject(at), drag.hasMoved);
      drag.hasMoved = true;
      this.#render();
    };
    box.addEventListener("pointerdown", onDown, { capture: true, signal });
    document.addEventListener("pointermove", onMove, { signal });
  }

  #render() {
    const { now, canUndo } = this.#history;
    const { edge, remove, undo, done } = this.#buttons;
    remember("Draft", { [this.start.key]: now });
    const { limits } = this.start;
    const isTooLarge = now.edges.length > limits.edges;
    edge.disabled = this.#chosen("v").length < 2;
    remove.disabled = !this.#selected.length;
    undo.disabled = !canUndo;
    done.disabled = !now.vertices.length || isTooLarge;
    const edges = now.kind === "graph" ? "links" : "edges";
    this.#title.textContent = `Drawing a ${now.kind} · vertices: ${now.vertices.length} · ${edges}: ${now.edges.length}`;
    const isFull = now.vertices.length >= limits.vertices || isTooLarge;
    const lead = isFull
      ? `A drawing holds at most ${limits.vertices} vertices and ${limits.edges} ${edges}.`
      : "Click an empty spot to add a vertex, and drag to move one.";
    this.#hint.replaceChildren(element("strong", "", lead), ` ${HINTS[now.kind]}`);
    this.#step.focus = this.#selected;
    this.#viewport.revise(drawingOf(now, this.start.radius));
  }
}
