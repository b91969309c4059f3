import { textButton } from "../dom.js";

// A clicker's other buttons: one blanks the screen, and one would reload the page.
const BLANKING = [".", "b", "B"];
const STARTING = "F5";
const DOUBLE_CLICK_MILLISECONDS = 450;

/** Present: the whole screen, large type, and the timeline as the only control. */
export class Presenter {
  button = textButton("Present", () => this.#set(true), "Full screen; Esc leaves it");
  exitButton = textButton("×", () => this.#set(false), "Leave (Esc)");
  #changedAt = -Infinity;

  /**
   * @param {HTMLElement} root
   * @param {() => void} onChange
   * @param {AbortSignal} signal
   */
  constructor(root, onChange, signal) {
    this.root = root;
    this.onChange = onChange;
    this.exitButton.classList.add("lca-exit");
    this.exitButton.ariaLabel = "Stop presenting";
    // The second click of a double click would land on whatever has taken the button's place.
    const onClick = (/** @type {MouseEvent} */ event) => {
      if (performance.now() - this.#changedAt < DOUBLE_CLICK_MILLISECONDS) event.stopPropagation();
    };
    for (const type of /** @type {const} */ (["pointerdown", "click"])) {
      root.addEventListener(type, onClick, { capture: true });
    }
    const onFullscreen = () => document.fullscreenElement || this.#set(false);
    document.addEventListener("fullscreenchange", onFullscreen, { signal });
    document.addEventListener("keydown", (event) => this.#onKey(event), { signal, capture: true });
  }

  get isOn() {
    return this.root.hasAttribute("data-presenting");
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (!this.isOn) return;
    const wasBlank = this.root.hasAttribute("data-blank");
    this.root.toggleAttribute("data-blank", !wasBlank && BLANKING.includes(event.key));
    if (event.key === "Escape") this.#set(false);
    if (wasBlank || event.key === STARTING) {
      event.preventDefault();
      event.stopPropagation();
    }
  }

  /** @param {boolean} isOn */
  #set(isOn) {
    if (isOn === this.isOn) return;
    this.root.toggleAttribute("data-presenting", isOn);
    this.root.removeAttribute("data-blank");
    if (isOn) this.#changedAt = performance.now();
    // Where full screen is refused, as in some frames and on phones, it still fills the window.
    if (isOn) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.root.focus({ preventScroll: true });
    this.onChange();
  }
}
