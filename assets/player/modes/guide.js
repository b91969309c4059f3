import { atStep } from "../controls/share.js";
import { element, pane, textButton } from "../dom.js";
import { Player } from "../player.js";

/** @import { Keys } from "../playback/keys.js" */
/** @import { Lesson } from "../types.js" */

/** A lesson: a card that talks, and drives a player from stop to stop. */
export class Guide {
  #title = element("h2");
  #place = element("span", "subtitle");
  #text = element("p");
  #back = textButton("Back", () => this.#move(-1), "Page Up");
  #next = textButton("Next", () => this.#move(1), "Page Down");
  #explore = element("a", "", "Open in Explore");
  #stop = 0;
  #lesson;

  /**
   * @param {HTMLElement} parent
   * @param {Lesson} lesson
   * @param {(request: {from: string, direction: number}) => void} onLeave
   * @param {(query: string) => void} onMoved
   */
  constructor(parent, lesson, onLeave, onMoved) {
    this.#lesson = lesson;
    this.onLeave = onLeave;
    this.onMoved = onMoved;
    this.player = new Player(parent, this.#scene(0, 0));
    this.#next.classList.add("lca-primary");
    Object.assign(this.#explore, { target: "_blank", title: "Try this query yourself" });
    const words = element("div", "words", this.#title, this.#text);
    Object.assign(words, { ariaLive: "polite", tabIndex: 0 });
    const row = element("div", "row", this.#explore, this.#place, this.#back, this.#next);
    this.player.root.prepend(pane("card", "Lesson", words, row));
    this.player.root.toggleAttribute("data-lesson", true);
    this.player.companions.push({ update: () => this.#link(), keys: () => this.#keys() });
    this.#begin();
  }

  /** @param {{lesson: Lesson}} data */
  update({ lesson }) {
    if (lesson.key === this.#lesson.key) return;
    this.#lesson = lesson;
    this.#begin();
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    this.player.setTheme(theme);
  }

  destroy() {
    this.player.destroy();
  }

  #begin() {
    this.player.glossary.learn(this.#lesson.glossary);
    this.#goTo(Math.min(this.#lesson.start, this.#lesson.stops.length - 1), false);
    this.player.root.focus({ preventScroll: true });
  }

  /**
   * @param {number} number
   * @param {number} start
   */
  #scene(number, start) {
    const { key, stages, scenes } = this.#lesson;
    const { stage, film } = scenes[number];
    return { stage: stages[stage], film: { ...film, key: `${key} ${number}`, start } };
  }

  /** @param {1 | -1} direction */
  #move(direction) {
    const target = this.#stop + direction;
    if (direction > 0 && this.player.transport.isOnErrand) this.#goTo(this.#stop, false);
    else if (this.#lesson.stops[target]) this.#goTo(target, direction > 0);
    else this.onLeave({ from: this.#lesson.key, direction });
  }

  /**
   * @param {number} number
   * @param {boolean} plays whether the steps on the way are shown
   */
  #goTo(number, plays) {
    const { stops, hasNext, hasPrevious, name } = this.#lesson;
    const { scene, step, title, text } = stops[number];
    const { player } = this;
    this.#stop = number;
    player.update(this.#scene(scene, 0));
    if (player.scene.stage.sheet && player.view.playhead.film.root)
      player.stage.viewport.fitTouched();
    if (!plays) player.view.playhead.show(step);
    player.transport.playTo(step);

    const isLast = number === stops.length - 1;
    player.glossary.hide();
    this.#title.textContent = title;
    this.#text.replaceChildren(...player.glossary.mark(text, true));
    this.#place.textContent = `${number + 1} of ${stops.length}`;
    this.#next.textContent = !isLast ? "Next" : hasNext ? "Next lesson" : "The end";
    this.#next.disabled = isLast && !hasNext;
    this.#back.disabled = number === 0 && !hasPrevious;
    if (document.activeElement?.matches(":disabled, body"))
      player.root.focus({ preventScroll: true });
    player.root.dataset.stop = String(number + 1);
    this.onMoved(`${name ? `lesson=${name}&` : ""}stop=${number + 1}`);
  }

  #link() {
    const { link } = this.#lesson.scenes[this.#lesson.stops[this.#stop].scene];
    this.#explore.href = `./?${atStep(link, this.player.view.playhead)}`;
  }

  /** A clicker sends either pair of keys, so while presenting, both turn the page. @returns {Keys} */
  #keys() {
    const [forward, back] = [() => this.#move(1), () => this.#move(-1)];
    const arrows = this.player.presenter.isOn && { ArrowRight: forward, ArrowLeft: back };
    return { PageDown: forward, PageUp: back, ...arrows };
  }
}
