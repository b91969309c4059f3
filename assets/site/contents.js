/** @import { Scene } from "../player/types.js" */
/** @import { Menus } from "./toolbar.js" */

/**
 * @typedef {Scene & {menus: Menus, remarks: string[], conditions?: string[]}} Reply
 *
 * @typedef {object} LessonEntry
 * @property {string} name
 * @property {string} title
 * @property {string} group none if only links lead to it
 * @property {string | null} previous
 * @property {string | null} next
 *
 * @typedef {object} Contents
 * @property {Reply} example
 * @property {string} welcome
 * @property {string} source of the ideas
 * @property {LessonEntry[]} lessons
 * @property {Record<string, string>} parts their paths, unless they are inside the page
 * @property {string} worker its code
 */

/** @type {Contents} */
export const contents = JSON.parse(document.getElementById("contents")?.textContent ?? "");

/** One of the site's heavy parts, unpacked. @param {string} name */
export async function part(name) {
  const packed = name in contents.parts ? await beside(contents.parts[name]) : await inside(name);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
}

/** @param {string} path */
async function beside(path) {
  if (location.protocol === "file:")
    throw new Error("This folder works from a web server. From a disk, use a site of one file.");
  const response = await fetch(path).catch(() => null);
  if (!response?.ok) throw new Error(`${path} did not arrive. Reload the page to try again.`);
  return response.blob();
}

/** @param {string} name */
async function inside(name) {
  if (document.readyState === "loading")
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
  const text = document.getElementById(`part-${name}`)?.textContent;
  if (!text) throw new Error("This file is cut short. Copy it again.");
  return (await fetch(`data:;base64,${text}`)).blob();
}
