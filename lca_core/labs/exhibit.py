"""One experiment, ready to be shown."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import plotly.graph_objects as go

from lca_core.chart import ease_clicks
from lca_core.labs.lab import Experiment, Lab, Measured, Row
from lca_core.options import Settings


@dataclass(frozen=True)
class Exhibit:
    figure: go.Figure
    formula: str  # LaTeX, one line
    notice: str  # plain text: a sentence or two, true of these very numbers


Exhibits = dict[str, Callable[[Measured, Settings], Exhibit]]  # by the experiment's name


def exhibit(lab: Lab, experiment: Experiment, measured: Measured, settings: Settings) -> Exhibit:
    exhibits: Exhibits = import_module(
        f"{__package__}.{lab.name.replace('-', '_')}.charts"
    ).EXHIBITS
    shown = exhibits[experiment.name](measured, settings)
    ease_clicks(shown.figure)
    return shown


def column(rows: list[Row], name: str) -> list[Any]:
    return [row[name] for row in rows]


def interval(rows: list[Row], name: str) -> dict[str, Any]:
    """The error bars of a column, as a chart takes them."""
    return {"low": column(rows, f"{name}_low"), "high": column(rows, f"{name}_high")}
