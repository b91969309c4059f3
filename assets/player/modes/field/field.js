import { Palette } from "../../canvas/pen.js";
import { element } from "../../dom.js";
import { Pixels } from "./pixels.js";
import { Survivors } from "./survivors.js";

/**
 * What `field_of` in lca_core/labs/shattering/field.py gives.
 * @typedef {object} Data
 * @property {string} problem
 * @property {string} seed
 * @property {number} side of the torus
 * @property {[string, string]} nouns for one node of it, and for several
 * @property {string} symbol of the slider's parameter
 * @property {string} meaning
 * @property {number} start the value to open at
 * @property {number} mostFollowed in a larger component, a query may stop at its limits
 * @property {{value: number, alive: string}[]} levels
 * @property {{title: string, value: number | null, text: string}[]} thresholds
 *
 * @typedef {{problem: string, seed: string, value: number, node: number}} Choice
 */

const NUMBERS = new Intl.NumberFormat("en");
const SHARES = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2 });
const REACH = 24; // pixels from the pointer to a speck
const SIGNS = ["▲", "◆"]; // of the thresholds
/** @type {Record<string, [number, number]>} */
const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** All survivors of Phase 1 on a large torus, with a slider that shatters them. */
export class Field {
  root = element("div", "player");
  #palette = new Palette(getComputedStyle(this.root));
  #pixels = new Pixels(this.#palette);
  #summary = element("p", "summary");
  #bars = element("div", "bars");
  #slider = element("input");
  #meaning = element("p", "hint");
  #thresholds = element("div", "thresholds");
  #pointed = element("p", "pointed");
  #observer = new ResizeObserver(() => this.#paint());
  /** @type {Data} set by the first update, as is the next */
  #data = /** @type {never} */ (null);
  /** @type {Survivors[]} */
  #levels = [];
  /** The survivor that the pointer or the keyboard is on. @type {number | undefined} */
  #node;

