import { element } from "../player/dom.js";
import { Guide } from "../player/index.js";
import { contents, part } from "./contents.js";
import { menu } from "./controls.js";

/** @import { Status } from "./status.js" */

/** The lessons. They were staged when the site was built, and need no Python. */
export class Classroom {
  tools = element("div", "site-tools");
  /** @type {Guide | undefined} */
  #guide;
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
   * @param {string | null} name
   * @param {number} start
   */
  async open(name, start = 0) {
    const { lessons } = contents;
    const entry = lessons.find((each) => each.name === name) ?? lessons[0];
    if (name && entry.name !== name)
      this.status.tell(`This link is damaged: there is no lesson “${name}”.`);
    const choices = lessons
      .filter((each) => each.group || each === entry)
      .map((each) => ({
        ...each,
        label: each.title,
        isChosen: each === entry,
        request: each.name,
      }));
    this.tools.replaceChildren(menu("Lesson", choices, (name) => this.open(name)));
    const wanted = {};
    this.#wanted = wanted;
    try {
      const lesson = { ...(await (await part(`lesson-${entry.name}`)).json()), start };
      if (wanted !== this.#wanted) return;
      this.#guide ??= new Guide(this.parent, lesson, (wish) => this.#leave(wish), this.onMoved);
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

  /** @param {{from: string, direction: number}} wish */
  #leave({ from, direction }) {
    const entry = contents.lessons.find((each) => each.name === from);
    if (direction > 0 && entry?.next) this.open(entry.next);
    if (direction < 0 && entry?.previous) this.open(entry.previous, Infinity);
  }
}
