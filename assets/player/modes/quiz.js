import { element, textButton } from "../dom.js";
import { recall, remember } from "../memory.js";

/** @import { Playhead } from "../playback/playhead.js" */
/** @import { Question, Scene } from "../types.js" */

const STREAK = 3; // right answers, after which a kind of question is dropped

/** Predict: stops before a decision, asks what it will be, and keeps the score. */
export class Quiz {
  button = textButton("Predict", () => this.#toggle(), "Stop before decisions, and guess them");
  choices = element("div", "choices");
  /** By step: the option that was chosen, or -1 for none. @type {Map<number, number>} */
  #guesses = new Map();
  /** By topic: how many in a row were right. @type {Map<string, number>} */
  #streaks = new Map();
  /** The step at which a topic was last dropped. */
  #droppedAt = -1;
  /** @type {Set<string>} */
  #skippedTopics = new Set();
  /** @type {{index: number, question: Question, resumes: boolean} | null} */
  #open = null;
  /** The solution and the query on screen, if a host can bring them back after a reload. */
  #query = "";
  /** What this tab's last page left, until its query is on screen again. */
  #left = recall("Predict");

  /**
   * @param {{playhead: Playhead}} view
   * @param {(isPlaying: boolean) => void} setPlaying which also renders
   */
  constructor(view, setPlaying) {
    this.view = view;
    this.setPlaying = setPlaying;
    this.button.ariaPressed = "false";
    Object.assign(this.choices, { role: "group", ariaLabel: "Your guess" });
  }

  get isOn() {
    return this.button.ariaPressed === "true";
  }

  /** Whether what is still to come must stay out of sight. */
  get keepsSecrets() {
    const { playhead } = this.view;
    return this.isOn && playhead.position < playhead.last;
  }

  get isAsking() {
    return this.#open !== null && this.view.playhead.overlay?.question === this.#open.question;
  }

  /** A new film begins. @param {Scene} scene */
  show({ solution, film }) {
    if (solution && !this.#query) this.button.ariaPressed = String(Boolean(this.#left?.isOn));
    this.#query = solution ? `${solution} ${film.query}` : "";
    this.#reset();
    if (!this.#query || this.#left?.query !== this.#query) return;
    this.#guesses = new Map(this.#left.guesses);
    this.#streaks = new Map(this.#left.streaks);
    this.#skippedTopics = new Set(this.#left.skipped);
    this.#left = null;
  }

  #save() {
    if (!this.#query) return;
    this.#left = null;
    const [guesses, streaks] = [[...this.#guesses], [...this.#streaks]];
    const skipped = [...this.#skippedTopics];
    remember("Predict", { isOn: this.isOn, query: this.#query, guesses, streaks, skipped });
  }

  #reset() {
    this.#guesses.clear();
    this.#skippedTopics.clear();
    this.#droppedAt = -1;
    this.#askAgain();
  }

  /** Whether Predict would stop before this step. @param {number} index */
  asksAt(index) {
    const topic = this.view.playhead.film.steps[index]?.question?.topic;
    if (!this.isOn || !topic || this.#guesses.has(index)) return false;
    return !this.#skippedTopics.has(topic) && (this.#streaks.get(topic) ?? 0) < STREAK;
  }

  /** Each kind that was dropped is asked once more. */
  #askAgain() {
    for (const [topic, streak] of this.#streaks)
      this.#streaks.set(topic, Math.min(streak, STREAK - 1));
  }

  /**
   * Asks about the next step, if there is a question on it. Going on without a guess shows the
   * answer, so that a clicker can run a show of hands.
   * @param {boolean} isPlaying
   * @returns {boolean} whether the step forward was dealt with here
   */
  intercept(isPlaying) {
    if (this.isAsking) {
      this.guess(-1);
      return true;
    }
    const { playhead } = this.view;
    const index = playhead.visible[playhead.position + 1];
    const { question, line } = playhead.film.steps[index] ?? {};
    if (!question || !this.asksAt(index)) return false;
    const { counters, chapter, panel, depth } = playhead.step;
    playhead.cover({
      ...question,
      question,
      counters,
      chapter,
      panel,
      depth,
      line: line && [line[0], -1],
    });
    this.#open = { index, question, resumes: isPlaying };
    this.choices.replaceChildren(
      ...question.options.map((text, place) => {
        const button = textButton(text, () => this.guess(place), `Key ${place + 1}`);
        button.prepend(element("kbd", "", String(place + 1)));
        return button;
      }),
      textButton("Skip these", () => this.#skip(question), "Ask no more questions of this kind"),
    );
    this.setPlaying(false);
    return true;
  }

  /** @param {number} option */
  guess(option) {
    if (!this.#open || !this.isAsking || option >= this.#open.question.options.length) return;
    const { index, question, resumes } = this.#open;
    this.#guesses.set(index, option);
    if (option === question.answer) {
      const streak = (this.#streaks.get(question.topic) ?? 0) + 1;
      this.#streaks.set(question.topic, streak);
      if (streak === STREAK) this.#droppedAt = index;
    } else if (option >= 0) {
      this.#askAgain();
      this.#streaks.set(question.topic, 0);
    }
    this.#save();
    this.view.playhead.show(index);
    this.setPlaying(resumes && option === question.answer);
  }

  /** What goes before the step's sentence: how the guess went, or at the end, the score. */
  verdict() {
    const { playhead } = this.view;
    if (!this.isOn || playhead.overlay) return [];
    const [guess = -1, { question }] = [this.#guesses.get(playhead.index), playhead.step];
    if (question && guess >= 0) {
      const isRight = guess === question.answer;
      const praise =
        this.#droppedAt === playhead.index ? "✓ Right, so no more of these" : "✓ Right";
      const text = isRight ? praise : `✗ Not “${question.options[guess]}”`;
      return [element("span", isRight ? "right" : "wrong", text), " "];
    }
    const { right, all } = this.#score();
    const isOver = all > 0 && playhead.position === playhead.last;
    return isOver ? [element("span", "score", `Score: ${right} of ${all}`), " "] : [];
  }

  update() {
    const hadFocus = this.choices.contains(document.activeElement);
    this.choices.hidden = !this.isAsking;
    if (hadFocus && !this.isAsking)
      /** @type {HTMLElement} */ (this.choices.closest("[tabindex]")).focus({
        preventScroll: true,
      });
  }

  #score() {
    const { steps } = this.view.playhead.film;
    const made = [...this.#guesses].filter(([, guess]) => guess >= 0);
    const right = made.filter(([index, guess]) => steps[index].question?.answer === guess);
    return { right: right.length, all: made.length };
  }

  /** @param {Question} question */
  #skip(question) {
    const resumes = Boolean(this.#open?.resumes);
    this.#skippedTopics.add(question.topic);
    this.guess(-1);
    this.setPlaying(resumes);
  }

  #toggle() {
    const { playhead } = this.view;
    this.button.ariaPressed = String(!this.isOn);
    this.#streaks.clear();
    this.#reset();
    this.#save();
    playhead.goTo(this.isOn && playhead.position === playhead.last ? 0 : playhead.position);
    this.setPlaying(false);
  }
}
