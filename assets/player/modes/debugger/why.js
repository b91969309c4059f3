import { element } from "../../dom.js";

/** @import { Debug, Film } from "../../types.js" */

const MOST_TOLD = 300;
/**
 * The style of a subject that was only seen, by the subject's first letter.
 * @type {Record<string, string>}
 */
const PLAIN = { e: "edge seen", k: "link" };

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
 * Each thing in the chain of causes as the chain left it, and which earlier changes still show.
 * @param {Film} film
 * @param {Debug} debug
 * @param {number[]} steps
 * @param {string} subject
 */
export function chainPicture(film, { events }, steps, subject) {
  const chain = new Set(steps);
  for (const step of chain) for (const cause of events[step].causes ?? []) chain.add(cause);
  const named = [...chain].flatMap((step) => {
    const { about = [], draws = [] } = events[step];
    return [...about, ...draws.map(([drawer]) => drawer)];
  });
  const subjects = new Set([subject, ...named]);
  /** @type {Record<string, string>} */
  const changes = {};
  for (const key of subjects) changes[key] = PLAIN[key[0]] ?? "seen";
  for (const step of [...chain].sort((a, b) => a - b)) {
    for (const [key, style] of Object.entries(film.steps[step].changes ?? {})) {
      const isNews = !key.startsWith("e") && style !== "seen";
      if (
        subjects.has(key.replace(/^(v\d+)#(caption|figure)$/, "$1")) &&
        (isNews || events[step].decides?.[key])
      ) {
        changes[key] = style;
      }
    }
  }
  // Short names and a side pane's own nodes stay, and so do the links of the chain's vertices.
  /** @param {string} key */
  const keeps = (key) =>
    key.endsWith("#label") ||
    !/^(tk|[kvenl])\d/.test(key) ||
    subjects.has(key.replace(/^n/, "v").replace(/^t/, ""));
  return { changes, keeps };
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
 * What the pictures call a vertex.
 * @param {Film} film
 * @param {Debug} debug
 * @param {string} subject
 */
export function shortName(film, debug, subject) {
  return film.steps[0].changes?.[`${subject}#label`] ?? debug.subjects[subject].name;
}

/**
 * The chain in words: each step above its causes, and told only once.
 * @param {Film} film
 * @param {Debug} debug
 * @param {number[]} steps
 */
export function chainInWords(film, debug, steps) {
  // Breadth first, so that a step is told where it lies nearest to the effect.
  const toldUnder = new Map(steps.map((step) => [step, -1]));
  for (const step of toldUnder.keys()) {
    for (const cause of debug.events[step].causes ?? []) {
      if (!toldUnder.has(cause) && toldUnder.size < MOST_TOLD) toldUnder.set(cause, step);
    }
  }
  /** @type {(step: number) => HTMLElement} */
  const item = (step) => {
    const { lead, text = "" } = film.steps[step];
    const { causes = [], draws = [] } = debug.events[step];
    const number = element("span", "number", `Step ${step}:`);
    const jump = Object.assign(element("button", "step", number, " ", lead), { type: "button" });
    Object.assign(jump, { title: text }).dataset.jump = String(step);
    const leaves = [...new Set(draws.map(([subject]) => subject))].map((subject) => {
      const own = draws.filter(([drawer]) => drawer === subject);
      const values = own.map(
        ([, n]) => `${debug.draws[n].title} = ${drawValue(debug, subject, n)}`,
      );
      return `${shortName(film, debug, subject)}: ${values.join(", ")}`;
    });
    const [here, elsewhere] = [true, false].map((isHere) =>
      causes.filter((cause) => (toldUnder.get(cause) === step) === isHere).toReversed(),
    );
    if (elsewhere.length) leaves.push(`also from step ${elsewhere.slice(0, 12).join(", ")}`);
    const grounds = leaves.length ? leaves.join(" · ") : causes.length ? "" : text;
    const items = here.map(item);
    const below = items.length ? [element("ul", "", ...items)] : [];
    return element("li", "", jump, element("div", "grounds", grounds), ...below);
  };
  return element("ul", "chain", ...steps.map(item));
}
