"""One query tree, drawn over its rank bands with each node at the height of its rank."""

from collections import defaultdict

import plotly.graph_objects as go

from lca_core.chart import AMBER, BLUE, GRAY, Chart
from lca_core.labs.exhibit import column
from lca_core.labs.lab import Row
from lca_core.wording import count

_SHADE = "rgba(135,148,166,0.14)"


def draw_banded_tree(nodes: list[Row], levels: int) -> go.Figure:
    """`nodes` are in depth-first order."""
    figure, across = Chart("", "Rank").figure, across_of(nodes)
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


def across_of(nodes: list[Row]) -> list[float]:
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
