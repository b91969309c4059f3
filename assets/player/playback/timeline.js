import { element } from "../dom.js";

/** @import { Playhead } from "./playhead.js" */

/** The chapters as buttons, over a track to scrub on. */
export class Timeline {
  /** Each chapter that has steps, as a range of positions. @type {Chapter[]} */
  #chapters = [];
  /** @type {number[] | null} */
  #builtFor = null;
  #row = element("div", "chapters");
  #thumb = element("div", "thumb");
  #track = element("div", "track", this.#thumb);
  root = element("div", "timeline", this.#row, this.#track);

  /** @param {(position: number) => void} goTo */
  constructor(goTo) {
    this.goTo = goTo;
    Object.assign(this.#track, {
      role: "slider",
      tabIndex: 0,
      ariaLabel: "Step",
      ariaValueMin: "0",
    });
    this.#track.onpointerdown = (event) => {
      this.#track.setPointerCapture(event.pointerId);
      this.#scrub(event.clientX);
    };
    this.#track.onpointermove = (event) => {
      if (this.#track.hasPointerCapture(event.pointerId)) this.#scrub(event.clientX);
    };
  }

  /**
   * @param {Playhead} playhead
   * @param {boolean} keepsSecrets all chapters then look alike, whether the query has them or not
   */
  update(playhead, keepsSecrets) {
    if (this.#builtFor !== playhead.visible) this.#build(playhead);
    this.root.toggleAttribute("data-secret", keepsSecrets);
    this.#row.inert = keepsSecrets;
    const ending = this.#row.lastElementChild;
    const title = keepsSecrets ? "Answer" : playhead.film.chapters.at(-1);
    if (ending && ending.textContent !== title) ending.textContent = title ?? "";
    const { position } = playhead;
    for (const { button, first, last } of this.#chapters) {
      const share = first === last ? 1 : (position - first) / (last - first);
      const done = position < first ? 0 : Math.min(1, share);
      const isCurrent = first <= position && position <= last;
      button.style.setProperty("--lca-done", `${100 * done}%`);
      button.ariaCurrent = isCurrent ? "step" : null;
      if (isCurrent) this.#thumb.style.left = `${button.offsetLeft + done * button.offsetWidth}px`;
    }
    this.#thumb.hidden = playhead.last === 0;
    this.#track.ariaValueMax = String(playhead.last);
    this.#track.ariaValueNow = String(position);
    this.#track.ariaValueText = `Step ${position}, ${playhead.film.chapters[playhead.step.chapter ?? 0]}`;
  }

  /**
   * Where the next chapter starts, or going back, the latest start before `position`.
   * @param {number} position
   * @param {1 | -1} direction
   */
  chapterStart(position, direction) {
    const starts = this.#chapters.map(({ first }) => first);
    const beyond = starts.filter((start) => (start - position) * direction > 0);
    return beyond.at(direction > 0 ? 0 : -1) ?? position;
  }

  /** @param {Playhead} playhead */
  #build({ film, visible }) {
    this.#builtFor = visible;
    const numbers = visible.map((index) => film.steps[index].chapter);
    this.#chapters = [];
    this.#row.replaceChildren(
      ...film.chapters.map((title, number) => {
        const [first, last] = [numbers.indexOf(number), numbers.lastIndexOf(number)];
        const button = element("button", "chapter", title);
        button.type = "button";
        button.disabled = first < 0;
        if (first < 0) {
          if (film.query !== undefined) button.title = "This query does not get here";
          button.style.flexGrow = film.query === undefined ? "1" : "0";
          return button;
        }
        // A chapter's width goes by the root of its length, so that one can scrub in a short one too.
        button.style.flexGrow = String(Math.sqrt(last - first));
        button.onclick = () => this.goTo(first);
        this.#chapters.push({ button, first, last });
        return button;
      }),
    );
  }

  /** @param {number} x */
  #scrub(x) {
    const reached = this.#chapters.filter(({ button }) => button.getBoundingClientRect().left <= x);
    const chapter = reached.at(-1) ?? this.#chapters[0];
    if (!chapter) return;
    const { left, width } = chapter.button.getBoundingClientRect();
    const share = Math.max(0, Math.min(1, (x - left) / width));
    this.goTo(chapter.first + Math.round(share * (chapter.last - chapter.first)));
  }
}

/** @typedef {{button: HTMLButtonElement, first: number, last: number}} Chapter */
