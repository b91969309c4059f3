import { element } from "../player/dom.js";
import { finishedLessons, Guide } from "../player/index.js";
import { recall, remember } from "../player/memory.js";
import { contents, part } from "./contents.js";
import { menu } from "./controls.js";

/** @import { Status } from "./status.js" */

/** The lessons. They were staged when the site was built, and need no Python. */
export class Classroom {
  tools = element("div", "site-tools");
  /** @type {Guide | undefined} */
  #guide;
  #name = "";
  #wanted = {};
  #theme = /** @type {"light" | "dark"} */ ("light");

  /**
   * @param {HTMLElement} parent
   * @param {Status} status
   * @param {(query: string) => void} onMoved
   */
  constructor(parent, status, onMoved) {
    this.parent = parent;
    this.status = status;
    this.onMoved = onMoved;
  }

  /**
   * @param {string | null} name by default, the lesson that was open last
   * @param {number} [start] by default, the stop at which that lesson was left
   */
  async open(name, start) {
    const { lessons } = contents;
    const entry = lessons.find((each) => each.name === (name ?? recall("Lesson"))) ?? lessons[0];
    this.#name = entry.name;
    remember("Lesson", entry.name);
    if (name && entry.name !== name)
      this.status.tell(`This link is damaged: there is no lesson “${name}”.`);
    this.#fillMenu();
    const wanted = {};
    this.#wanted = wanted;
    try {
      const lesson = { ...(await (await part(`lesson-${entry.name}`)).json()), start };
      if (wanted !== this.#wanted) return;
      this.#guide ??= new Guide(this.parent, lesson, (wish) => this.#follow(wish), this.onMoved);
      this.#guide.update({ lesson });
      this.#guide.setTheme(this.#theme);
    } catch (error) {
      this.status.tell(/** @type {Error} */ (error).message);
    }
  }

  close() {
    this.#wanted = {};
    this.#guide?.destroy();
    this.#guide = undefined;
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    this.#theme = theme;
    this.#guide?.setTheme(theme);
  }

  #fillMenu() {
    const [open, finished] = [this.#name, finishedLessons()];
    const choices = contents.lessons
      .filter(({ group, name }) => group || name === open)
      .map(({ group, name, title }) => ({
        group,
        label: finished.includes(name) ? `✓ ${title}` : title,
        isChosen: name === open,
        request: name,
      }));
    this.tools.replaceChildren(menu("Lesson", choices, (name) => this.open(name)));
  }

  /** @param {{from?: string, direction?: number}} wish */
  #follow({ from, direction = 0 }) {
    const entry = contents.lessons.find((each) => each.name === from);
    this.#fillMenu();
    if (direction > 0 && entry?.next) this.open(entry.next, 0);
    if (direction < 0 && entry?.previous) this.open(entry.previous, Infinity);
  }
}
