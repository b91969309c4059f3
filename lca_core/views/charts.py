"""Charts of a whole run. Their colors are those of the player, and work in both themes."""

from collections import Counter
from collections.abc import Iterable, Mapping
from statistics import mean

import plotly.graph_objects as go

from lca_core.chart import AMBER, BLUE, VIOLET
from lca_core.runs.whole import WholeRun
from lca_core.views.stills import surviving_noun
from lca_core.wording import plural

_MOST_BARS = 40


def component_sizes(run: WholeRun) -> go.Figure:
    member = plural(surviving_noun(run))
    sizes = [len(component.members) for component in run.components]
    return _histogram({"": sizes}, [VIOLET], f"{member} in a component", "components")


def entry_counts(run: WholeRun) -> go.Figure:
    series = {
        f"{name.replace('-', ' ')}: mean {mean(entries):.1f}": entries
        for name, entries in run.entries_by_strategy.items()
    } or {"": [result.entries for result in run.results.values()]}
    return _histogram(series, [BLUE, AMBER], "entries read in a query", "queries")


def _histogram(
    series: Mapping[str, list[int]], colors: Iterable[str], x_title: str, y_title: str
) -> go.Figure:
    largest = max((value for values in series.values() for value in values), default=0)
    width = 1 + largest // _MOST_BARS
    figure, tallest = go.Figure(), 1
    for (name, values), color, pattern in zip(series.items(), colors, ("", "/"), strict=False):
        counts = Counter(value // width * width for value in values)
        tallest = max([tallest, *counts.values()])
        figure.add_bar(
            x=[start + (width - 1) / 2 for start in counts],
            y=list(counts.values()),
            customdata=[f"{s}" if width == 1 else f"{s} to {s + width - 1}" for s in counts],
            width=0.85 * width / len(series),
            name=name,
            marker={"color": color, "pattern_shape": pattern},
            hovertemplate=f"{x_title}: %{{customdata}}<br>{y_title}: %{{y}}<extra></extra>",
        )
    axis = {"fixedrange": True, "tickfont_size": 14, "title_font_size": 15}
    figure.update_xaxes(title_text=x_title, range=[-0.5, max(8, largest + width)], **axis)
    figure.update_yaxes(
        title_text=y_title, range=[0, 1.1 * tallest], dtick=1 if tallest < 8 else None, **axis
    )
    figure.update_layout(
        margin={"l": 0, "r": 4, "t": 8, "b": 0},
        showlegend=len(series) > 1,
        legend={"x": 1, "xanchor": "right", "y": 1, "font_size": 14},
        paper_bgcolor="rgba(0,0,0,0)",
        plot_bgcolor="rgba(0,0,0,0)",
    )
    return figure
