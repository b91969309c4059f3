/** What stands in words beside the pictures: the pseudocode, the counters and the remark. */

import { element, textButton } from "../dom.js";
import { grouped } from "../numbers.js";

/** @import { Playhead } from "../playback/playhead.js" */
/** @import { Request, Scene } from "../types.js" */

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

/** A smaller line beside a film's last sentence: what an answer rests on, or what to try. */
export class RemarkBox {
  root = Object.assign(element("div", "remark"), { role: "status" });
  #isEmpty = true;
  #isLasting = false;

  /** @param {(request: Request) => void} request */
  constructor(request) {
    this.request = request;
  }

  /** @param {Scene} scene */
  show({ film: { remark }, runsQueries }) {
    const { text = "", tone = "plain", offers = [], isPending } = remark ?? {};
    this.#isEmpty = !text || Boolean(isPending && !runsQueries);
    this.#isLasting = Boolean(remark?.isLasting);
    this.root.dataset.tone = tone;
    const buttons = offers.map((offer) => textButton(offer, () => this.request({ offer })));
    const choices = runsQueries && offers.length ? [element("div", "offers", ...buttons)] : [];
    this.root.replaceChildren(element("span", "", text), ...choices);
    if (isPending && runsQueries) setTimeout(() => this.request({ advise: true }));
  }

  /**
   * @param {boolean} hasRoom
   * @param {boolean} isAtEnd
   */
  update(hasRoom, isAtEnd) {
    this.root.hidden = this.#isEmpty || !hasRoom || !(isAtEnd || this.#isLasting);
  }
}