  /**
   * @param {HTMLElement} parent
   * @param {(choice: Choice) => void} onChoose `query_in_field` turns it into a link
   * @param {(value: number) => void} [onSlid]
   */
  constructor(parent, onChoose, onSlid) {
    this.onChoose = onChoose;
    this.onSlid = onSlid;
    Object.assign(this.#slider, { type: "range", min: "0" });
    this.#slider.oninput = () => this.#slideTo(this.#slider.valueAsNumber);
    this.#pointed.ariaLive = "polite";
    this.#bars.ariaHidden = "true";
    this.#listen(this.#pixels.root);
    const caption = element("p", "hint", "The largest component, on a logarithmic scale");
    const dial = element("div", "dial", caption, this.#bars, this.#slider, this.#meaning);
    this.root.append(
      element("div", "square", this.#pixels.root),
      element("div", "beside", this.#summary, dial, this.#thresholds, this.#pointed),
    );
    this.root.toggleAttribute("data-lca-field", true);
    parent.append(this.root);
    this.#observer.observe(this.#pixels.root);
  }

  /** Under another seed the slider stays where it is. @param {{field: Data}} data */
  update({ field }) {
    const before = this.#data;
    const isSameSlider = field.problem === before?.problem;
    const start = field.levels.findIndex(({ value }) => value === field.start);
    const place = isSameSlider ? this.#slider.valueAsNumber : start;
    this.#data = field;
    this.root.ariaBusy = null;
    if (!isSameSlider || field.seed !== before.seed || field.side !== before.side) this.#load();
    this.#slideTo(place);
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    if (this.root.dataset.theme === theme) return;
    this.root.dataset.theme = theme;
    this.#paint();
  }

  destroy() {
    this.#observer.disconnect();
    this.root.remove();
  }

  get #survivors() {
    return this.#levels[this.#slider.valueAsNumber];
  }

  get #value() {
    return this.#data.levels[this.#slider.valueAsNumber].value;
  }

  #load() {
    const { levels, side, symbol, meaning, thresholds } = this.#data;
    this.#levels = levels.map(({ alive }) => new Survivors(alive, side));
    Object.assign(this.#slider, { max: String(levels.length - 1), ariaLabel: symbol });
    this.root.style.setProperty("--lca-stops", String(levels.length));
    this.#meaning.replaceChildren(element("b", "", symbol), `: ${meaning}`);
    const bars = levels.map(({ value }, place) => {
      const { length } = this.#levels[place].largest;
      const bar = element("i", "", element("span", "", NUMBERS.format(length)));
      bar.style.height = `${(100 * Math.log(1 + length)) / Math.log(1 + side * side)}%`;
      const signs = SIGNS.filter((_, which) => thresholds[which]?.value === value).join("");
      const stop = element("div", "", element("div", "", bar), `${signs}${value}`);
      return Object.assign(stop, { onclick: () => this.#slideTo(place) });
    });
    this.#bars.replaceChildren(...bars);
    this.#thresholds.replaceChildren(
      ...thresholds.map(({ title, value, text }, which) => {
        const sign = levels.some((level) => level.value === value) ? `${SIGNS[which]} ` : "";
        return element("p", "", element("b", "", `${sign}${title}.`), ` ${text}`);
      }),
    );
  }

  /** @param {number} place */
  #slideTo(place) {
    this.#slider.value = String(place);
    const [setting, text] = [`${this.#data.symbol} = ${this.#value}`, this.#whatSurvives()];
    this.#summary.replaceChildren(element("strong", "", setting), text);
    this.#slider.ariaValueText = `${setting}. ${text}`;
    [...this.#bars.children].forEach((bar, at) => {
      bar.toggleAttribute("data-current", at === place);
    });
    this.#node = undefined;
    this.#pixels.fadeOut();
    this.#paint();
    this.onSlid?.(this.#value);
  }

  #whatSurvives() {
    const { count, components, largest, side } = this.#survivors;
    const all = this.#count(side * side);
    if (!count) return `None of ${all} survives Phase 1.`;
    if (count === side * side)
      return `All ${all} survive Phase 1, as one component that fills the picture.`;
    const pieces = `${NUMBERS.format(components.length)} component${components.length > 1 ? "s" : ""}`;
    const share = SHARES.format(count / side ** 2);
    return `${share} of ${all} survive Phase 1, in ${pieces}. The largest has ${NUMBERS.format(largest.length)}.`;
  }

  #paint() {
    if (!this.#survivors) return;
    this.#palette.refresh();
    this.#pixels.paint(this.#survivors);
    this.#point(this.#node);
  }

  /** @param {number | undefined} node */
  #point(node) {
    const { nouns, mostFollowed } = this.#data;
    const size = node === undefined ? 0 : (this.#survivors.componentOf[node]?.length ?? 0);
    this.#node = node;
    this.#pixels.mark(this.#survivors, node);
    this.#pixels.root.style.cursor = size ? "pointer" : "";
    const lead = size
      ? `A component of ${this.#count(size)}.`
      : "Drag the slider, then click a speck.";
    const text = !size
      ? `Each square is a surviving ${nouns[0]}, colored by component. The largest is ${this.root.dataset.theme === "dark" ? "white" : "black"}. Opposite sides are joined.`
      : size > mostFollowed
        ? "Click or press Enter for a query there. It may give up before it has seen so much."
        : "Click or press Enter to watch a query find it.";
    this.#pointed.replaceChildren(element("b", "", lead), ` ${text}`);
  }

  /** @param {HTMLElement} picture */
  #listen(picture) {
    Object.assign(picture, {
      tabIndex: 0,
      role: "application",
      ariaLabel: "The survivors. Arrow keys move between components, and Enter plays a query.",
    });
    /** @param {MouseEvent} event */
    const aim = ({ clientX, clientY }) => {
      const { left, top, width } = picture.getBoundingClientRect();
      const pixel = this.#data.side / width;
      const at = { x: (clientX - left) * pixel, y: (clientY - top) * pixel };
      const node = this.#survivors.nearest(at, REACH * pixel);
      if (node !== this.#node) this.#point(node);
    };
    picture.onpointermove = aim;
    picture.onclick = (event) => {
      aim(event);
      this.#choose();
    };
    picture.onpointerleave = picture.onblur = () => this.#point(undefined);
    picture.onfocus = () =>
      picture.matches(":focus-visible") && this.#point(this.#survivors.largest[0]);
    picture.onkeydown = (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (Object.hasOwn(WAYS, event.key)) this.#walk(WAYS[event.key]);
      else if (event.key === "Enter") this.#choose();
      else return;
      event.preventDefault();
      event.stopPropagation(); // a lesson around it would step
    };
  }

  /** @param {[number, number]} way */
  #walk([x, y]) {
    const [survivors, node] = [this.#survivors, this.#node];
    if (node === undefined) this.#point(survivors.largest[0]);
    else this.#point(survivors.nearest(survivors.placeOf(node), Infinity, { x, y }) ?? node);
  }

  #choose() {
    if (this.#node === undefined) return;
    const { problem, seed } = this.#data;
    this.root.ariaBusy = "true";
    this.onChoose({ problem, seed, value: this.#value, node: this.#node });
  }

  /** @param {number} number */
  #count(number) {
    return `${NUMBERS.format(number)} ${this.#data.nouns[number === 1 ? 0 : 1]}`;
  }
}
