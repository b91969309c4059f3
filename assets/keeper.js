/** Keeps a visitor's work in the browser, and gives it to a server that has forgotten it. */

/**
 * @typedef {Record<string, unknown>} Kept see lca_core/explorer/keeping.py
 *
 * @typedef {object} Component
 * @property {Uint8Array} data
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

const KEEP_MILLISECONDS = 7 * 24 * 3600 * 1000;
const AWAY = "The server is away. What is on screen still plays, and your work is kept.";

const UNREAD_FILE = "[data-testid=stFileChip]";
const FILES = ["own", "upload", "drawing", "lesson"];

const newKey = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const outcome = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** The player may have changed the address by the time this script runs. */
const arrivedAt = () => performance.getEntriesByType("navigation")[0]?.name;

/** One record for each tab. Where a browser stores nothing, only a reload loses the work. */
class Storage {
  /** @type {Promise<IDBDatabase> | undefined} */
  #database;
  /** Whether this page has the address at which the tab's last one was left. */
  isSamePage = false;

  constructor() {
    try {
      this.isSamePage = sessionStorage.lcaLeftAt === arrivedAt();
      addEventListener("pagehide", () => sessionStorage.setItem("lcaLeftAt", location.href));
    } catch {}
  }

  /** @returns {Promise<Kept>} */
  async load() {
    return (await this.#use((store, tab) => store.get(tab)))?.kept ?? {};
  }

  /** @param {Kept} kept */
  save(kept) {
    this.#use((store, tab) => {
      const old = store
        .index("at")
        .getAllKeys(IDBKeyRange.upperBound(Date.now() - KEEP_MILLISECONDS));
      const saved = store.put({ kept, at: Date.now() }, tab);
      old.onsuccess = () => {
        for (const key of old.result) if (key !== tab) store.delete(key);
      };
      return saved;
    });
  }

  /** @param {(store: IDBObjectStore, tab: string) => IDBRequest} action */
  async #use(action) {
    try {
      this.#database ??= this.#open();
      const store = (await this.#database).transaction("tabs", "readwrite").objectStore("tabs");
      sessionStorage.lcaTab ??= newKey();
      return await outcome(action(store, sessionStorage.lcaTab));
    } catch {
      return undefined;
    }
  }

  #open() {
    const opening = indexedDB.open("lca-explorer");
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore("tabs").createIndex("at", "at");
    return outcome(opening);
  }
}

class Keeper {
  #storage = new Storage();
  #notice = document.createElement("div");
  /** @type {Component["setTriggerValue"]} */
  #send = () => {};
  /** Of the session whose work this is. */
  #token = "";
  /** Of the latest session that did not know it. */
  #stranger = "";
  /** @type {Kept | undefined} */
  #kept;
  #wasUploading = false;
  #timer = 0;

  constructor() {
    Object.assign(this.#notice, { className: "app-away", role: "status", textContent: AWAY });
    const app = document.querySelector("[data-test-connection-state]");
    if (!app) return;
    const follow = () =>
      this.#setAway(app.getAttribute("data-test-connection-state") !== "CONNECTED");
    new MutationObserver(follow).observe(app, { attributeFilter: ["data-test-connection-state"] });
  }

  /** @param {Component} component */
  async update(component) {
    /** @type {{token: string, kept: Kept}} */
    const data = JSON.parse(new TextDecoder().decode(component.data));
    this.#send = component.setTriggerValue;
    if (data.token !== this.#token) {
      if (data.token === this.#stranger) return;
      this.#stranger = data.token;
      const address = location.search.slice(1);
      const kept = this.#kept ?? (await this.#fromBeforeReload());
      this.#token = kept ? newKey() : data.token;
      const wasUploading = this.#wasUploading;
      if (kept) return this.#send("reply", { token: this.#token, address, kept, wasUploading });
    }
    this.#wasUploading = false;
    this.#kept = data.kept;
    this.#storage.save(data.kept);
  }

  /**
   * Nothing if the address says it all. A link that was followed starts afresh, but the visitor's
   * files stay at hand. Chromium reports a reload from its error page as such a link, so the
   * address decides too.
   */
  async #fromBeforeReload() {
    const [arrival] = performance.getEntriesByType("navigation");
    const isLink = /** @type {PerformanceNavigationTiming} */ (arrival)?.type === "navigate";
    const parts = Object.entries(await this.#storage.load()).filter(
      ([part]) => !isLink || this.#storage.isSamePage || FILES.includes(part),
    );
    return parts.some(([part]) => part !== "link") ? Object.fromEntries(parts) : undefined;
  }

  /** @param {boolean} isAway */
  #setAway(isAway) {
    if (isAway === this.#notice.isConnected) return;
    document.documentElement.toggleAttribute("data-away", isAway);
    clearInterval(this.#timer);
    if (isAway) {
      document.body.append(this.#notice);
      // The new session's page may replace the file's chip before the connection is reported.
      const watch = () => {
        this.#wasUploading ||= Boolean(document.querySelector(UNREAD_FILE));
        closeStreamlitsDialog();
      };
      watch();
      this.#timer = setInterval(watch, 100);
    } else {
      this.#notice.remove();
      // Streamlit may not run the page again by itself, and a click would then meet a stranger.
      this.#stranger = "";
      setTimeout(() => this.#send("reply", {}));
    }
  }
}

/** It would lock the page until the server is back. */
function closeStreamlitsDialog() {
  const close = document.querySelector("[data-testid=stDialog] button[aria-label=Close]");
  if (close instanceof HTMLElement) close.click();
}

const scope = /** @type {{lcaKeeper?: Keeper}} */ (globalThis);

/** @param {Component} component */
export default function render(component) {
  scope.lcaKeeper ??= new Keeper();
  scope.lcaKeeper.update(component);
}
