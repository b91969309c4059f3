import { subjectOf } from "../canvas/cast.js";
import { element } from "../dom.js";

/** @import { Playhead } from "../playback/playhead.js" */
/** @import { View } from "../canvas/painter.js" */
/** @import { SceneNode } from "../types.js" */

/** What is known of the node under the pointer, or under the keyboard's cursor. */
export class Tooltip {
  root = element("div", "tooltip");
  /** @type {SceneNode | null} */
  #node = null;

  /**
   * @param {View} view
   * @param {(subject: string) => SceneNode | undefined} onStage the stage knows a node best
   * @param {() => void} onChange
   */
  constructor(view, onStage, onChange) {
    this.view = view;
    this.onStage = onStage;
    this.onChange = onChange;
  }

  /** @type {(node: SceneNode | null, at: {clientX: number, clientY: number}) => void} */
  point = (node, { clientX, clientY }) => {
    if (node !== this.#node) {
      this.#node = node;
      this.view.hovered = node && subjectOf(node);
      this.onChange();
    }
    const { offsetWidth, offsetHeight, style } = this.root;
    const fitsRight = clientX + 22 + offsetWidth < innerWidth;
    style.left = `${fitsRight ? clientX + 18 : Math.max(0, clientX - 18 - offsetWidth)}px`;
    style.top = `${Math.min(clientY + 18, innerHeight - offsetHeight - 4)}px`;
  };

  clear() {
    this.#node = this.view.hovered = null;
  }

  update() {
    this.root.hidden = !this.#node;
    if (!this.#node) return;
    const known = this.onStage(subjectOf(this.#node)) ?? this.#node;
    this.root.replaceChildren(...details(known, this.view.playhead));
  }
}

/**
 * What is known of a node at the current step, and nothing from later ones.
 * @param {SceneNode} node
 * @param {Playhead} playhead
 */
function details(node, playhead) {
  const subject = subjectOf(node);
  const known = playhead.overlay ? [] : (playhead.film.history?.[subject] ?? []);
  const isFaded = playhead.overlay && !playhead.overlay.question && !playhead.state.has(subject);
  const history = known.filter(([since]) => since <= playhead.index);
  const caption = playhead.state.get(`${subject}#caption`);
  const state = [
    playhead.film.styles[playhead.state.get(subject) ?? node.style ?? "untouched"].title,
    caption,
  ]
    .filter(Boolean)
    .join("; ");
  const lines = history.map(([, text]) => text);
  if (lines.length > 7) lines.splice(1, lines.length - 6, "…");
  return [
    element(
      "div",
      "",
      element("b", "", node.name ?? node.title ?? node.label),
      isFaded ? " · no part in this" : state && ` · ${state}`,
    ),
    ...[(node.name && node.title) ?? [], lines].flat().map((text) => element("div", "", text)),
  ];
}
