import { element, textButton } from "../dom.js";

/** @import { SceneNode } from "../types.js" */

const MOST_OFFERS = 12;
const LINK_DASH = "--";
const GROUPED = /^[1-9]\d{0,2}([\s,._'’])\d{3}(\1\d{3})*$/;
/** @type {Record<string, string>} */
const PLAIN = {
  ...Object.fromEntries([..."øłđðħıŧς‘’ʼ‐–—"].map((sign, at) => [sign, "olddhitσ'''---"[at]])),
  ...{ ß: "ss", æ: "ae", œ: "oe", þ: "th" },
};
/** @type {WeakMap<SceneNode, string[]>} */
const foldings = new WeakMap();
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
      const typed = this.input.value.trim();
      let [before, matches] = ["", search(nodes(), typed)];
      if (!matches.length && typed.includes(LINK_DASH)) {
        before = typed.slice(0, typed.lastIndexOf(LINK_DASH) + LINK_DASH.length);
        matches = search(nodes(), typed.slice(before.length).trim());
      }
      this.#offers.replaceChildren(...matches.map((node) => offer(node, before, typed)));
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
 * A browser hides an option that does not hold the typed text letter for letter.
 * @param {SceneNode} node
 * @param {string} before the other end of a link
 * @param {string} typed
 */
function offer(node, before, typed) {
  const name = before + (node.name ?? node.vertex);
  const isShown = name.toLowerCase().includes(typed.toLowerCase());
  return new Option(isShown ? name : `${name} ≈ ${typed}`, before + node.vertex);
}

/**
 * A text without what people leave out or vary when they type, as in lca_core/instances/search.py.
 * @param {string} text
 */
function folded(text) {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[^ -~]/g, (sign) => PLAIN[sign] ?? sign)
    .replace(/[\s_]+/g, " ")
    .trim();
}

/** @param {SceneNode} node */
function spellings(node) {
  const known = foldings.get(node) ?? [node.vertex ?? "", node.name ?? ""].map(folded);
  foldings.set(node, known);
  return known;
}

/**
 * The matches: the vertex with that very id, or else all whose id or name holds the text.
 * Whole names come first.
 * @param {SceneNode[]} nodes
 * @param {string} typed
 */
function search(nodes, typed) {
  const vertices = nodes.filter((node) => node.vertex !== undefined);
  for (const id of [typed, GROUPED.test(typed) && typed.replace(/\D/g, "")]) {
    const exact = vertices.find((node) => node.vertex === id);
    if (exact) return [exact];
  }
  const text = folded(typed);
  const holding = vertices.filter((node) => text && spellings(node).some((s) => s.includes(text)));
  const whole = holding.filter((node) => spellings(node).includes(text));
  return [...new Set([...whole, ...holding])].slice(0, MOST_OFFERS);
}
