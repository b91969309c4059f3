/** Runs Python, from parts that the page hands over. It fetches nothing itself. */

const PLACE = "https://parts.invalid/"; // Pyodide wants an address for its files

/** @type {Promise<(request: string) => string> | undefined} */
let started;

/** @param {Record<string, ArrayBuffer>} parts */
async function start(parts) {
  globalThis.fetch = async (address) =>
    new Response(parts[String(address).slice(PLACE.length)], {
      headers: { "Content-Type": "application/wasm" },
    });
  /** Under file://, a worker can import only data: addresses. @param {string} name */
  const load = (name) =>
    import(`data:text/javascript,${encodeURIComponent(new TextDecoder().decode(parts[name]))}`);
  const [{ loadPyodide }, asm] = await Promise.all([load("pyodide.mjs"), load("pyodide.asm.mjs")]);
  const python = await loadPyodide({
    indexURL: PLACE,
    packageBaseUrl: PLACE,
    createPyodideModule: asm.default,
  });
  python.unpackArchive(parts.packages, "zip", { extractDir: "/site" });
  const host = python.runPython(`
import gc, sys
gc.disable()  # imports make no garbage
sys.dont_write_bytecode = True
sys.path.insert(0, "/site")
from lca_core.site.host import start
host = start("/site/course/course.pickle")
gc.freeze()
gc.enable()
host`);
  return (/** @type {string} */ request) => host.answer(request);
}

globalThis.onmessage = async ({ data: { parts, request } }) => {
  try {
    started ??= start(parts);
    postMessage({ reply: (await started)(request) });
  } catch (error) {
    postMessage({ failure: String(error).trim().split("\n").at(-1) });
  }
};

export {};
