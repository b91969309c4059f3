/** The course site: which screen an address means, and the frame around both. */

import { element, textButton } from "../player/dom.js";
import { Classroom } from "./classroom.js";
import { contents, part } from "./contents.js";
import { Dialog } from "./controls.js";
import { Explorer } from "./explorer.js";
import { Status } from "./status.js";

const ADDRESS_MILLISECONDS = 350;
const LEFT_OUT =
  "This site runs in your browser, and sends nothing anywhere. The labs, files of other formats, " +
  "drawing, the check, comparing runs, and pictures and worksheets to download are in the full " +
  "LCA Explorer app.";

const header = /** @type {HTMLElement} */ (document.querySelector("header"));
const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const status = new Status();
const explorer = new Explorer(main, status, keepAddress);
const classroom = new Classroom(main, status, keepAddress);
const tabs = {
  explore: Object.assign(element("a", "", "Explore"), { href: "?" }),
  lessons: Object.assign(element("a", "", "Lessons"), { href: "?#lessons" }),
};
let [address, timer] = ["", 0];

/** So that a reload returns here. Browsers ration changes of address. @param {string} query */
function keepAddress(query) {
  address = query;
  timer ||= setTimeout(() => {
    timer = 0;
    history.replaceState(null, "", `?${address}`);
  }, ADDRESS_MILLISECONDS);
}

/** The app's links to its other pages come with that page's name as their fragment. */
function followAddress() {
  clearTimeout(timer);
  timer = 0;
  status.clear();
  const fields = new URLSearchParams(location.search);
  const isLesson = location.hash === "#lessons" || fields.has("lesson");
  const isLab = location.hash === "#labs" || fields.has("lab");
  const isLink = ["until", "problem", "vertex", "source"].some((name) => fields.has(name));
  tabs.explore.ariaCurrent = isLesson ? null : "page";
  tabs.lessons.ariaCurrent = isLesson ? "page" : null;
  explorer.toolbar.root.hidden = isLesson;
  classroom.tools.hidden = !isLesson;
  explorer.close();
  classroom.close();
  if (isLesson) {
    explorer.welcome.remove();
    const stop = Number.parseInt(fields.get("stop") ?? "", 10) || 1;
    classroom.open(fields.get("lesson"), fields.has("lesson") ? Math.max(0, stop - 1) : undefined);
  } else explorer.open(isLink && !isLab ? location.search.slice(1) : undefined);
  if (isLab) showAbout("This link leads to a lab, which this site leaves out.");
  else if (fields.has("mode"))
    showAbout("This site shows the link's query, but cannot check or compare.");
  // After the first picture is painted.
  requestAnimationFrame(() => setTimeout(() => explorer.wake()));
}

const about = new Dialog(
  "About this site",
  textButton("Licences", async () => {
    const text = await part("licences").then(
      (found) => found.text(),
      (error) => error.message,
    );
    about.body.replaceChildren(Object.assign(element("pre", "", text), { tabIndex: 0 }));
  }),
);

function showAbout(reason = "") {
  about.body.replaceChildren(element("p", "", LEFT_OUT), element("p", "", contents.source));
  about.open();
  about.error.textContent = reason;
}

// Our own links stay on this page, since a new one would start Python again.
document.addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("a[href]");
  if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  history.pushState(null, "", `${link.search || "?"}${link.hash}`);
  followAddress();
});
addEventListener("popstate", followAddress);

const dark = matchMedia("(prefers-color-scheme: dark)");
function followTheme() {
  for (const screen of [explorer, classroom]) screen.setTheme(dark.matches ? "dark" : "light");
}
dark.addEventListener("change", followTheme);

header.append(
  element("nav", "", ...Object.values(tabs)),
  explorer.toolbar.root,
  classroom.tools,
  textButton("About", () => showAbout()),
);
header.after(explorer.welcome, status.root);
followTheme();
// On a narrow screen the player computes with its height, which a percentage would not allow.
const fit = () => main.style.setProperty("--lca-height", `${main.clientHeight}px`);
new ResizeObserver(fit).observe(main);
followAddress();
