/**
 * Links modules that arrive as text, so that the player needs no build step and no file server.
 * @param {string} visSource
 * @param {Record<string, string>} sources by path
 * @param {string} entry one of those
 * @returns {Promise<typeof import("./index.js")>}
 */
export async function load(visSource, sources, entry) {
  /** @param {string} text */
  const urlOfText = (text) => URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  /** @type {Record<string, string>} */
  const urls = {};
  const imports = /^((?:import|export) (?:\{[^}]*\}|\w+) from )"(\..+?)".*;/gm;
  /** @type {(name: string) => string} */
  const urlOf = (name) => {
    urls[name] ??= urlOfText(
      sources[name].replace(imports, (_, head, other) => {
        return `${head}"${urlOf(new URL(other, `file:///${name}`).pathname.slice(1))}";`;
      }),
    );
    return urls[name];
  };
  await import(urlOfText(visSource));
  return import(urlOf(entry));
}
