"""The charts of the race."""

from html import escape
from itertools import groupby
from statistics import median

from lca_core.chart import AMBER, BLUE, GRAY, GREEN, RED, VIOLET, Chart
from lca_core.labs.cost.race import BUDGET, DEGREES
from lca_core.labs.exhibit import Exhibit, column
from lca_core.labs.lab import Measured, Row
from lca_core.options import Settings
from lca_core.wording import count, listing, shorten

_COLORS = (BLUE, AMBER, VIOLET, GREEN, GRAY, RED)
_SYMBOLS = ("circle", "diamond", "square", "triangle-up", "hexagon", "star", "cross")
_FORMULA = r"\text{entries in a ball} \approx d\,(d-1)^{r-1}"
_HOLLOW = f"A hollow mark has no answer: it FAILed, or was stopped after {BUDGET:,} units of work."


def _by_racer(measured: Measured) -> dict[str, list[Row]]:
    return {title: list(rows) for title, rows in groupby(measured.rows, lambda row: row["racer"])}


def _draw(chart: Chart, place: int, rows: list[Row], at: list[float], is_across: bool) -> None:
    entries = [max(1, row["entries"]) for row in rows]
    x, y = (entries, at) if is_across else (at, entries)
    name, color = escape(shorten(rows[0]["racer"], 40)), _COLORS[place % len(_COLORS)]
    chart.points(name, x, y, color, links=column(rows, "link"), joined=not is_across)
    symbol = _SYMBOLS[place % len(_SYMBOLS)]
    marks = chart.figure.data[-1]
    marks.marker.symbol = [symbol + "-open" * (row["outcome"] != "answered") for row in rows]
    cost = "%{x}" if is_across else "d = %{x}: %{y}"
    marks.hovertemplate = f"{cost} entries<br><b>Click to watch this query</b><extra></extra>"


def _any_hollow(measured: Measured) -> str:
    return f" {_HOLLOW}" * any(row["outcome"] != "answered" for row in measured.rows)


def on_one_graph(measured: Measured, settings: Settings) -> Exhibit:
    chart, racers = Chart("Entries read in a query", "", log_x=True), _by_racer(measured)
    for place, rows in enumerate(racers.values()):
        spread = [place + 0.6 * (number / (len(rows) - 1) - 0.5) for number in range(len(rows))]
        _draw(chart, place, rows, spread, is_across=True)
    titles = [escape(shorten(title, 40)).replace(", ", ",<br>") for title in racers]
    chart.figure.update_yaxes(
        tickvals=list(range(len(racers))), ticktext=titles, autorange="reversed", zeroline=False
    )
    chart.figure.update_layout(showlegend=False)
    medians = {
        title: median(r["entries"] if r["outcome"] == "answered" else float("inf") for r in rows)
        for title, rows in racers.items()
    }
    notice = "Each mark is a query, and all racers get the same vertices."
    if (least := min(medians.values())) < float("inf"):
        notice += f" The lowest median is {least:,.10g} entries, for {_leaders(medians)}."
    return Exhibit(chart.figure, _FORMULA, notice + _any_hollow(measured))


def as_d_grows(measured: Measured, settings: Settings) -> Exhibit:
    chart = Chart("Degree (d)", "Entries read, median query", log_x=True, log_y=True)
    chart.figure.update_xaxes(tickvals=DEGREES, dtick=None)
    for place, rows in enumerate(_by_racer(measured).values()):
        _draw(chart, place, rows, column(rows, "d"), is_across=False)
    last = [row for row in measured.rows if (row["d"], row["outcome"]) == (DEGREES[-1], "answered")]
    notice = "The graphs look random, and have up to 1.7 billion vertices."
    if costs := {row["racer"]: row["entries"] for row in last}:
        least = count(min(costs.values()), "entry")
        notice += f" At d = {DEGREES[-1]}, the lowest median is {least}, for {_leaders(costs)}."
    return Exhibit(chart.figure, _FORMULA, notice + _any_hollow(measured))


def _leaders(costs: dict[str, float]) -> str:
    least = min(costs.values())
    return listing(f"“{shorten(title, 40)}”" for title, cost in costs.items() if cost == least)
