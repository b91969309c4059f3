import { element } from "./dom.js";

/** @import { Debug, Film } from "./types.js" */

const MOST_TOLD = 300;

/**
 * The steps that gave a subject the state that it has at `now`; none if it is not decided.
 * @param {Debug} debug
 * @param {string} subject
 * @param {number} now
 */
export function deciders({ events }, subject, now) {
  const step = events.findLastIndex((event, index) => index <= now && event.decides?.[subject]);
  const { decides, causes, draws } = events[step] ?? {};
  return causes || draws ? [step, ...(decides?.[subject] ?? [])] : [];
}

/**
 * Those steps and all that caused them, as the algorithm recorded it.
 * @param {Debug} debug
 * @param {number[]} steps
 */
export function chainOf({ events }, steps) {
  const chain = new Set(steps);
  for (const step of chain) for (const cause of events[step].causes ?? []) chain.add(cause);
  const subjects = [...chain].flatMap((step) => {
    const { about = [], draws = [] } = events[step];
    return [...about, ...draws.map(([subject]) => subject)];
  });
  return { steps: chain, subjects: new Set(subjects) };
}

/**
 * @param {Debug} debug
 * @param {string} subject
 * @param {string} name
 */
export function drawValue({ subjects, draws }, subject, name) {
  const value = subjects[subject].draws[name];
  return draws[name].sides?.[Number(value)] ?? String(value);
}

/**
 * The chain in words: each step above its causes, and told only once.
 * @param {Film} film
 * @param {Debug} debug
 * @param {number[]} steps
 */
export function chainInWords(film, debug, steps) {
  const told = new Set();
  /** @type {(step: number) => HTMLElement} */
  const item = (step) => {
    const { lead, text = "" } = film.steps[step];
    const { causes = [], draws = [] } = debug.events[step];
    const jump = Object.assign(element("button", "step", lead), { type: "button", title: text });
    jump.dataset.jump = String(step);
    if (told.has(step) || told.size >= MOST_TOLD) {
      const why = told.has(step) ? "as above" : "ask why again there";
      return element("li", "", jump, element("span", "subtitle", ` (${why})`));
    }
    told.add(step);
    const leaves = draws.map(([subject, name]) => {
      const { vertex } = debug.subjects[subject];
      return `${vertex}: ${debug.draws[name].title} ${drawValue(debug, subject, name)}`;
    });
    const grounds = leaves.length ? leaves.join(" · ") : causes.length ? "" : text;
    const below = causes.length ? [element("ul", "", ...causes.toReversed().map(item))] : [];
    return element("li", "", jump, element("div", "grounds", grounds), ...below);
  };
  return element("ul", "chain", ...steps.map(item));
}
