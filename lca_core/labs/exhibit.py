"""One experiment, ready to be shown."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import plotly.graph_objects as go

from lca_core.chart import ease_clicks
from lca_core.labs.catalog import part_of
from lca_core.labs.lab import Experiment, Lab, Measured, Row
from lca_core.labs.symbols import Symbols, defined_in
from lca_core.options import Settings


@dataclass(frozen=True)
class Exhibit:
    figure: go.Figure
    formula: str  # LaTeX; a narrow screen breaks it at each \quad and \qquad
    notice: str  # plain text: a sentence or two, true of these very numbers
    symbols: Symbols = field(default_factory=dict)  # of the formula, from its lab's SYMBOLS


Exhibits = dict[str, Callable[[Measured, Settings], Exhibit]]  # by the experiment's name


def exhibit(lab: Lab, experiment: Experiment, measured: Measured, settings: Settings) -> Exhibit:
    charts = part_of(lab.name, "charts")
    shown: Exhibit = charts.EXHIBITS[experiment.name](measured, settings)
    ease_clicks(shown.figure)
    return replace(shown, symbols=defined_in(shown.formula, charts.SYMBOLS))


def column(rows: list[Row], name: str) -> list[Any]:
    return [row[name] for row in rows]


def interval(rows: list[Row], name: str) -> dict[str, Any]:
    """The error bars of a column, as a chart takes them."""
    return {"low": column(rows, f"{name}_low"), "high": column(rows, f"{name}_high")}
