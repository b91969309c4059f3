/**
 * An element with text or elements inside. Strings become text nodes, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} name its class, without the `lca-` prefix
 * @param {(Node | string)[]} children
 */
export function element(tag, name = "", ...children) {
  const made = document.createElement(tag);
  if (name) made.className = `lca-${name}`;
  made.append(...children);
  return made;
}

/**
 * @param {string} name
 * @param {string} label for screen readers
 * @param {(Node | string)[]} children
 */
export function pane(name, label, ...children) {
  return Object.assign(element("section", name, ...children), { ariaLabel: label });
}

export const prefersStillness = () =>
  Boolean(globalThis.matchMedia?.("(prefers-reduced-motion: reduce)").matches);

/**
 * Replaces only the children that differ, which spares the browser laying out the rest again.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
export function refill(parent, children) {
  while (parent.children.length > children.length) parent.lastElementChild?.remove();
  children.forEach((child, place) => {
    const old = parent.children[place];
    if (!old) parent.append(child);
    else if (!old.isEqualNode(child)) old.replaceWith(child);
  });
}

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L5.5 8z",
  back: "M11.5 3v10L4 8z",
  play: "M4.5 2.5v11L13.5 8z",
  pause: "M3.5 3h3.2v10H3.5zM9.3 3h3.2v10H9.3z",
  next: "M4.5 3v10L12 8z",
  last: "M11 3h2v10h-2zM3 3v10l7.5-5z",
  plus: "M7.2 3h1.6v4.2H13v1.6H8.8V13H7.2V8.8H3V7.2h4.2z",
  minus: "M3 7.2h10v1.6H3z",
  target:
    "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM8 3a5 5 0 1 1 0 10A5 5 0 0 1 8 3zM8 5.6a2.4 2.4 0 1 0 0 4.8 2.4 2.4 0 0 0 0-4.8z",
  fit: "M2 2h4.5v1.5h-3v3H2zM14 2v4.5h-1.5v-3h-3V2zM2 14V9.5h1.5v3h3V14zM14 14H9.5v-1.5h3v-3H14z",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}

/**
 * @param {string} label
 * @param {() => void} onClick
 * @param {string} [hint] for the tooltip
 */
export function textButton(label, onClick, hint = "") {
  const button = element("button", "button", label);
  Object.assign(button, { type: "button", title: hint, onclick: onClick });
  return button;
}

/**
 * @param {string} label
 * @param {keyof typeof ICONS} picture
 * @param {() => void} onClick
 * @param {string} [keys] the shortcut, for the tooltip
 */
export function iconButton(label, picture, onClick, keys) {
  const button = textButton("", onClick, keys ? `${label} (${keys})` : label);
  button.append(icon(picture));
  button.ariaLabel = label;
  return button;
}
