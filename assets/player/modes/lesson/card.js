import { element, pane, textButton } from "../../dom.js";

/** @import { Glossary } from "../../controls/glossary.js" */
/** @import { Choice, Stop } from "../../types.js" */
/** @import { Task } from "./task.js" */

/** What a lesson says at a stop, with the controls of its action. */
export class Card {
  #title = element("h2");
  #text = element("p");
  #outcome = element("p", "outcome");
  #words = element("div", "words", this.#title, this.#text, this.#outcome);
  #slot = element("div");
  #place = element("span", "subtitle");
  explore = element("a", "", "Open in Explore");

  /**
   * @param {Glossary} glossary
   * @param {(direction: 1 | -1) => void} onMove
   */
  constructor(glossary, onMove) {
    this.glossary = glossary;
    this.back = textButton("Back", () => onMove(-1), "Page Up");
    this.next = textButton("Next", () => onMove(1), "Page Down");
    Object.assign(this.explore, { target: "_blank", title: "Try this query yourself" });
    Object.assign(this.#words, { ariaLive: "polite", tabIndex: 0 });
    const row = element("div", "row", this.explore, this.#place, this.back, this.next);
    this.root = pane("card", "Lesson", this.#words, this.#slot, row);
  }

  /**
   * @param {Stop} stop
   * @param {string} place
   * @param {Task | null} task
   */
  tell({ title, text }, place, task) {
    this.glossary.hide();
    this.#title.textContent = title;
    this.#text.replaceChildren(...this.glossary.mark(text, true));
    this.#text.hidden = false;
    this.#outcome.hidden = true;
    this.#slot.replaceChildren(...(task ? [task.root] : []));
    this.#place.textContent = place;
  }

  /**
   * @param {Choice} choice
   * @param {boolean} isAnswer
   */
  follow({ text, isGoal }, isAnswer) {
    const verdict = isGoal ? element("span", "right", "✓ Right") : element("span", "wrong", "✗ No");
    this.glossary.hide();
    this.#outcome.replaceChildren(
      ...(isAnswer ? [verdict, " "] : []),
      ...this.glossary.mark(text, true),
    );
    this.#outcome.hidden = this.#text.hidden = false;
    // The stop's own text stays if there is room for both.
    this.#text.hidden = this.#words.scrollHeight > this.#words.clientHeight;
  }
}
