import { element, textButton } from "../../dom.js";
import { stepRow } from "./log.js";
import { chainInWords, chainPicture, deciders, drawValue, shortName } from "./why.js";

/** @import { Breakpoints } from "./breakpoints.js" */
/** @import { Player } from "../../player.js" */
/** @import { Debug, Step } from "../../types.js" */

const MOST_OFFERED = 2000;
const MOST_ROWS = 200;

/** One vertex or edge: its state, rank, coins and history, why it is so, and what if not. */
export class Inspector {
  #chooser = element("select", "button");
  #actions = element("div", "row");
  #body = element("div", "rows");
  root = element("div", "", this.#chooser, this.#actions, this.#body);
  subject = "";
  /** The picture of the chain of causes, for as long as it shows. @type {Step | null} */
  #chain = null;
  #drawn = "";

  /**
   * @param {Player} player
   * @param {Breakpoints} breakpoints
   */
  constructor(player, breakpoints) {
    this.player = player;
    this.breakpoints = breakpoints;
    this.#chooser.ariaLabel = "Vertex or edge";
    this.#chooser.onchange = () => this.select(this.#chooser.value);
    this.#body.tabIndex = 0;
  }

  /** @param {Debug} debug */
  show({ subjects }) {
    const { film } = this.player.view.playhead;
    const offered = Object.entries(subjects).slice(0, MOST_OFFERED);
    const options = offered.map(([key, { title }]) => {
      const nickname = film.steps[0].changes?.[`${key}#label`];
      return new Option(nickname ? `${nickname} · ${title}` : title, key);
    });
    this.#chooser.replaceChildren(...options);
    const stays = film.whatIf && this.subject in subjects;
    const link =
      film.rootEnd &&
      Object.keys(subjects).find((key) => key[0] === "k" && subjects[key].vertex === film.query);
    this.subject = stays ? this.subject : link || (film.root ?? "");
    this.#drawn = "";
  }

  /** @param {string} subject */
  select(subject) {
    const { playhead } = this.player.view;
    const wasExplaining = this.#isExplaining;
    this.subject = subject;
    playhead.show(playhead.index);
    if (wasExplaining) this.#explain();
    else this.player.render();
  }

  get #isExplaining() {
    return this.#chain !== null && this.player.view.playhead.overlay === this.#chain;
  }

  /** @param {Debug} debug */
  update(debug) {
    const { subject, player } = this;
    const { film, index } = player.view.playhead;
    const key = `subject ${subject}`;
    const drawn = [subject, index, this.#isExplaining, this.breakpoints.has(key)].join();
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;

    const { title, vertex } = debug.subjects[subject] ?? player.stage.viewport.node(subject) ?? {};
    this.#chooser.value = subject;
    if (this.#chooser.value !== subject) this.#chooser.add(new Option(title, subject, false, true));
    const causes = deciders(debug, subject, index);
    const why = textButton("Why?", () => (this.#isExplaining ? this.#stop() : this.#explain()));
    Object.assign(why, { ariaPressed: String(this.#isExplaining), disabled: !causes.length });
    const stop = textButton("Break here", () => this.breakpoints.toggle(key, title ?? subject));
    stop.ariaPressed = String(this.breakpoints.has(key));
    const isOther = film.asksLinks
      ? vertex !== film.query && subject[0] === "k"
      : subject !== film.root;
    const canAsk = vertex !== undefined && isOther && player.scene.runsQueries;
    const ask = canAsk ? [textButton("Ask this one", () => player.request({ vertex }))] : [];
    const focused = [...this.#actions.children].indexOf(document.activeElement ?? this.root);
    this.#actions.replaceChildren(why, stop, ...ask);
    /** @type {HTMLElement | undefined} */ (this.#actions.children[focused])?.focus();

    // A row that has the focus is about to be replaced.
    if (this.#body.contains(document.activeElement)) this.#body.focus({ preventScroll: true });
    if (this.#isExplaining) {
      this.#body.replaceChildren(chainInWords(film, debug, causes));
      return;
    }
    const history = [...debug.events.keys()].filter((step) => {
      const { about, decides } = debug.events[step];
      return about?.includes(subject) || decides?.[subject];
    });
    const rows = history.slice(0, MOST_ROWS).map((step) => {
      return Object.assign(stepRow(film, step), { ariaCurrent: step === index ? "step" : null });
    });
    this.#body.replaceChildren(
      element("p", "", "At this step: ", element("b", "", this.#state(debug))),
      ...this.#draws(debug),
      ...(rows.length ? [element("h3", "", "History"), ...rows] : []),
    );
  }

  /** @param {Debug} debug */
  #draws(debug) {
    const { subject, player } = this;
    const { draws = {}, shares = [] } = debug.subjects[subject] ?? {};
    const rows = [...Object.keys(draws).map((draw) => [subject, draw]), ...shares]
      .slice(0, MOST_ROWS)
      .map(([owner, draw]) => {
        const { vertex, draws } = debug.subjects[owner];
        const { sides, most } = debug.draws[draw];
        const whose =
          owner === subject ? "" : `${shortName(player.view.playhead.film, debug, owner)}: `;
        const title = whose + debug.draws[draw].title;
        const value = drawValue(debug, owner, draw);
        const row = element("form", "row", element("span", "grows", title));
        const field = element("input");
        const range = most ? { min: 1, max: most, step: 1 } : { min: 0, max: 1, step: "any" };
        const limits = { type: "number", ...range, required: true };
        Object.assign(field, { ...limits, value, ariaLabel: title });
        const button = Object.assign(
          textButton(sides ? "Flip" : "Set", () => {}),
          { type: "submit" },
        );
        button.title = "What if? Run again with this changed";
        row.onsubmit = (event) => {
          event.preventDefault();
          const to = sides ? 1 - Number(draws[draw]) : field.valueAsNumber;
          player.request({ alter: { vertex: vertex ?? "", draw, to } });
        };
        if (!player.scene.runsQueries) row.append(element("b", "", value));
        else row.append(sides ? element("b", "", value) : field, button);
        return row;
      });
    return rows.length ? [element("h3", "", "Ranks and coins that the query reads"), ...rows] : [];
  }

  /** The style's name, with the value where that alone does not tell it. @param {Debug} debug */
  #state({ events }) {
    const { film, index, state } = this.player.view.playhead;
    const { title = "seen" } = film.styles[state.get(this.subject) || "untouched"];
    const latest = events.findLast((event, at) => at <= index && event.decides?.[this.subject]);
    const value = latest?.values?.[this.subject];
    return value && /slot|value|neighbor|later/.test(title) ? `${title} (${value})` : title;
  }

  #stop() {
    const { playhead } = this.player.view;
    playhead.show(playhead.index);
    this.player.render();
  }

  /** Fades all that had no part in the subject's state. */
  #explain() {
    const { playhead } = this.player.view;
    const { debug, steps } = playhead.film;
    const causes = debug ? deciders(debug, this.subject, playhead.index) : [];
    if (debug && causes.length) {
      const { counters, chapter } = playhead.step;
      const { lead, text, line, panel } = steps[causes[0]];
      const { changes, keeps } = chainPicture(playhead.film, debug, causes, this.subject);
      const question = `${debug.subjects[this.subject].title}: ${this.#state(debug).replace(/^link: /, "")}. Why?`;
      const told = { lead: question, text: `${lead} ${text ?? ""}`, line, focus: [this.subject] };
      this.#chain = { ...told, changes, counters, chapter, panel };
      playhead.cover(this.#chain, keeps);
    }
    this.player.transport.setPlaying(false);
  }
}
