import { element, textButton } from "../dom.js";

/** @import { SceneNode } from "../types.js" */

const MOST_OFFERS = 12;
let finders = 0;

/** The box for typing a vertex. It offers, and lights up, what matches so far. */
export class Finder {
  input = element("input");
  #offers = element("datalist");

  /**
   * @param {() => SceneNode[]} nodes
   * @param {(matches: SceneNode[]) => void} onMatches
   * @param {(vertex: string) => void} onAsk
   */
  constructor(nodes, onMatches, onAsk) {
    const submit = textButton("Ask", () => {});
    submit.type = "submit";
    this.root = element("form", "ask", this.input, this.#offers, submit);
    this.#offers.id = `lca-offers-${finders++}`;
    this.input.setAttribute("list", this.#offers.id);
    const settings = { placeholder: "Vertex", ariaLabel: "Vertex id", autocomplete: "off" };
    Object.assign(this.input, settings, { spellcheck: false });
    this.input.oninput = () => {
      const matches = search(nodes(), this.input.value.trim().toLowerCase());
      this.#offers.replaceChildren(
        ...matches.map((node) => new Option(node.name ?? "", node.vertex)),
      );
      onMatches(matches);
    };
    this.root.onsubmit = (event) => {
      event.preventDefault();
      if (this.input.value.trim()) onAsk(this.input.value.trim());
    };
  }

  clear() {
    this.input.value = "";
    this.#offers.replaceChildren();
  }
}

/**
 * An exact id alone, or else those whose id or name holds the text.
 * @param {SceneNode[]} nodes
 * @param {string} text
 */
function search(nodes, text) {
  const vertices = nodes.filter((node) => text && node.vertex !== undefined);
  const exact = vertices.filter((node) => node.vertex?.toLowerCase() === text);
  if (exact.length) return exact;
  /** @param {SceneNode} node */
  const matches = (node) => `${node.vertex}\n${node.name ?? ""}`.toLowerCase().includes(text);
  return vertices.filter(matches).slice(0, MOST_OFFERS);
}
