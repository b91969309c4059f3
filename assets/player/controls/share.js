import { element, textButton } from "../dom.js";

/** @import { Playhead } from "../playback/playhead.js" */
/** @import { Download, Scene } from "../types.js" */

const LOOPBACK = /^(localhost|127\.|\[::1\])/;

/** A scene's query string, at a step. @type {(link: string, playhead: Playhead) => string} */
export const atStep = (link, { film, index }) =>
  film.root || film.run ? `step=${index}&${link}` : link;

/** The menu with the link to this very step, and the files that the host can make of it. */
export class ShareMenu {
  button = textButton("Share", () => this.#open(), "A link or a file of this step");
  root = element("dialog", "share");
  #status = element("p", "status");
  /** @type {Scene["sharing"]} */
  #sharing;
  /** @type {string | undefined} */
  #delivered;

  /**
   * @param {{playhead: Playhead}} view
   * @param {(name: string) => void} askFor a file
   * @param {() => void} pause
   */
  constructor(view, askFor, pause) {
    this.view = view;
    this.askFor = askFor;
    this.pause = pause;
    Object.assign(this.root, { role: "dialog", ariaLabel: "Share" });
    this.button.ariaHasPopup = "dialog";
    this.#status.role = "status";
    this.root.onclick = ({ target }) => target === this.root && this.root.close();
  }

  /** @param {Scene} scene */
  show({ sharing, download }) {
    this.#sharing = sharing;
    this.button.hidden = !sharing;
    if (download && download.id !== this.#delivered) this.#deliver(download);
  }

  #open() {
    if (!this.#sharing) return;
    this.pause();
    const files = this.#sharing.files.map(([name, title, hint]) => {
      const button = textButton(title, () => {
        this.#status.textContent = "Making the file…";
        this.askFor(name);
      });
      return element("li", "", button, element("span", "", hint));
    });
    this.#status.textContent = "";
    const close = textButton("Close", () => this.root.close());
    this.root.replaceChildren(
      element(
        "div",
        "",
        element("h2", "", "Link"),
        ...this.#linkPart(this.#sharing),
        ...(files.length ? [element("h2", "", "Files"), element("ul", "", ...files)] : []),
        element("div", "row", this.#status, close),
      ),
    );
    this.root.showModal();
  }

  /** @param {NonNullable<Scene["sharing"]>} sharing */
  #linkPart({ link, caveat }) {
    const notes = caveat ? [element("p", "caveat", caveat)] : [];
    if (!link) return notes;
    const field = element("input");
    Object.assign(field, { readOnly: true, ariaLabel: "Link", onfocus: () => field.select() });
    field.value = `${location.href.split(/[?#]/)[0]}?${atStep(link, this.view.playhead)}`;
    const copy = async () => {
      field.select();
      // Outside https and localhost there is no clipboard, but the old command still works.
      const isCopied = await (navigator.clipboard?.writeText(field.value) ?? Promise.reject()).then(
        () => true,
        () => document.execCommand("copy"),
      );
      this.#status.textContent = isCopied ? "Copied." : "Press Ctrl+C to copy it.";
    };
    if (LOOPBACK.test(location.host)) {
      notes.push(
        element("p", "", "This address works only on a computer that runs the app itself."),
      );
    }
    return [element("div", "row", field, textButton("Copy", copy)), ...notes];
  }

  /** @param {Download} download */
  #deliver({ id, name, base64, error }) {
    this.#delivered = id;
    this.#status.textContent = error ?? `Saved ${name}.`;
    if (!name || base64 === undefined) return;
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes]));
    Object.assign(element("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
