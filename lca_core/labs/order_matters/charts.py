"""The pictures of the lab on query order: a chart for each experiment, and a sketch of the idea."""

from itertools import count as numbers

from lca_core.chart import AMBER, BLUE, GRAY, RED, VIOLET, Chart
from lca_core.labs.exhibit import Exhibit, Exhibits, column
from lca_core.labs.lab import Measured, Row
from lca_core.labs.order_matters.experiments import LAB
from lca_core.labs.sketch import Sketch
from lca_core.options import Settings
from lca_core.scenes.costs import size
from lca_core.wording import count

# Each column's height and label. The two orders of one algorithm lie close together.
_STRIPS = {
    "earlier_ascending": (3.6, "Earlier LCA<br>asked 0, 1, 2, …"),
    "earlier_reordered": (2.6, "<b>Earlier LCA<br>in your order</b>"),
    "ours_ascending": (1.0, "This paper<br>asked 0, 1, 2, …"),
    "ours_reordered": (0.0, "<b>This paper<br>in your order</b>"),
}
_MARKS = {"red": (RED, "circle"), "blue": (BLUE, "square"), "FAIL": (GRAY, "x")}
_BITS_PER_KB = 8000


def _draw_changes(chart: Chart, rows: list[Row]) -> None:
    ends = [
        end
        for pair in (list(_STRIPS)[:2], list(_STRIPS)[2:])
        for row in rows
        if row[pair[0]] != row[pair[1]]
        for end in (*((row["vertex"], _STRIPS[name][0]) for name in pair), (None, None))
    ]
    if ends:
        vertices, heights = zip(*ends, strict=True)
        chart.theory("The answer changed", vertices, heights)
        chart.figure.update_traces(hovertemplate=None, hoverinfo="skip", line_width=5)


def _draw_strip(chart: Chart, rows: list[Row], name: str) -> None:
    is_ours = name.startswith("ours")
    hint = "<br><b>Click to watch this query</b>" if is_ours else ""
    for answer, (color, symbol) in _MARKS.items():
        if not (alike := [row for row in rows if row[name] == answer]):
            continue
        is_new = all(trace.name != answer for trace in chart.figure.data)
        heights, links = [_STRIPS[name][0]] * len(alike), column(alike, "link") if is_ours else None
        chart.points(answer, column(alike, "vertex"), heights, color, links=links)
        turns = (row["turn"] if "reordered" in name else row["vertex"] + 1 for row in alike)
        chart.figure.data[-1].update(
            marker={"symbol": symbol, "size": 10},
            showlegend=is_new,
            legendgroup=answer,
            text=list(map(str, turns)),
            hovertemplate=f"Vertex %{{x}}, query number %{{text}}: {answer}{hint}<extra></extra>",
        )


def _answers(measured: Measured, settings: Settings) -> Exhibit:
    rows, facts = measured.rows, measured.facts
    chart = Chart("Vertex", "")
    _draw_changes(chart, rows)
    for name in _STRIPS:
        _draw_strip(chart, rows, name)
    heights, labels = zip(*_STRIPS.values(), strict=True)
    chart.figure.update_yaxes(
        tickvals=heights, ticktext=labels, range=[-0.5, 4.1], showgrid=False, zeroline=False
    )
    chart.figure.update_xaxes(range=[-1, len(rows)], zeroline=False)
    if facts["earlier_changed"]:
        verdict = "Two copies of the earlier LCA could not share the queries."
    else:
        verdict = "Try another order."
    notice = (
        f"On the same coins, your order changes {facts['earlier_changed']} of the earlier LCA's "
        f"{len(rows)} answers, and {facts['ours_changed']} of this paper's. The four colorings "
        f"leave {count(facts['violated_edges'], 'edge')} in one color. {verdict}"
    )
    formula = (
        r"\text{earlier: } f(x,\ \text{coins},\ \text{all queries so far})"
        r"\qquad \text{this paper: } f(x,\ \text{seed})"
    )
    return Exhibit(chart.figure, formula, notice)


def _memory(measured: Measured, settings: Settings) -> Exhibit:
    rows, last, seed = measured.rows, measured.rows[-1], measured.facts["seed_bits"]
    queries = column(rows, "queries")
    earlier, ours = (
        [row[name] / _BITS_PER_KB for row in rows] for name in ("earlier_bits", "ours_bits")
    )
    chart = Chart("Queries answered (q)", "Memory (kB)")
    chart.points("Earlier LCA", queries, earlier, VIOLET, joined=True)
    chart.theory("This paper, between queries", queries, [seed / _BITS_PER_KB] * len(rows), AMBER)
    chart.points("During one query (click)", queries, ours, links=column(rows, "link"))
    chart.figure.update_yaxes(rangemode="tozero")
    caveat = " On a grid this small the seed is the larger." if seed > last["earlier_bits"] else ""
    notice = (
        f"The earlier LCA ends up remembering all {last['earlier_vertices']:,} vertices, in "
        f"{size(last['earlier_bits'])}. Between queries this paper's keeps only its seed of "
        f"{size(seed)}, however many it has answered.{caveat}"
    )
    formula = (
        r"\text{earlier: at least } q \text{ stored vertices}"
        r"\qquad \text{this paper: } \mathrm{polylog}(n) \text{ bits for every } q"
    )
    return Exhibit(chart.figure, formula, notice)


SYMBOLS = {
    "f": "the answer, and all that it depends on",
    "x": "the vertex asked",
    "q": "the queries answered",
    "n": "the number of vertices",
}
EXHIBITS: Exhibits = {"answers": _answers, "memory": _memory}

IDEA = (
    "Ask for the same vertices' colors in another order, and the earlier algorithm may change its "
    "answers, while this paper's never does."
)
_IDEA_VERTICES = 6
_IDEA_STRIPS = {
    "earlier_ascending": (14, "earlier, asked →"),
    "earlier_reordered": (42, "asked ←"),
    "ours_ascending": (84, "this paper, asked →"),
    "ours_reordered": (112, "asked ←"),
}


def idea_picture() -> str:
    """What it is for an order to matter: a few vertices of the experiment `answers`."""
    runs = (LAB.measure(LAB.experiment("answers"), {}, seed) for seed in numbers())
    rows = next(run.rows for run in runs if run.facts["earlier_changed"])
    changed = [row["earlier_ascending"] != row["earlier_reordered"] for row in rows]
    first, sketch = min(max(0, changed.index(True) - 2), len(rows) - _IDEA_VERTICES), Sketch()
    for y, title in _IDEA_STRIPS.values():
        sketch.words((124, y), title, "end")
    for place, row in enumerate(rows[first : first + _IDEA_VERTICES]):
        x = 146 + 29 * place
        if changed[first + place]:
            sketch.box((x, 28), (28, 55), "dashed", corner=6)
        for name, (y, _) in _IDEA_STRIPS.items():
            sketch.dot((x, y), "warm" if row[name] == "red" else "strong", row[name][0].upper(), 10)
    return sketch.svg("Red or blue. A boxed answer has changed.")
