import { element, textButton } from "../../dom.js";
import { recall, remember } from "../../memory.js";

/** @import { Film } from "../../types.js" */

const MOST_OFFERED = 1000;

/** Where playback stops: at a vertex or edge, a kind of event, or a line of pseudocode. */
export class Breakpoints {
  #adder = element("select", "button");
  #list = element("ul");
  root = element("div", "", this.#adder, this.#list);
  /** The name of each breakpoint, by a key such as `subject v47`. @type {Map<string, string>} */
  #set;
  /** @type {Film | undefined} */
  #film;

  /**
   * @param {() => void} onChange
   * @param {boolean} isKept whether they outlast a reload
   */
  constructor(onChange, isKept) {
    this.#set = new Map(isKept ? recall("Breakpoints") : []);
    this.onChange = () => {
      if (isKept) remember("Breakpoints", [...this.#set]);
      onChange();
    };
    this.#adder.ariaLabel = "Add a breakpoint";
    this.#adder.onchange = () => {
      const [option] = this.#adder.selectedOptions;
      this.#adder.value = "";
      if (option.value && !this.has(option.value)) this.toggle(option.value, option.text);
    };
  }

  get size() {
    return this.#set.size;
  }

  /** @param {string} key */
  has(key) {
    return this.#set.has(key);
  }

  /**
   * @param {string} key
   * @param {string} title
   */
  toggle(key, title) {
    if (!this.#set.delete(key)) this.#set.set(key, title);
    this.#fillList();
    this.onChange();
  }

  /** Breakpoints outlast a film, but not a change of instance or algorithm. @param {Film} film */
  show(film) {
    const titles = new Map(this.#offers(film).flatMap(([, offers]) => offers));
    for (const [key, title] of this.#set) {
      if (titles.has(key) && titles.get(key) !== title) this.#set.delete(key);
    }
    this.#film = film;
    const groups = this.#offers(film).map(([label, offers]) => {
      const options = offers.slice(0, MOST_OFFERED).map(([key, title]) => new Option(title, key));
      return Object.assign(element("optgroup", "", ...options), { label });
    });
    this.#adder.replaceChildren(new Option("Add a breakpoint on…", ""), ...groups);
    this.#fillList();
  }

  /** @param {number} index */
  hits(index) {
    return this.size > 0 && this.#keysOf(index).some((key) => this.has(key));
  }

  /**
   * The first step with a breakpoint after `from`, on the way to `to`.
   * @param {number} from
   * @param {number} to
   */
  between(from, to) {
    const way = Math.sign(to - from);
    for (let index = from + way; way && (to - index) * way >= 0; index += way) {
      if (this.hits(index)) return index;
    }
    return undefined;
  }

  /** @param {number} index */
  #keysOf(index) {
    const event = this.#film?.debug?.events[index];
    if (!event) return [];
    const subjects = [...(event.about ?? []), ...Object.keys(event.decides ?? {})];
    const line = this.#film?.steps[index].line;
    return [`kind ${event.kind}`, `line ${line}`, ...subjects.map((key) => `subject ${key}`)];
  }

  /** @type {(film: Film) => [string, [string, string][]][]} */
  #offers = ({ debug, listings }) => {
    const kinds = new Set(debug?.events.slice(1).map(({ kind }) => kind));
    const subjects = Object.entries(debug?.subjects ?? {});
    /** @type {[string, string][]} */
    const lines = listings.flatMap(({ title, lines }, listing) =>
      lines.map((_, line) => [`line ${listing},${line}`, `${title}, line ${line + 1}`]),
    );
    return [
      ["A kind of event", [...kinds].map((kind) => [`kind ${kind}`, kind])],
      ["A line of pseudocode", lines],
      ["A vertex or an edge", subjects.map(([key, { title }]) => [`subject ${key}`, title])],
    ];
  };

  #fillList() {
    const steps = this.#film?.steps ?? [];
    const rows = [...this.#set].map(([key, title]) => {
      const hits = steps.filter((_, index) => this.#keysOf(index).includes(key)).length;
      const remove = textButton("Remove", () => this.toggle(key, title));
      remove.ariaLabel = `Remove ${title}`;
      const tally = element("span", "subtitle", `${hits} ${hits === 1 ? "step" : "steps"}`);
      return element("li", "row", element("span", "grows", `● ${title}`), tally, remove);
    });
    const hint = "None yet. You can also click a line of the pseudocode.";
    this.#list.replaceChildren(...(rows.length ? rows : [element("li", "subtitle", hint)]));
  }
}
