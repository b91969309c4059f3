/** Plays the one scene of an exported page. */

const scope = /** @type {{lcaPlayer?: Promise<typeof import("./player/index.js")>}} */ (globalThis);

scope.lcaPlayer?.then(({ Player }) => {
  const scene = JSON.parse(document.getElementById("scene")?.textContent ?? "");
  const player = new Player(document.querySelector("main") ?? document.body, scene);
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const followTheme = () => player.setTheme(dark.matches ? "dark" : "light");
  dark.addEventListener("change", followTheme);
  followTheme();
});

export {};
