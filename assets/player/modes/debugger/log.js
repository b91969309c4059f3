import { element, refill } from "../../dom.js";

/** @import { Film } from "../../types.js" */

const PAGE = 100;

/**
 * A step as a line to click.
 * @param {Film} film
 * @param {number} index
 */
export function stepRow(film, index, isBreakpoint = false) {
  const { lead, depth = 0 } = film.steps[index];
  const number = element("span", "number", `${isBreakpoint ? "● " : ""}${index}`);
  const text = element("span", "grows", lead);
  text.style.paddingLeft = `${0.7 * Math.min(depth, 6)}em`;
  const row = element("button", "step", number, text);
  Object.assign(row, { type: "button", title: film.debug?.events[index].kind ?? "" });
  row.dataset.jump = String(index);
  return row;
}

/** Every event, nested ones too, or those that match a search. It shows a page at a time. */
export class Log {
  #search = element("input");
  #rows = element("div", "rows");
  #tally = element("span", "subtitle");
  root = element("div", "", element("div", "row", this.#search, this.#tally), this.#rows);
  /** @type {number[]} */
  #matches = [];
  /** @type {Film | undefined} */
  #film;
  #shown = -1;

  /** @param {() => void} onChange */
  constructor(onChange) {
    const hint = "Search: a word, an id or a kind";
    Object.assign(this.#search, { type: "search", placeholder: hint, ariaLabel: "Search the log" });
    this.#search.oninput = () => {
      this.#filter();
      onChange();
    };
  }

  /** @param {Film} film */
  show(film) {
    this.#film = film;
    this.#filter();
  }

  /**
   * @param {number} current
   * @param {(index: number) => boolean} isBreakpoint
   */
  update(current, isBreakpoint) {
    const film = this.#film;
    if (!film) return;
    const matches = this.#matches;
    const place = Math.max(
      0,
      matches.findLastIndex((index) => index <= current),
    );
    // Pages overlap, so that a click on the last row in view leads on.
    const first = Math.max(0, (Math.floor((2 * place) / PAGE) - 1) * (PAGE / 2));
    const rows = matches.slice(first, first + 1.5 * PAGE).map((index) => {
      const row = stepRow(film, index, isBreakpoint(index));
      row.ariaCurrent = index === current ? "step" : null;
      row.tabIndex = index === matches[place] ? 0 : -1;
      return row;
    });
    const hadFocus = this.#rows.contains(document.activeElement);
    refill(this.#rows, rows);
    const row = /** @type {HTMLElement | undefined} */ (this.#rows.children[place - first]);
    if (hadFocus) row?.focus({ preventScroll: true });
    if (row && current !== this.#shown && this.#rows.clientHeight) {
      this.#shown = current;
      const [top, height] = [row.offsetTop - this.#rows.scrollTop, this.#rows.clientHeight];
      if (top < 0 || top > height - 2 * row.offsetHeight) this.#rows.scrollTop += top - height / 2;
    }
  }

  /** The matching step before or after this one. @type {(current: number, way: number) => number} */
  beside = (current, way) =>
    (way > 0
      ? this.#matches.find((index) => index > current)
      : this.#matches.findLast((index) => index < current)) ?? current;

  get hasFocus() {
    return this.#rows.contains(document.activeElement);
  }

  #filter() {
    const words = this.#search.value.toLowerCase().split(" ").filter(Boolean);
    const { steps = [], debug } = this.#film ?? {};
    /** @param {number} index */
    const fits = (index) => {
      const { kind, about = [] } = debug?.events[index] ?? {};
      const ids = about.map((subject) => debug?.subjects[subject].title).join(" ");
      const text = `${kind} ${ids} ${steps[index].lead} ${steps[index].text}`.toLowerCase();
      // A number must stand alone, or 4 would also find 14 and 0.45.
      const numbers = text.match(/(?<![\w.])\d+(?!\.?\d)/g);
      return words.every((w) => (/^\d+$/.test(w) ? numbers?.includes(w) : text.includes(w)));
    };
    this.#matches = [...steps.keys()].filter((index) => !words.length || fits(index));
    this.#tally.textContent = words.length ? `${this.#matches.length} found` : "";
    this.#shown = -1;
  }
}
