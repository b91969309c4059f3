import { element, textButton } from "../player/dom.js";

/**
 * @template Wish
 * @typedef {{label: string, group: string, isChosen: boolean, request: Wish}} Choice
 */

/**
 * @template Wish
 * @param {string} name for screen readers
 * @param {Choice<Wish>[]} choices
 * @param {(request: Wish) => void} send
 * @param {string} otherwise what shows while none is chosen
 */
export function menu(name, choices, send, otherwise = "") {
  const select = Object.assign(element("select"), { ariaLabel: name, title: name });
  const chosen = choices.findIndex((choice) => choice.isChosen);
  if (chosen < 0) select.append(Object.assign(new Option(otherwise, "-1"), { hidden: true }));
  /** @type {Record<string, HTMLElement>} */
  const groups = { "": select };
  choices.forEach(({ label, group }, place) => {
    groups[group] ??= select.appendChild(Object.assign(element("optgroup"), { label: group }));
    groups[group].append(new Option(label, String(place)));
  });
  select.value = String(chosen);
  select.onchange = () => {
    send(choices[Number(select.value)].request);
    if (chosen < 0) select.value = "-1";
    select.blur(); // the arrow keys are for the player
  };
  return select;
}

/**
 * @param {string} value
 * @param {(text: string) => void} onChange
 */
export function field(value, onChange) {
  const input = Object.assign(element("input"), { value, spellcheck: false });
  input.onchange = () => onChange(input.value);
  return input;
}

export class Dialog {
  root = element("dialog", "site-dialog");
  body = element("div");
  error = Object.assign(element("p", "site-error"), { role: "alert" });

  /**
   * @param {string} title
   * @param {HTMLElement[]} buttons
   */
  constructor(title, ...buttons) {
    const close = textButton("Close", () => this.root.close());
    const row = element("div", "site-row", ...buttons, close);
    this.root.ariaLabel = title;
    this.root.append(element("div", "", element("h2", "", title), this.body, this.error, row));
    this.root.onmousedown = ({ target }) => target === this.root && this.root.close();
    document.body.append(this.root);
  }

  open() {
    this.error.textContent = "";
    this.root.showModal();
  }
}
