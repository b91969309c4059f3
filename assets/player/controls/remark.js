import { element, textButton } from "../dom.js";

/** @import { Request, Scene } from "../types.js" */

/** A smaller line beside a film's last sentence: what an answer rests on, or what to try. */
export class RemarkBox {
  root = Object.assign(element("div", "remark"), { role: "status" });
  #isEmpty = true;
  #isLasting = false;

  /** @param {(request: Request) => void} request */
  constructor(request) {
    this.request = request;
  }

  /** @param {Scene} scene */
  show({ film: { remark }, runsQueries }) {
    const { text = "", tone = "plain", offers = [], isPending } = remark ?? {};
    this.#isEmpty = !text || Boolean(isPending && !runsQueries);
    this.#isLasting = Boolean(remark?.isLasting);
    this.root.dataset.tone = tone;
    const buttons = offers.map((offer) => textButton(offer, () => this.request({ offer })));
    const choices = runsQueries && offers.length ? [element("div", "offers", ...buttons)] : [];
    this.root.replaceChildren(element("span", "", text), ...choices);
    if (isPending && runsQueries) setTimeout(() => this.request({ advise: true }));
  }

  /**
   * @param {boolean} hasRoom
   * @param {boolean} isAtEnd
   */
  update(hasRoom, isAtEnd) {
    this.root.hidden = this.#isEmpty || !hasRoom || !(isAtEnd || this.#isLasting);
  }
}
