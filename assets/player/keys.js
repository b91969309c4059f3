/** @import { Transport } from "./transport.js" */

const TAKES_ALL_KEYS =
  "input:not([type=checkbox]), textarea, select, [contenteditable], [role=menu], [role=listbox], [role=dialog], [role=grid]";
const TAKES_SPACE = "button, a, summary, input";

/** @type {Record<string, (transport: Transport, isShifted: boolean) => void>} */
const ACTIONS = {
  " ": (transport) => transport.toggle(),
  ArrowRight: (transport, isShifted) => (isShifted ? transport.moveChapter(1) : transport.move(1)),
  ArrowLeft: (transport, isShifted) => (isShifted ? transport.moveChapter(-1) : transport.move(-1)),
  PageDown: (transport) => transport.move(1),
  PageUp: (transport) => transport.move(-1),
  Home: (transport) => transport.goTo(0),
  End: (transport) => transport.goTo(Number.POSITIVE_INFINITY),
  ArrowDown: (transport) => transport.fold("open"),
  ArrowUp: (transport) => transport.fold("close"),
};

/** Whether the user is typing or choosing somewhere. @param {EventTarget | null} target */
export function isBusy(target) {
  return target instanceof Element && target.closest(TAKES_ALL_KEYS) !== null;
}

/**
 * Listens on the whole page, since a clicker cannot aim.
 * @param {Transport} transport
 * @param {AbortSignal} signal
 */
export function listenForKeys(transport, signal) {
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const { key, target } = event;
    const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
    if (!Object.hasOwn(ACTIONS, key) || hasModifier || isBusy(target)) return;
    if (transport.view.reel.last === 0 || !transport.root.offsetParent) return; // nothing to play
    if (key === " " && target instanceof Element && target.closest(TAKES_SPACE)) return;
    event.preventDefault();
    ACTIONS[key](transport, event.shiftKey);
  };
  document.addEventListener("keydown", onKey, { signal });
}
