import { element, pane } from "../../dom.js";
import { Pixels } from "../field/pixels.js";
import { Survivors } from "../field/survivors.js";

/** @import { Palette } from "../../canvas/pen.js" */
/** @import { Chart, ChartRow, LessonScene } from "../../types.js" */

/** The pictures that are no instance: a field of survivors, and a chart of bars. */
export class Boards {
  chart = pane("chart", "Chart");
  #observer = new ResizeObserver(() => this.paint());
  /** @type {Survivors | null} */
  #survivors = null;
  #pixels;

  /** @param {Palette} palette */
  constructor(palette) {
    this.#pixels = new Pixels(palette);
    const key = element("p", "hint", "Each square is a survivor. A component has one color.");
    this.field = pane("field", "The survivors", element("div", "square", this.#pixels.root), key);
    this.#observer.observe(this.#pixels.root);
  }

  /** @param {LessonScene} scene */
  show({ chart, field }) {
    this.chart.hidden = !chart;
    this.field.hidden = !field;
    this.chart.replaceChildren(...(chart ? drawn(chart) : []));
    if (field && this.#survivors) this.#pixels.fadeOut();
    this.#survivors = field ? new Survivors(field.alive, field.side) : null;
    this.paint();
  }

  paint() {
    if (!this.#survivors) return;
    this.#pixels.paint(this.#survivors);
    this.#pixels.mark(this.#survivors, undefined);
  }

  destroy() {
    this.#observer.disconnect();
  }
}

/** @param {Chart} chart */
function drawn({ axis, columns, current, rows }) {
  /** @type {(name: string, cell: (place: number) => (HTMLElement | string)[]) => HTMLElement} */
  const across = (name, cell) => {
    const cells = columns.map((_, place) => element("div", "", ...cell(place)));
    cells[current ?? -1]?.toggleAttribute("data-current", true);
    return element("div", name, ...cells);
  };
  /** @param {ChartRow} row */
  const plot = ({ title, bars, limit }) => {
    const plotted = across("plot", (place) => {
      if (!bars[place]) return [];
      const { text, height, isOver } = bars[place];
      const bar = element("i", "", element("span", "", text));
      bar.style.height = `${100 * height}%`;
      bar.toggleAttribute("data-over", isOver);
      return [bar];
    });
    if (limit) {
      const line = element("u", "", `limit: ${limit.text}`);
      line.style.bottom = `${100 * limit.height}%`;
      plotted.append(line);
    }
    return [element("b", "", title), plotted, across("ticks", (place) => [columns[place]])];
  };
  return [...rows.flatMap(plot), element("p", "hint", axis)];
}
