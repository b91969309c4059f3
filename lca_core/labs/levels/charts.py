"""The pictures of the lab on levels: a chart for each experiment, and a sketch of the idea."""

import math
from collections import defaultdict
from itertools import combinations
from itertools import count as numbers

import plotly.graph_objects as go

from lca_core.chart import AMBER, BLUE, GRAY, GREEN, VIOLET, Chart
from lca_core.labs.exhibit import Exhibit, Exhibits, column, interval
from lca_core.labs.lab import Measured, Row
from lca_core.labs.levels.experiments import LAB
from lca_core.labs.sketch import Point, Sketch
from lca_core.options import Settings
from lca_core.wording import count

_SHADE = "rgba(135,148,166,0.14)"


def _bands(measured: Measured, settings: Settings) -> Exhibit:
    facts, levels = measured.facts, settings["children"] + 1
    return Exhibit(
        _banded_tree(measured.rows, levels),
        r"\text{level } i: \quad 1 - \tfrac{i}{D+1} < \text{rank} \le 1 - \tfrac{i-1}{D+1}",
        f"The root has rank 1, the worst case. The {levels} bands cut this tree of "
        f"{facts['nodes']:,} nodes into {count(facts['pieces'], 'piece')}, none larger than "
        f"{facts['largest_piece']}. The proof bounds every piece by O(log N), and so loses one "
        "factor of log N a level.",
    )


def _domination(measured: Measured, settings: Settings) -> Exhibit:
    rows, facts = measured.rows, measured.facts
    chart = Chart("Nodes", "Share of trials at least this large", log_x=True, log_y=True)
    for key, name, color, line_color, dash in (
        ("process", "Galton-Watson", BLUE, AMBER, "solid"),
        ("band", "Top band", GREEN, VIOLET, "dot"),
    ):
        # A lone outlier would draw a flat line of points, so stop where one trial is expected.
        seen = [row for row in rows if row[key] and row[f"{key}_exact"] * settings["trials"] >= 1]
        sizes = column(seen, "size")
        chart.theory(f"{name}, exact", sizes, column(seen, f"{key}_exact"), line_color, dash)
        chart.points(f"{name}, measured", sizes, column(seen, key), color, **interval(seen, key))
    chart.figure.update_xaxes(tickvals=[1, 3, 10, 30, 100, 300, 1000], exponentformat="none")
    return Exhibit(
        chart.figure,
        r"T_1 \subseteq T_1', \qquad \mathbb{E}\,|T_1| = e^{D/(D+1)}, \qquad "
        r"\mathbb{E}\,|T_1'| = D + 1",
        "Keep every child in the top band, even if its rank rises, and you get a Galton-Watson "
        f"process. It averaged {facts['process_mean']:.2f} nodes against the band's "
        f"{facts['band_mean']:.2f}, and was smaller in {facts['violations']:,} of "
        f"{settings['trials']:,} trials on the same ranks.",
    )


def _otter(measured: Measured, settings: Settings) -> Exhibit:
    rows = measured.rows
    sizes, seen = column(rows, "size"), [row for row in rows if row["share"]]
    chart = Chart("Nodes in the process (n)", "Share of trials of exactly this size", log_y=True)
    chart.theory("Exact law", sizes, column(rows, "exact"))
    chart.theory("Otter's formula", sizes, column(rows, "otter"), VIOLET, "dot")
    chart.points("Measured", column(seen, "size"), column(seen, "share"), **interval(seen, "share"))
    first, last = (row["otter"] / row["exact"] - 1 for row in (rows[0], rows[-1]))
    return Exhibit(
        chart.figure,
        r"\Pr[Z = n] = \tfrac{1}{n} \tbinom{Dn}{n-1} q^{n-1} (1-q)^{Dn-n+1} \sim "
        r"\sqrt{\tfrac{a}{2\pi\alpha f''(a)}}\; \alpha^{-n} n^{-3/2}",
        f"With q = 1/(D + 1), Otter's formula is {first:.0%} above the exact law at n = 1 and "
        f"{last:.1%} above at n = {sizes[-1]}: it is right in the limit. Its exponential factor "
        "is what keeps each piece to O(log N) nodes.",
    )


def _alpha(measured: Measured, settings: Settings) -> Exhibit:
    rows, last = measured.rows, measured.rows[-1]
    children = column(rows, "children")
    chart = Chart("Children a node (D)", "Base of the tail's decay (alpha)")
    chart.theory("Exact", children, column(rows, "exact"))
    chart.theory("No decay", children, [1] * len(rows), GRAY, "dash")
    name = f"Estimated from {last['trials']:,} processes each"
    chart.points(name, children, column(rows, "alpha"), **interval(rows, "alpha"))
    chart.figure.update_xaxes(dtick=1)
    return Exhibit(
        chart.figure,
        r"\alpha(D) = \frac{a}{f(a)} = \frac{D+1}{D} \Bigl(1 - \frac{1}{D^2}\Bigr)^{D-1} > 1",
        f"The proof needs only that alpha exceeds 1, and it barely does. At D = "
        f"{last['children']} it is {last['exact']:.4f} (estimated: {last['alpha']:.4f}), so the "
        f"exponential factor takes {math.log(2, last['exact']):.0f} nodes to halve, and the "
        "constant in O(log N) is large.",
    )


