"""The pictures of the lab on orderings: a chart for each experiment, and a sketch of the idea."""

import math

from lca_core.chart import AMBER, BLUE, GRAY, GREEN, RED, VIOLET, Chart
from lca_core.labs.exhibit import Exhibit, Exhibits, column, interval
from lca_core.labs.lab import Measured
from lca_core.labs.ordering.experiments import RankBatches
from lca_core.labs.sketch import Sketch
from lca_core.options import Settings
from lca_core.wording import superscript

_MOST_ORDERS_NAMED = 24


def _orders(measured: Measured, settings: Settings) -> Exhibit:
    rows, k, independence = measured.rows, settings["compared"], settings["independence"] | 1
    chart = Chart(f"Order of vertices 0 to {k - 1}, lowest rank first", "Share of seeds")
    orders, places, uniform = column(rows, "order"), range(len(rows)), rows[0]["if_uniform"]
    chart.theory(f"A true shuffle: 1/{len(rows)}", [-0.5, len(rows) - 0.5], [uniform] * 2)
    chart.figure.update_traces(hoverinfo="skip", hovertemplate=None)
    chart.points("Measured", places, column(rows, "share"), **interval(rows, "share"))
    chart.figure.update_traces(
        hovertext=orders,
        hovertemplate="%{hovertext}: %{y:.4~g}<extra></extra>",
        marker_size=9 if len(rows) <= _MOST_ORDERS_NAMED else 6,
        selector={"name": "Measured"},
    )
    chart.figure.update_xaxes(tickfont_size=14)
    step = max(1, len(rows) // _MOST_ORDERS_NAMED)
    chart.figure.update_xaxes(
        tickvals=list(places[::step]), ticktext=orders[::step], zeroline=False
    )
    chart.figure.update_xaxes(range=[-0.7, len(rows) - 0.3])
    chart.figure.update_yaxes(range=[0, 1.25 * max(uniform, *column(rows, "share_high"))])
    covering = sum(row["share_low"] <= uniform <= row["share_high"] for row in rows)
    if k <= independence:
        verdict = f"With {independence}-wise ranks only rare ties can bias the order of {k}."
    elif k == 4:
        verdict = "3-wise ranks promise nothing for 4 vertices, yet symmetry saves them. Try 5."
    else:
        verdict = "3-wise ranks promise nothing for 5 vertices, and do favor some of their orders."
    return Exhibit(
        chart.figure,
        r"\left|\, \Pr[\text{order}] - \frac{1}{k!} \,\right| \le \frac{1}{m^2}"
        r"\quad \text{if } k \le \text{independence}",
        f"{covering} of the {len(rows)} error bars reach 1/{len(rows)}; for a true shuffle about "
        f"95% would. {verdict}",
    )


def _ties(measured: Measured, settings: Settings) -> Exhibit:
    rows, sizes = measured.rows, column(measured.rows, "m")
    chart = Chart("Vertices (m)", "Share of seeds with any tie", log_x=True, log_y=True)
    chart.theory("The bound 1/m²", sizes, column(rows, "bound"), VIOLET, "dash")
    chart.theory("Fully independent ranks", sizes, column(rows, "if_independent"))
    if seen := [row for row in rows if row["tied"]]:
        chart.points(
            "Measured", column(seen, "m"), column(seen, "share"), **interval(seen, "share")
        )
    if unseen := [row for row in rows if not row["tied"]]:
        limits = column(unseen, "share_high")
        chart.points("No tie seen: upper limit", column(unseen, "m"), limits, GREEN)
    chart.figure.update_xaxes(tickvals=sizes)
    row = rows[len(rows) // 2]
    reason = (
        "With 3-wise ranks ties come in bunches, so still fewer seeds have any."
        if settings["independence"] <= 3
        else "The true chance is under half of the bound."
    )
    return Exhibit(
        chart.figure,
        r"\Pr[\text{any tie}] \le \binom{m}{2} \times \frac{1}{m^4} < \frac{1}{m^2}",
        f"1/m² is a bound, not the rate: at m = {row['m']} it allows {row['bound']:.2%}, and "
        f"{row['share']:.2%} of {settings['trials']:,} seeds had a tie. {reason}",
    )


def _rounded(number: int) -> str:
    if number < 10**6:
        return f"{number:,}"
    mantissa, exponent = f"{number:.1e}".split("e")
    return f"{mantissa} × 10{superscript(int(exponent))}"


def _seed_length(measured: Measured, settings: Settings) -> Exhibit:
    rows, sizes = measured.rows, [float(m) for m in column(measured.rows, "m")]
    chart = Chart("Vertices (m)", "Bits to keep", log_x=True, log_y=True)
    chart.theory("A stored order: log₂ m!", sizes, column(rows, "stored_bits"))
    decades = math.log10(sizes[-1])
    chart.figure.update_xaxes(dtick=math.ceil(decades / 7), range=[0, decades + 0.5])
    chart.figure.update_yaxes(dtick=math.ceil(decades / 7))
    proof = f"log{superscript(settings['degree'] + 1)} m"
    for kind, name, color in (
        ("default", "Seed at the default independence", BLUE),
        ("proof", f"Seed at the proof's independence: {proof}, at most m", VIOLET),
    ):
        chart.points(name, sizes, column(rows, f"{kind}_bits"), color)
        crossover = measured.facts[f"{kind}_crossover"]
        chart.figure.add_vline(float(crossover), line={"color": color, "dash": "dot", "width": 2})
        chart.figure.add_annotation(
            text=f" shorter from {_rounded(crossover)} ",
            x=math.log10(crossover),  # as plotly wants it on a log axis
            y=0.02 if kind == "default" else 0.1,
            yref="paper",
            xanchor="left" if kind == "default" else "right",
            showarrow=False,
            font={"color": color, "size": 15},
        )
    return Exhibit(
        chart.figure,
        r"\text{seed} = 4 \lceil \log m \rceil \,(t \lceil \log m \rceil + 1) \text{ bits}"
        r"\quad \text{for } (2t+1)\text{-wise ranks,} "
        r"\quad \text{against } \log m! \approx m \log m",
        "For a small graph, storing the order is cheaper. The seed wins for good from m = "
        f"{_rounded(measured.facts['default_crossover'])} at the default independence, and only "
        f"from {_rounded(measured.facts['proof_crossover'])} at the {proof} that the proof wants.",
    )


def _trees(measured: Measured, settings: Settings) -> Exhibit:
    shuffled, *seeded = rows = measured.rows
    chart = Chart("Independence of the ranks", "Vertices in the query tree")
    places = range(len(rows))
    links = column(seeded, "link")
    chart.points("Largest of all (click)", places[1:], column(seeded, "largest"), RED, links=links)
    chart.points("Not a query", [0], [shuffled["largest"]], RED)
    chart.figure.update_traces(showlegend=False, opacity=0.5, selector={"name": "Not a query"})
    for name, measure, color in (
        ("A seed's largest, on average", "mean_largest", VIOLET),
        ("Mean tree", "mean", BLUE),
    ):
        chart.points(name, places, column(rows, measure), color, **interval(rows, measure))
    ends, levels = [-0.3, len(rows) - 0.7], [shuffled["mean"], shuffled["mean_largest"]]
    chart.theory(
        "As under a true shuffle",
        [*ends, None, *ends],
        [levels[0], levels[0], None, levels[1], levels[1]],
        AMBER,
        "dot",
    )
    chart.figure.update_traces(hoverinfo="skip", hovertemplate=None, selector={"mode": "lines"})
    chart.figure.add_vline(0.5, line={"color": GRAY, "width": 1})
    names = ["true shuffle", *(f"{row['independence']}-wise" for row in seeded)]
    names[1] += " (default)"
    chart.figure.update_xaxes(tickvals=list(places), ticktext=names, zeroline=False)
    chart.figure.update_yaxes(rangemode="tozero")
    five, three = seeded[-2:]
    spread = three["deviation"] / shuffled["deviation"]
    return Exhibit(
        chart.figure,
        r"T(x) = \{\, y : \text{ranks fall on a path from } x \text{ to } y \,\}",
        f"The mean tree is {shuffled['mean']:.2f} under a true shuffle, {five['mean']:.2f} at "
        f"5-wise and {three['mean']:.2f} at 3-wise. At 3-wise, the weakest ranks, it varies "
        f"{spread:.1f} times as much from seed to seed, and the largest tree has "
        f"{three['largest']:,} vertices against {shuffled['largest']:,}.",
    )


SYMBOLS = {
    "k": "the vertices compared",
    "m": "the number of vertices",
    r"\binom{m}{2}": "the pairs of vertices",
    "t": "half the independence, rounded down",
    r"\lceil \log m \rceil": "the bits in a vertex's number",
    "T(x)": "the query tree of x",
    "x": "the vertex asked",
    "y": "any vertex",
}
EXHIBITS: Exhibits = {
    "orders": _orders,
    "ties": _ties,
    "seed-length": _seed_length,
    "trees": _trees,
}

IDEA = (
    "A shuffle of all vertices is too long to store, so each vertex works out a number (its rank) "
    "from one short seed."
)
_SEED, _VERTICES = 3, 5


def idea_picture() -> str:
    """How a seed gives an order: the real ranks of five vertices."""
    ranks = RankBatches(_VERTICES, _VERTICES, _VERTICES).of_seed(_SEED).tolist()
    order, sketch = sorted(range(_VERTICES), key=ranks.__getitem__), Sketch()
    for name, y in (("vertex", 14), ("its rank", 50), ("in order", 113)):
        sketch.words((2, y), name, "start")
    for vertex, rank in enumerate(ranks):
        x, sorted_x = (84 + 50 * place for place in (vertex, order.index(vertex)))
        sketch.link((x, 14), (x, 50))
        sketch.link((x, 61), (sorted_x, 103))
        sketch.dot((x, 14), "plain", vertex)
        sketch.box((x, 50), (42, 22), "warm", rank, 4)
        sketch.dot((sorted_x, 113), "strong", vertex)
    return sketch.svg(f"Seed {_SEED} gives this order, lowest rank first.")
