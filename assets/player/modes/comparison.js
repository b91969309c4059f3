import { element, iconButton, pane, textButton } from "../dom.js";
import { keepFocusOn, listenForKeys } from "../playback/keys.js";
import { Player } from "../player.js";

/** @import { Comparison as Data } from "../types.js" */

/** Two players side by side, stepped together through every event. */
export class Comparison {
  #sides = element("div", "sides");
  #slider = element("input");
  #count = element("span", "count");
  #jumps = element("div", "modes");
  root = element("div", "player");
  /** @type {Player[]} */
  #players = [];
  /** The step of each side. One may lie past its film's end, so that stepping back undoes. */
  #steps = [0, 0];
  #listeners = new AbortController();
  /** @type {Data | undefined} */
  #data;

  /**
   * @param {HTMLElement} parent
   * @param {(request: {side: number, step: number}) => void} onDebug
   */
  constructor(parent, onDebug) {
    this.onDebug = onDebug;
    const [first, last] = [() => this.#both(0), () => this.#both(Number(this.#slider.max))];
    const [back, on] = [() => this.#move(-1), () => this.#move(1)];
    Object.assign(this.#slider, { type: "range", min: "0", ariaLabel: "Step" });
    this.#slider.oninput = () => this.#both(this.#slider.valueAsNumber);
    const bar = element(
      "div",
      "transport",
      iconButton("First step", "first", first, "Home"),
      iconButton("Previous step", "back", back, "←"),
      iconButton("Next step", "next", on, "→"),
      iconButton("Last step", "last", last, "End"),
      this.#slider,
      this.#count,
      this.#jumps,
    );
    this.root.append(this.#sides, pane("footer", "Playback of both", bar));
    this.root.toggleAttribute("data-lca-comparison", true);
    parent.append(this.root);
    keepFocusOn(this.root);
    const keys = { ArrowRight: on, PageDown: on, ArrowLeft: back, PageUp: back };
    listenForKeys(() => ({ ...keys, Home: first, End: last }), this.#listeners.signal);
  }

  /** @param {{comparison: Data}} data */
  update({ comparison }) {
    if (comparison.key === this.#data?.key) return;
    this.#data = comparison;
    const { sides, parting, dispute, isViolation } = comparison;
    for (const player of this.#players) player.destroy();
    this.#sides.replaceChildren();
    this.#players = sides.map(({ title, scene }, place) => {
      const debug = () => this.onDebug({ side: place, step: player.view.playhead.index });
      const button = isViolation ? [textButton("Step through this query", debug)] : [];
      const side = element(
        "div",
        "side",
        element("div", "row", element("b", "", title), ...button),
      );
      this.#sides.append(side);
      const film = { ...scene.film, start: 0 };
      const player = new Player(side, { ...scene, film });
      player.root.toggleAttribute("data-passive", true);
      for (const part of player.root.querySelectorAll("section")) {
        part.ariaLabel += place ? ", right" : ", left";
      }
      return player;
    });
    for (const player of this.#players) player.resize();
    this.#slider.max = String(Math.max(...sides.map(({ scene }) => scene.film.steps.length - 1)));
    this.#jumps.replaceChildren(
      parting === null
        ? element("span", "count", sides.length > 1 ? "Every step looks the same" : "")
        : textButton(`Where they part: step ${parting}`, () => this.#both(parting)),
      ...(dispute
        ? [
            textButton(`Where they disagree: on ${dispute.subject}`, () =>
              this.#show(dispute.steps),
            ),
          ]
        : []),
    );
    if (!isViolation) this.#both(0);
    else this.#show(dispute?.steps ?? sides.map(({ scene }) => scene.film.steps.length - 1));
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    this.root.dataset.theme = theme;
    for (const player of this.#players) player.setTheme(theme);
  }

  destroy() {
    this.#listeners.abort();
    for (const player of this.#players) player.destroy();
    this.root.remove();
  }

  /** @param {number} step */
  #both(step) {
    this.#show([step, step]);
  }

  /** @param {number} way */
  #move(way) {
    const steps = this.#steps.map((step) => step + way);
    const lasts = this.#players.map(({ view }) => view.playhead.film.steps.length - 1);
    if (steps.some((step, place) => step >= 0 && step <= lasts[place])) this.#show(steps);
  }

  /** @param {number[]} steps */
  #show(steps) {
    this.#steps = steps;
    const shown = this.#players.map((player, place) => {
      player.view.playhead.show(steps[place]);
      player.render();
      return player.view.playhead.index;
    });
    this.#slider.value = String(Math.max(...shown));
    const [left, right = left] = shown;
    this.#count.textContent = left === right ? `Step ${left}` : `Steps ${left} and ${right}`;
    this.root.toggleAttribute("data-parted", Math.max(...shown) >= (this.#data?.parting ?? NaN));
  }
}
