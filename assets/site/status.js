import { element, textButton } from "../player/dom.js";

/** A line that floats over the page: what is being waited for, or what went wrong. */
export class Status {
  root = Object.assign(element("div", "site-status"), { role: "status" });
  #timer = 0;
  #isTelling = false;

  /**
   * @param {string} text none clears it
   * @param {Record<string, () => void>} buttons
   * @param {number} delay in milliseconds, so that a quick answer shows no line
   */
  say(text, buttons = {}, delay = 0) {
    if (this.#isTelling && !text) return;
    this.#isTelling = false;
    clearTimeout(this.#timer);
    this.root.replaceChildren();
    const made = Object.entries(buttons).map(([label, act]) => textButton(label, act));
    if (text) this.#timer = setTimeout(() => this.root.replaceChildren(text, ...made), delay);
  }

  /** Stays until it is closed or replaced. @param {string} text */
  tell(text) {
    this.say(text, { Close: () => this.clear() });
    this.#isTelling = true;
  }

  clear() {
    this.#isTelling = false;
    this.say("");
  }
}
