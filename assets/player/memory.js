/** What a tab keeps across a reload. Where a browser stores nothing, nothing is kept. */

/** @param {boolean} isLasting whether it also outlives the tab */
const store = (isLasting) => (isLasting ? localStorage : sessionStorage);

/**
 * @param {string} name
 * @param {unknown} value anything that JSON can hold
 */
export function remember(name, value, isLasting = false) {
  try {
    store(isLasting).setItem(`lca${name}`, JSON.stringify(value));
  } catch {} // storage is forbidden, or full
}

/**
 * @param {string} name
 * @returns {any} what was remembered, or null
 */
export function recall(name, isLasting = false) {
  try {
    return JSON.parse(store(isLasting).getItem(`lca${name}`) ?? "null");
  } catch {
    return null;
  }
}
