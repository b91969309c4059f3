import { contents, part } from "./contents.js";

/** @import { Reply } from "./contents.js" */

const PARTS = [
  "pyodide.mjs",
  "pyodide.asm.mjs",
  "pyodide.asm.wasm",
  "python_stdlib.zip",
  "pyodide-lock.json",
  "packages",
];

/** The worker, which takes one request at a time. */
export class Python {
  isReady = false;
  /** @type {Worker | undefined} */
  #worker;

  /**
   * The first request also starts Python.
   * @param {object} request
   * @returns {Promise<Reply>} which never settles if the worker is stopped
   */
  async ask(request) {
    const parts = this.#worker ? {} : await loadParts();
    // Under file://, only a data: worker starts.
    const address = `data:text/javascript,${encodeURIComponent(contents.worker)}`;
    this.#worker ??= new Worker(address, { type: "module" });
    const worker = this.#worker;
    worker.postMessage({ parts, request: JSON.stringify(request) }, Object.values(parts));
    const { reply, failure } = await new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => resolve({ failure: message ?? "the worker did not start" });
    });
    if (reply === undefined) {
      this.stop();
      throw new Error(`Python stopped in this browser: ${failure}`);
    }
    this.isReady = true;
    return JSON.parse(reply);
  }

  /** Nothing can interrupt Python on a plain static host, so the next request starts it anew. */
  stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.isReady = false;
  }
}

/** @returns {Promise<Record<string, ArrayBuffer>>} */
async function loadParts() {
  const loading = PARTS.map(async (name) => [name, await (await part(name)).arrayBuffer()]);
  return Object.fromEntries(await Promise.all(loading));
}
