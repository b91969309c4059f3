import { element } from "../player/dom.js";
import { atStep, Player } from "../player/index.js";
import { recall, remember } from "../player/memory.js";
import { contents } from "./contents.js";
import { Python } from "./python.js";
import { Toolbar } from "./toolbar.js";

/** @import { Reply } from "./contents.js" */
/** @import { Status } from "./status.js" */

const PATIENCE_MILLISECONDS = 700;
const MOST_PASTED_KEPT = 8;

/** The player and its toolbar, with Python behind them. */
export class Explorer {
  toolbar = new Toolbar((request) => this.send(request));
  welcome = element("p", "site-welcome", contents.welcome);
  /** @type {Player | undefined} */
  player;
  #python = new Python();
  /** The latest reply. Until there is one, the example stands in. */
  #scene = contents.example;
  /** The first is under way. @type {object[]} */
  #requests = [];
  /** The latest first. A reload or Stop starts a Python that knows none. @type {string[]} */
  #pasted = recall("Pasted") ?? [];
  #theme = /** @type {"light" | "dark"} */ ("light");

  /**
   * @param {HTMLElement} parent
   * @param {Status} status
   * @param {(query: string) => void} onMoved
   */
  constructor(parent, status, onMoved) {
    this.parent = parent;
    this.status = status;
    this.onMoved = onMoved;
    this.isShown = false;
    this.toolbar.show(this.#scene, {});
  }

  /** @param {string} [link] without one, whatever was here before */
  open(link) {
    this.isShown = true;
    if (link) this.send({ address: link });
    else this.#play();
    this.#report();
  }

  close() {
    this.isShown = false;
    this.player?.destroy();
    this.player = undefined;
    this.#report();
  }

  /** Starts Python, if need be, on what is on screen. That reply is not shown. */
  wake() {
    if (this.#python.isReady || this.#requests.length) return;
    this.#requests.push({ address: this.#scene.sharing?.link, isSilent: true });
    this.#work();
  }

  /** @param {object} request */
  send(request) {
    this.status.clear();
    if (!("address" in request)) this.wake();
    if (!("vertex" in request || "advise" in request)) this.welcome.remove();
    const last = this.#requests.slice(1).at(-1);
    if (last && "vertex" in last && "vertex" in request) this.#requests.pop();
    if (this.#requests.push(request) === 1) this.#work();
    this.#report();
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    this.#theme = theme;
    this.player?.setTheme(theme);
  }

  async #work() {
    const requests = this.#requests;
    let remark = "";
    try {
      for (; requests.length; requests.shift()) {
        this.#report();
        const [request] = requests;
        const pastedBefore = this.#python.isReady ? [] : this.#pasted;
        const stage = this.#scene.stage.key;
        const reply = await this.#python.ask({ ...request, pastedBefore, stage });
        remark = "isSilent" in request ? (reply.notice ?? "") : this.#take(reply, request);
      }
    } catch (error) {
      requests.length = 0;
      remark = /** @type {Error} */ (error).message;
      if (this.isShown) this.#play();
    }
    this.#report();
    if (remark) this.status.tell(remark);
  }

  /**
   * @param {Reply} reply
   * @param {object} request
   */
  #take(reply, request) {
    this.#scene = { ...reply, stage: reply.stage ?? this.#scene.stage };
    this.toolbar.show(reply, request);
    if ("paste" in request && !reply.notice) {
      this.#pasted = [...new Set([String(request.paste), ...this.#pasted])];
      remember("Pasted", this.#pasted.slice(0, MOST_PASTED_KEPT));
    }
    if (this.isShown) this.#play();
    return reply.remarks.join(" ");
  }

  #play() {
    if (this.player) return this.player.update(this.#scene);
    const player = new Player(this.parent, this.#scene, (request) => this.send(request));
    const update = () => {
      const { sharing, notice } = player.scene;
      // A damaged link stays in the address, and so does an address that shows the example at once.
      if (notice || player.scene === contents.example || !sharing?.link) return;
      this.onMoved(atStep(sharing.link, player.view.playhead));
    };
    player.companions.push({ update });
    player.root.addEventListener("lca-offer", (event) =>
      this.#offers[/** @type {CustomEvent<string>} */ (event).detail](),
    );
    player.setTheme(this.#theme);
    this.player = player;
    update();
  }

  /** @type {Record<string, () => void>} */
  #offers = {
    "Start here": () => document.querySelector("header")?.querySelectorAll("a")[1].click(),
    "Open your graph": () => this.toolbar.root.querySelector("button")?.click(),
  };

  #stop() {
    this.#python.stop();
    this.#requests = [];
    this.toolbar.show({ ...this.#scene, notice: "Stopped." }, {});
    this.#play();
    this.wake();
  }

  #report() {
    const { isReady } = this.#python;
    const isWaiting = this.#requests.length > 0;
    document.body.dataset.python = isWaiting ? (isReady ? "busy" : "starting") : "idle";
    if (!isWaiting || !this.isShown) this.status.say("");
    else if (isReady)
      this.status.say("Working…", { Stop: () => this.#stop() }, PATIENCE_MILLISECONDS);
    else if (this.#requests.some((request) => !("isSilent" in request)))
      this.status.say("Python is starting in your browser. Your answer comes next.");
    else this.status.say("Python is starting in your browser…");
  }
}
