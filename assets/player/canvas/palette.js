/** The colors, font and size of the page, read from its style sheet for use on a canvas. */
export class Palette {
  /** @type {Map<string, string>} */
  #colors = new Map();
  /** Of each text so far, at size 1. @type {Map<string, number>} */
  widths = new Map();
  font = "sans-serif";
  /** 1 on a 1366x768 screen, and more on a larger one. */
  unit = 1;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
  }

  refresh() {
    const style = getComputedStyle(this.root);
    this.#colors.clear();
    this.widths.clear();
    this.font = style.fontFamily;
    this.unit = Number.parseFloat(style.fontSize) / 15 || 1;
  }

  /** @param {string} name */
  color(name) {
    let color = this.#colors.get(name);
    if (!color) {
      color = getComputedStyle(this.root).getPropertyValue(`--lca-${name}`).trim();
      this.#colors.set(name, color);
    }
    return color;
  }
}
