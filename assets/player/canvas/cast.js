import sizes from "./sizes.json" with { type: "json" };

/** @import { Drawing, Film, SceneNode, Step } from "../types.js" */

/** @param {SceneNode} node */
export const subjectOf = (node) => node.subject ?? node.id;

/**
 * Which parts of a drawing a step is about. A subject is *featured* if the step names it or points at
 * it, and is then always drawn and labeled. It is *in play* if it is featured or close to the focus.
 */
export class Cast {
  /** The vertices of each edge. @type {Map<string, string[]>} */
  #members = new Map();
  /** How many links each node has. @type {Map<string, number>} */
  degrees = new Map();

  /** @param {Drawing} drawing */
  constructor({ edges, table = [], radius }) {
    for (const { id, members } of table) if (id.startsWith("e")) this.#members.set(id, members);
    for (const { from, to } of edges) {
      for (const end of [from, to]) this.degrees.set(end, (this.degrees.get(end) ?? 0) + 1);
      if (!radius || !from.startsWith("e")) continue;
      if (!this.#members.has(from)) this.#members.set(from, []);
      this.#members.get(from)?.push(to);
    }
  }

  /**
   * The featured subjects of a step, the most important first.
   * @param {Step} step
   */
  featured({ focus = [], named = [], tags = {}, arrows = [] }) {
    const ends = arrows.flatMap(([from, to]) => [to, from]);
    return [...new Set([...focus.slice(0, 1), ...named, ...Object.keys(tags), ...ends])];
  }

  /**
   * The subjects in play: the featured ones, the rest of the focus, and the vertices of a few edges in it.
   * @param {Step} step
   * @param {Film} film
   */
  inPlay(step, { rings }) {
    const focus = step.focus ?? [];
    const edges = focus.map((id) => rings?.[id] ?? this.#members.get(id)).filter((own) => own);
    const members = edges.flatMap((own = []) =>
      edges.length > sizes.most.edgesInPlay ? (rings ? own[0] : []) : own,
    );
    return new Set([...this.featured(step), ...focus, ...members]);
  }
}