def _banded_tree(nodes: list[Row], levels: int) -> go.Figure:
    """Draw a tree over its bands, each node as high as its rank. `nodes` are depth first."""
    figure, across = Chart("", "Rank").figure, _across_of(nodes)
    scale = 1.0 if len(nodes) < 150 else 0.6 if len(nodes) < 800 else 0.35
    roots = [node for node in nodes if node["piece"] == node["node"]]
    others = [node for node in nodes if node["piece"] != node["node"]]
    for name, lower_ends, line in (
        ("Link between bands", roots[1:], {"color": GRAY, "width": scale}),
        ("Link within a band", others, {"color": BLUE, "width": 3.5 * scale}),
    ):
        x: list[float | None] = []
        y: list[float | None] = []
        for node in lower_ends:
            x += [across[node["parent"]], across[node["node"]], None]
            y += [nodes[node["parent"]]["rank"], node["rank"], None]
        figure.add_scatter(name=name, x=x, y=y, mode="lines", line=line, hoverinfo="skip")
    for name, group, marker in (
        ("Root of a piece", roots, {"color": AMBER, "symbol": "diamond", "size": 11 * scale}),
        ("Other node", others, {"color": BLUE, "size": 10 * scale}),
    ):
        figure.add_scatter(
            name=name,
            x=[across[node["node"]] for node in group],
            y=column(group, "rank"),
            mode="markers",
            marker=marker,
            unselected_marker_opacity=1,
            hovertemplate="Rank: %{y:.3f}<extra></extra>",
        )
    for level in range(1, levels + 1):
        _mark_band(figure, level, levels, sum(root["level"] == level for root in roots))
    figure.update_xaxes(visible=False)
    borders = [step / levels for step in range(levels + 1)]
    names = ["0", *(f"{step}/{levels}" for step in range(1, levels)), "1"]
    figure.update_yaxes(range=[-0.03, 1.03], tickvals=borders, ticktext=names, zeroline=False)
    figure.update_layout(margin_r=110, legend_itemsizing="constant")
    return figure


def _across_of(nodes: list[Row]) -> list[float]:
    """Leaves stand evenly from left to right, and each parent midway over its children."""
    places = [0.0] * len(nodes)
    below: defaultdict[int | None, list[float]] = defaultdict(list)
    leaves = 0
    for node in reversed(nodes):
        own = below[node["node"]]
        leaves += not own
        places[node["node"]] = (own[0] + own[-1]) / 2 if own else -leaves
        below[node["parent"]].append(places[node["node"]])
    return places


def _mark_band(figure: go.Figure, level: int, levels: int, pieces: int) -> None:
    top, bottom = 1 - (level - 1) / levels, 1 - level / levels
    if level % 2:
        figure.add_hrect(bottom, top, fillcolor=_SHADE, line_width=0, layer="below")
    figure.add_annotation(
        text=f"<b>Level {level}</b><br>{count(pieces, 'piece')}",
        x=1,
        xref="paper",
        xanchor="left",
        xshift=6,
        y=(top + bottom) / 2,
        align="left",
        showarrow=False,
        font_size=15 if levels < 8 else 13,
    )


SYMBOLS = {
    "i": "a band's number, from the top",
    "D": "the children of a node",
    "T_1": "the tree's top piece",
    "|T_1|": "its nodes",
    "|T_1'|": "those of the process",
    "T_1'": "the process around it",
    r"\subseteq": "lies within",
    "Z": "the nodes in the process",
    "n": "a size",
    "q": "the chance that a child is in the band",
    r"\tbinom{Dn}{n-1}": "the ways to pick n − 1 of Dn",
    r"\sim": "in the limit",
    r"\alpha": "a/f(a), the rate of decay",
    "a": "D/(D − 1)",
    "f": "the function (1 − q + qs)ᴰ of s, with q = 1/(D + 1)",
    "f''": "the second derivative of f(s) = (1 − q + qs)ᴰ",
}
EXHIBITS: Exhibits = {"bands": _bands, "domination": _domination, "otter": _otter, "alpha": _alpha}

IDEA = (
    "Sort a tree's random numbers (ranks) into bands: a branch soon leaves its band, so the tree "
    "is made of a few small pieces."
)
_BAND_NAMES = ("high ranks", "middle", "low ranks")
_NODES, _PIECES, _BAND_HEIGHT = 9, 4, 40


def _places(nodes: list[Row]) -> list[Point]:
    across = _across_of(nodes)
    step, height = 190 / max(1, max(across) - min(across)), len(_BAND_NAMES) * _BAND_HEIGHT
    return [
        (100 + step * (x - min(across)), 7 + height * (1 - node["rank"]))
        for x, node in zip(across, nodes, strict=True)
    ]


def _is_clear(nodes: list[Row]) -> bool:
    return (
        len(nodes) == _NODES
        and len({node["piece"] for node in nodes}) == _PIECES
        and all(abs(a - c) + abs(b - d) > 13 for (a, b), (c, d) in combinations(_places(nodes), 2))
    )


def idea_picture() -> str:
    """What a band and a piece are: one small tree of the experiment `bands`."""
    bands, given = LAB.experiment("bands"), {"children": len(_BAND_NAMES) - 1}
    nodes = next(filter(_is_clear, (LAB.measure(bands, given, seed).rows for seed in numbers())))
    sketch, at = Sketch(), _places(nodes)
    for level, name in enumerate(_BAND_NAMES):
        middle = 7 + _BAND_HEIGHT * (level + 0.5)
        sketch.box((155, middle), (308, _BAND_HEIGHT - 3), "faint")
        sketch.words((6, middle), name, "start")
    for node in nodes[1:]:
        is_cut = node["piece"] == node["node"]
        sketch.link(at[node["parent"]], at[node["node"]], "dashed" if is_cut else "strong")
    for place in at:
        sketch.dot(place, "strong", radius=4.5)
    return sketch.svg(f"Cut the dashed links, and {_PIECES} pieces remain.")
