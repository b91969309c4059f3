import { element } from "../dom.js";

/** Marks the terms in a text, and explains the one that is pointed at or has the focus. */
export class Glossary {
  root = element("div", "meaning");
  /** @type {Map<string, string>} */
  #meanings = new Map();
  #pattern = /(?!)/g; // matches nothing

  constructor() {
    this.root.hidden = true;
  }

  /** @param {Record<string, string>} meanings other spellings follow a term, after a bar */
  learn(meanings) {
    this.#meanings.clear();
    for (const [spellings, meaning] of Object.entries(meanings)) {
      for (const term of spellings.split("|").filter(Boolean)) {
        this.#meanings.set(term.toLowerCase(), meaning);
      }
    }
    const terms = [...this.#meanings.keys()].sort((a, b) => b.length - a.length);
    const literal = terms.map((term) => term.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
    if (!terms.length) literal.push("(?!)");
    this.#pattern = new RegExp(`(?<![\\p{L}\\d])(${literal.join("|")})s?(?![\\p{L}\\d])`, "giu");
  }

  /**
   * The text, with the first use of each term marked.
   * @param {string} text
   */
  mark(text, isFocusable = false) {
    /** @type {(Node | string)[]} */
    const parts = [];
    const explained = new Set();
    let done = 0;
    for (const { 0: word, 1: term, index } of text.matchAll(this.#pattern)) {
      const meaning = this.#meanings.get(term.toLowerCase());
      if (!meaning || explained.has(meaning)) continue;
      explained.add(meaning);
      const marked = element("span", "term", word);
      marked.setAttribute("aria-description", meaning);
      if (isFocusable) marked.tabIndex = 0;
      marked.onpointerenter = marked.onfocus = () => this.#explain(marked, meaning);
      marked.onpointerleave = marked.onblur = () => this.hide();
      parts.push(text.slice(done, index), marked);
      done = index + word.length;
    }
    return [...parts, text.slice(done)];
  }

  hide() {
    this.root.hidden = true;
  }

  /**
   * @param {HTMLElement} term
   * @param {string} meaning
   */
  #explain(term, meaning) {
    Object.assign(this.root, { textContent: meaning, hidden: false });
    const { style } = this.root;
    style.left = "0"; // so that it takes its full width before it is measured
    const { left, top, bottom } = term.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = this.root;
    style.left = `${Math.max(0, Math.min(left, innerWidth - offsetWidth - 8))}px`;
    style.top = `${top > innerHeight / 2 ? top - offsetHeight - 4 : bottom + 4}px`;
  }
}
