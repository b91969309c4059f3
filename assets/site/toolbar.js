import { element, textButton } from "../player/dom.js";
import { Dialog, field, menu } from "./controls.js";

/** @import { Reply } from "./contents.js" */
/** @import { Choice } from "./controls.js" */

/**
 * @typedef {object} Menus
 * @property {Choice<object>[]} problems
 * @property {Choice<object>[]} instances
 * @property {string} instance its name, should it be none of those
 * @property {Choice<object>[]} views
 * @property {Choice<object>[]} examples
 * @property {Choice<object>[]} sizes
 * @property {string} seed
 * @property {string} source a generator's spelling
 * @property {Setting[]} settings
 *
 * @typedef {{name: string, label: string, help: string, choices: string[]}} Option
 * @typedef {{option: Option, value: string}} Setting
 */

/** The controls above the player. Python says what they offer, and what each choice asks. */
export class Toolbar {
  root = element("div", "site-tools");
  #text = Object.assign(element("textarea"), { rows: 10, ariaLabel: "Edge list" });
  #paste = new Dialog(
    "Your graph",
    textButton("Open", () => this.send({ paste: this.#text.value })),
  );
  #settings = new Dialog(
    "Settings",
    textButton("Back to the defaults", () => this.send({ parameters: {} })),
  );
  #form = element("div", "site-form");
  #conditions = element("div", "site-conditions");
  /** So that a control is not replaced under someone's hand for nothing. */
  #shown = "";

  /** @param {(request: object) => void} send */
  constructor(send) {
    /** @param {object} request */
    this.send = (request) => send({ ...request, wantsConditions: this.#settings.root.open });
    this.#text.placeholder = "Ada Ben\nBen Cleo\nCleo Ada";
    const how = "Paste one link a line, with up to 300 vertices. It stays in your browser.";
    this.#paste.body.append(element("p", "", how), this.#text);
    this.#settings.body.append(this.#form, this.#conditions);
  }

  /**
   * @param {Reply} reply
   * @param {object} request that led to it
   */
  show({ menus, notice, conditions = [] }, request) {
    for (const { error } of [this.#paste, this.#settings]) error.textContent = notice ?? "";
    if ("paste" in request && !notice) this.#paste.root.close();
    this.#conditions.replaceChildren(...conditions.map((text) => element("p", "", text)));
    const shown = JSON.stringify(menus);
    if (shown === this.#shown && !notice) return;
    this.#shown = shown;
    const focused = document.activeElement?.ariaLabel;
    this.#fillBar(menus);
    this.#fillForm(menus);
    for (const input of this.#form.querySelectorAll("input"))
      if (input.ariaLabel === focused) input.focus();
  }

  /** @param {Menus} menus */
  #fillBar(menus) {
    const { send } = this;
    const seed = field(menus.seed, (seed) => send({ seed }));
    const reseed = () => send({ seed: Math.floor(Math.random() * 10_000) });
    this.root.replaceChildren(
      menu("Problem", menus.problems, send),
      menu("Instance", menus.instances, send, menus.instance),
      textButton("Your graph", () => this.#paste.open()),
      element("label", "", "Seed", seed),
      Object.assign(textButton("↻", reseed, "Another seed"), { ariaLabel: "Another seed" }),
      textButton("Settings", () => {
        this.#settings.open();
        send({});
      }),
      menu("View", menus.views, send),
      menu("Show me", menus.examples, send, "Show me…"),
    );
  }

  /** @param {Menus} menus */
  #fillForm({ source, sizes, settings }) {
    const { send } = this;
    /** @type {(label: string, control: HTMLElement, title?: string) => HTMLElement} */
    const row = (label, control, title = "") =>
      Object.assign(element("label", "", label, Object.assign(control, { ariaLabel: label })), {
        title,
      });
    const rows = settings.map(({ option: { name, label, help, choices }, value }) => {
      const set = (/** @type {string} */ value) => send({ option: name, value });
      const listed = choices.map((each) => ({
        label: each,
        group: "",
        isChosen: each === value,
        request: each,
      }));
      return row(label, choices.length ? menu(label, listed, set) : field(value, set), help);
    });
    const generator = field(source, (source) => send({ source }));
    generator.placeholder = "torus:side=9";
    this.#form.replaceChildren(
      row("Generator", generator),
      ...(sizes.length ? [row("About this many vertices", menu("", sizes, send))] : []),
      ...rows,
    );
  }
}
