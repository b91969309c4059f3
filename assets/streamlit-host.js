/** @import { Player } from "./player/player.js" */
/** @import { Scene } from "./player/types.js" */

/**
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {Scene} data
 * @property {(name: string, value: unknown) => void} setStateValue
 *
 * @typedef {{lcaPlayer?: Promise<typeof import("./player/player.js")>}} Library
 */

/** @type {WeakMap<HTMLElement, Promise<{player: Player, observer: ResizeObserver}>>} */
const mounted = new WeakMap();

/** The library is a component of its own, which may mount after this one. */
async function library() {
  const scope = /** @type {Library} */ (globalThis);
  while (!scope.lcaPlayer) await new Promise((resolve) => setTimeout(resolve, 10));
  return scope.lcaPlayer;
}

/** @param {Component} component */
async function mount({ parentElement, data, setStateValue }) {
  const { Player } = await library();
  const fillWindow = () => {
    const scrolled = parentElement.closest(".stMain")?.scrollTop ?? 0;
    const top = parentElement.getBoundingClientRect().top + scrolled;
    parentElement.style.setProperty("--lca-height", `calc(100dvh - ${Math.ceil(top) + 10}px)`);
  };
  fillWindow();
  const observer = new ResizeObserver(() => requestAnimationFrame(fillWindow));
  observer.observe(parentElement.closest(".stMainBlockContainer") ?? document.body);
  // The time makes a second click on the same vertex a new value.
  const player = new Player(parentElement, data, (vertex) => {
    setStateValue("ask", { vertex, at: Date.now() });
  });
  return { player, observer };
}

/** Streamlit names no theme, so its text color tells. @param {HTMLElement} element */
function themeAround(element) {
  const [red] = getComputedStyle(element).color.match(/\d+/) ?? ["0"];
  return Number(red) > 127 ? "dark" : "light";
}

/** Streamlit calls this whenever the data or the theme changes. @param {Component} component */
export default function render(component) {
  const { parentElement, data } = component;
  const ready = mounted.get(parentElement) ?? mount(component);
  mounted.set(parentElement, ready);
  ready.then(({ player }) => {
    player.setTheme(themeAround(parentElement));
    player.update(data);
  });
  return async () => {
    mounted.delete(parentElement);
    const { player, observer } = await ready;
    observer.disconnect();
    player.destroy();
  };
}
