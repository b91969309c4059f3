import { Viewport } from "../canvas/viewport.js";
import { element, pane, refill, textButton } from "../dom.js";

/** @import { View } from "../canvas/painter.js" */
/** @import { Tooltip } from "./tooltip.js" */
/** @import { SceneNode } from "../types.js" */

/** The step's own picture, such as the query tree; before any query, a few words instead. */
export class SidePane {
  #title = element("div", "heading");
  #box = element("div", "viewport");
  #message = element("div", "message");
  root = pane("panel", "The query", this.#title, this.#box, this.#message);

  /**
   * @param {View} view
   * @param {Tooltip} tooltip
   * @param {(node: SceneNode | null) => void} onChoose
   */
  constructor(view, tooltip, onChoose) {
    this.view = view;
    this.viewport = new Viewport(this.#box, view, tooltip.point, onChoose);
    this.#box.role = "img";
  }

  update() {
    const { film, step } = this.view.playhead;
    const drawing = film.panels?.[step.panel ?? 0];
    const { title = "", subtitle = "" } = drawing ?? { title: film.message?.title };
    refill(this.#title, [element("b", "", title), element("span", "subtitle", subtitle)]);
    const paragraphs = drawing ? [] : (film.message?.paragraphs ?? []);
    const smallPrint = (!drawing && film.message?.smallPrint) || [];
    const buttons = ((!drawing && film.message?.offers) || []).map((offer) =>
      textButton(offer, () =>
        this.root.dispatchEvent(new CustomEvent("lca-offer", { detail: offer, bubbles: true })),
      ),
    );
    buttons[0]?.classList.add("lca-primary");
    refill(this.#message, [
      ...paragraphs.map((text) => element("p", "", text)),
      ...(buttons.length ? [element("div", "welcome", ...buttons)] : []),
      ...smallPrint.map((text) => element("p", "small-print", text)),
    ]);
    this.#message.hidden = Boolean(drawing);
    this.#box.ariaLabel = drawing ? `${title}: ${subtitle}` : "No picture yet";
    if (drawing && drawing !== this.viewport.drawing) this.viewport.show(drawing);
  }

  redraw() {
    if (this.#message.hidden) this.viewport.camera.redraw();
  }
}
