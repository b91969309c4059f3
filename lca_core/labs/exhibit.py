"""One experiment, ready to be shown: its chart, its formula, and what the symbols mean."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any

import plotly.graph_objects as go

from lca_core.chart import ease_clicks
from lca_core.labs.lab import Experiment, Lab, Measured, Row, part_of
from lca_core.options import Settings

Symbols = dict[str, str]  # LaTeX, and its meaning in plain words

_NOTATION = {
    r"\mathbb{E}": "the mean",
    r"\Pr": "the chance",
    "e": "2.718…",
    r"\pi": "3.141…",
    "O": "at most a constant times",
    r"\mathrm{poly}": "some power of",
    r"\mathrm{polylog}": "some power of the logarithm of",
    "!": "factorial, as in 3! = 3 · 2 · 1",
}


@dataclass(frozen=True)
class Exhibit:
    figure: go.Figure
    formula: str  # LaTeX; a narrow screen breaks it at each \quad and \qquad
    notice: str  # plain text: a sentence or two, true of these very numbers
    symbols: Symbols = field(default_factory=dict)  # of the formula, from its lab's SYMBOLS


Exhibits = dict[str, Callable[[Measured, Settings], Exhibit]]  # by the experiment's name


def exhibit(lab: Lab, experiment: Experiment, measured: Measured, settings: Settings) -> Exhibit:
    """Draw what an experiment measured."""
    charts = part_of(lab.name, "charts")
    shown: Exhibit = charts.EXHIBITS[experiment.name](measured, settings)
    ease_clicks(shown.figure)
    if measured.instance:
        title = shown.figure.layout.xaxis.title
        title.text = f"{title.text}<br>on {plain(measured.instance)}"
    return replace(shown, symbols=_defined_in(shown.formula, charts.SYMBOLS))


def plain(text: str) -> str:
    """A user's text for plotly, which reads tags but knows no entity for a quotation mark."""
    return escape(text, quote=False)


def column(rows: list[Row], name: str) -> list[Any]:
    return [row[name] for row in rows]


def interval(rows: list[Row], name: str) -> dict[str, Any]:
    """The error bars of a column, as a chart takes them."""
    return {"low": column(rows, f"{name}_low"), "high": column(rows, f"{name}_high")}


def _defined_in(formula: str, symbols: Symbols) -> Symbols:
    """The symbols that the formula uses, in the order of reading."""
    known = _NOTATION | symbols
    longest_first = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    tokens = re.findall(rf"{longest_first}|\\text{{[^}}]*}}|\\[a-zA-Z]+", formula)
    return {token: known[token] for token in tokens if token in known}
