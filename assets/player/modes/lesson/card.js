import { element, pane, textButton } from "../../dom.js";

/** @import { Glossary } from "../../controls/glossary.js" */
/** @import { Choice, Stop } from "../../types.js" */
/** @import { Task } from "./task.js" */

/** What a lesson says at a stop, with the controls of its action. */
export class Card {
  #title = element("h2");
  #text = element("p");
  #words = element("div", "words", this.#title, this.#text);
  #outcome = element("div", "words");
  #slot = element("div", "slot");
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
    for (const box of [this.#words, this.#outcome])
      Object.assign(box, { ariaLive: "polite", tabIndex: 0 });
    const row = element("div", "row", this.explore, this.#place, this.back, this.next);
    this.root = pane("card", "Lesson", this.#words, this.#slot, this.#outcome, row);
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
    this.#outcome.replaceChildren();
    this.#outcome.tabIndex = -1;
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
    const parts = [...(isAnswer ? [verdict, " "] : []), ...this.glossary.mark(text, true)];
    this.#outcome.replaceChildren(element("p", "outcome", ...parts));
    this.#outcome.tabIndex = 0;
    this.#text.hidden = false;
    // The stop's own text stays if there is room for both.
    this.#text.hidden = [this.#words, this.#outcome].some(
      (box) => box.scrollHeight > box.clientHeight + 1,
    );
  }
}
