/** @import { Transport } from "./transport.js" */

/** What each key does. @typedef {Record<string, (isShifted: boolean) => void>} Keys */

const TAKES_ALL_KEYS =
  "input:not([type=checkbox]), textarea, select, [contenteditable], [role=menu], [role=listbox], [role=dialog], [role=grid], [role=radiogroup]";
const SLIDER = ".lca-task input";
const TAKES_SPACE = "button, a, summary, input";

/** @type {(transport: Transport) => Keys} */
export const playbackKeys = (transport) => ({
  " ": () => transport.toggle(),
  ArrowRight: (isShifted) => (isShifted ? transport.moveChapter(1) : transport.forward()),
  ArrowLeft: (isShifted) => (isShifted ? transport.moveChapter(-1) : transport.back()),
  PageDown: () => transport.forward(),
  PageUp: () => transport.back(),
  Home: () => transport.goTo(0),
  End: () => transport.goTo(Number.POSITIVE_INFINITY),
  ArrowDown: () => transport.fold("open"),
  ArrowUp: () => transport.fold("close"),
});

/** Whether the user is typing or choosing somewhere. @param {EventTarget | null} target */
export function isBusy(target) {
  return target instanceof Element && target.closest(TAKES_ALL_KEYS) !== null;
}

/**
 * Listens on the whole page, since a clicker cannot aim.
 * @param {() => Keys} currentKeys
 * @param {AbortSignal} signal
 */
export function listenForKeys(currentKeys, signal) {
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const { key, target } = event;
    const keys = currentKeys();
    const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
    // A clicker must still turn the page after a lesson's slider was touched.
    const isClicker = key.startsWith("Page") && target instanceof Element && target.matches(SLIDER);
    if (!Object.hasOwn(keys, key) || hasModifier || (isBusy(target) && !isClicker)) return;
    if (key === " " && target instanceof Element && target.closest(TAKES_SPACE)) return;
    event.preventDefault();
    keys[key](event.shiftKey);
  };
  document.addEventListener("keydown", onKey, { signal });
}

/**
 * A clicked button must not keep the focus, or Space would click it again.
 * @param {HTMLElement} root
 */
export function keepFocusOn(root) {
  root.tabIndex = -1;
  root.onmousedown = (event) => {
    if (isBusy(event.target) || !(event.target instanceof Element)) return;
    if (event.target.closest("button, canvas")) event.preventDefault();
    root.focus({ preventScroll: true });
  };
  root.onchange = ({ target }) => {
    if (target instanceof HTMLSelectElement && target.matches(":hover")) root.focus();
  };
}
