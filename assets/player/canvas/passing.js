/** What is seen only on the way to a step. */

import { linkWeight, segments } from "./backdrop.js";
import { between } from "./moment.js";

/** @import { Painter } from "./painter.js" */
/** @import { Point, SceneEdge, SceneNode, Style } from "../types.js" */

const MOST_PROBES = 300;
const PROBE = { fill: "ink", stroke: "surface", width: 2 };

/**
 * Probes run outward from what the step is about: along links, or else across regions.
 * @param {Painter} painter
 */
export function paintProbes(painter) {
  const { moment, pen, drawing, view } = painter;
  if (!painter.isStage || moment.change || !moment.travel) return;
  const { film, state, step } = view.playhead;
  const subject = step.arrows?.[0][0] ?? step.focus?.[0] ?? "";
  const origin = film.rings?.[subject]?.[0] ?? subject;
  /** @type {Point[]} */
  const heads = [];
  const ways = outward(painter, origin);
  const hops = 1 + Math.max(0, ...ways.map(({ hop }) => hop));
  const weight = linkWeight(painter);
  for (const { from, to, hop, style } of ways) {
    const share = Math.min(1, hops * moment.travel - hop);
    const [start, end] = segments(painter, from, to)[0];
    if (share <= 0) continue;
    pen.lines([[start, between(start, end, share)]], style, weight);
    if (share < 1) heads.push(between(start, end, share));
  }
  const source = painter.find(origin);
  for (const id of drawing.edges.length || !source ? [] : moment.before.keys()) {
    const node = state.get(id) === "seen" && heads.length < MOST_PROBES && painter.find(id);
    if (node && source) heads.push(between(painter.at(source), painter.at(node), moment.travel));
  }
  for (const at of step.arrows ? [] : heads)
    pen.shape(at, Math.max(2.5, 0.3 * painter.radius), PROBE);
}

/**
 * The links that light up, each turned away from the origin, with the hops that lie before it.
 * @param {Painter} painter
 * @param {string} origin
 */
function outward(painter, origin) {
  const { film, state } = painter.view.playhead;
  /** @type {(edge: SceneEdge, read: (key: string) => string | undefined) => Style} */
  const styleOf = ({ keys = [] }, read) =>
    film.styles[keys.map(read).find(Boolean) ?? "link untouched"];
  let left = painter.drawing.edges
    .filter(({ keys, isQuiet }) => !isQuiet && keys?.some((key) => painter.moment.before.has(key)))
    .flatMap((edge) => {
      const old = styleOf(edge, (key) => painter.moment.stateOf(key));
      const style = styleOf(edge, (key) => state.get(key));
      return (style.width ?? 0) > (old.width ?? 0) ? { ...edge, style } : [];
    })
    .slice(0, MOST_PROBES);
  /** @type {{from: string, to: string, hop: number, style: Style}[]} */
  const ways = [];
  const reached = new Set([origin]);
  for (let hop = 0; left.length; hop++) {
    const isNear = (/** @type {string[]} */ ...ends) => ends.some((id) => reached.has(id));
    const near = left.filter(({ from, to }) => isNear(from, to));
    const wave = near.length ? near : left;
    for (const link of wave) {
      const [from, to] = reached.has(link.to) ? [link.to, link.from] : [link.from, link.to];
      ways.push({ from, to, hop, style: link.style });
    }
    for (const { from, to } of wave) reached.add(from).add(to);
    left = left.filter((link) => !wave.includes(link));
  }
  return ways;
}

/**
 * The guest of the step before falls away. Those of a batch fly out and fade.
 * @param {Painter} painter
 */
export function paintLeavingGuests(painter) {
  const { moment, drawing, camera, view } = painter;
  const { film, index, summary } = view.playhead;
  /** @type {(guest: SceneNode, at: Point, strength: number) => void} */
  const paint = (guest, at, strength) => {
    const style = film.styles[guest.style ?? "seen"];
    painter.pen.faded(strength, () => painter.pen.shape(at, painter.radius, style));
  };
  const last = moment.from < index && drawing.guests?.[moment.from];
  if (last && !view.playhead.motion?.followsBatch) {
    const { x, y } = camera.project(last);
    paint(last, { x, y: y + 6 * painter.radius * moment.opening ** 2 }, 1 - moment.opening);
  }
  for (let step = moment.from + 1; summary && moment.change && step <= index; step++) {
    const guest = drawing.guests?.[step];
    const host = painter.find(film.steps[step].arrows?.[0][0] ?? "");
    if (!guest || !host) continue;
    const at = between(painter.at(host), camera.project(guest), Math.min(1, 1.5 * moment.change));
    paint(guest, at, Math.min(1, 3 * (1 - moment.change)));
  }
}
