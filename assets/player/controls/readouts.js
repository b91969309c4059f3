import { subjectOf } from "../canvas/cast.js";
import { element } from "../dom.js";
import { grouped } from "../numbers.js";

/** @import { Playhead } from "../playback/playhead.js" */
/** @import { SceneNode } from "../types.js" */

const LINES_IN_VIEW = 5;

/** @param {string} label */
const singular = (label) =>
  label
    .replace("vertices", "vertex")
    .replace(/(probe|variable)s/, "$1")
    .replace(/ies$/, "y");

/** The listing that holds the step's line; without a line, the last one. @param {Playhead} playhead */
export function pseudocode({ film, step }) {
  const [number, current] = step.line ?? [film.listings.length - 1, -1];
  const listing = film.listings[number];
  if (!listing) return [];
  const lines = listing.lines.map((text, place) => {
    const line = element("li", "", element("span", "", String(place + 1)), text);
    line.title = text.trim();
    line.ariaCurrent = place === current ? "step" : null;
    return line;
  });
  const aside = step.depth ? [element("span", "subtitle", "inside a sub-query")] : [];
  return [
    element("div", "heading", element("b", "", listing.title), ...aside),
    Object.assign(element("ol", "", ...lines), lines.length > LINES_IN_VIEW && { tabIndex: 0 }),
  ];
}

/** A plug-in's listing may be longer than its pane. @param {HTMLElement} pane */
export function revealLine(pane) {
  const [list, line] = [pane.querySelector("ol"), pane.querySelector("[aria-current]")];
  if (!list || !line || list.children.length <= LINES_IN_VIEW) return;
  list.scrollTop = ([...list.children].indexOf(line) - 2) * line.clientHeight;
}

/**
 * @param {Playhead} playhead
 * @param {boolean} keepsSecrets leaves out what tells of the query's end
 */
export function counters({ film, step }, keepsSecrets) {
  const figures = Object.entries(step.counters).map(([label, value], place) => {
    const total = place === 0 && film.total ? ` of ${film.total}` : "";
    const figure = element("div", "", element("b", "", grouped(value)), total);
    return element("div", "counter", figure, value === 1 ? singular(label) : label);
  });
  const rows = ((!keepsSecrets && film.comparison) || []).map(({ cells, isCurrent }) => {
    const row = element("tr", "", ...cells.map((text) => element("td", "", text)));
    row.ariaCurrent = isCurrent ? "true" : null;
    return row;
  });
  const table = rows.length ? [element("table", "comparison", ...rows)] : [];
  const more = ((!keepsSecrets && film.figures) || []).map(([value, label]) =>
    element("span", "", element("b", "", value), ` ${label}`),
  );
  return [...figures, ...table, ...(more.length ? [element("div", "figures", ...more)] : [])];
}

/**
 * What is known of a node at the current step, and nothing from later ones.
 * @param {SceneNode} node
 * @param {Playhead} playhead
 */
export function details(node, playhead) {
  const subject = subjectOf(node);
  const known = playhead.overlay ? [] : (playhead.film.history?.[subject] ?? []);
  const isFaded = playhead.overlay && !playhead.overlay.question && !playhead.state.has(subject);
  const history = known.filter(([since]) => since <= playhead.index);
  const caption = playhead.state.get(`${subject}#caption`);
  const state = [
    playhead.film.styles[playhead.state.get(subject) ?? node.style ?? "untouched"].title,
    caption,
  ]
    .filter(Boolean)
    .join("; ");
  const lines = history.map(([, text]) => text);
  if (lines.length > 7) lines.splice(1, lines.length - 6, "…");
  return [
    element(
      "div",
      "",
      element("b", "", node.name ?? node.title ?? node.label),
      isFaded ? " · no part in this" : state && ` · ${state}`,
    ),
    ...[(node.name && node.title) ?? [], lines].flat().map((text) => element("div", "", text)),
  ];
}
