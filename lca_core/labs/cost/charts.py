"""The charts of the lab on the cost of a query."""

import math

from lca_core.chart import AMBER, GRAY, RED, Chart
from lca_core.labs.cost import race_charts
from lca_core.labs.cost.experiments import family_of
from lca_core.labs.exhibit import Exhibit, Exhibits, column, interval
from lca_core.labs.lab import Measured, Row
from lca_core.options import Settings
from lca_core.scenes.costs import size


def _chart(y: str, log_y: bool = False) -> Chart:
    chart = Chart("Vertices (n)", y, log_x=True, log_y=log_y)
    chart.figure.update_xaxes(dtick=2, minexponent=0)
    chart.figure.update_yaxes(rangemode="tozero")
    return chart


def _draw_costs(
    chart: Chart, rows: list[Row], name: str, mean: str = "Mean", most: str = "costliest"
) -> None:
    sizes = column(rows, "vertices")
    links = column(rows, "link" if most == "costliest" else f"{most}_link")
    chart.points(mean, sizes, column(rows, name), **interval(rows, name), joined=True)
    chart.points("Costliest query (click)", sizes, column(rows, most), RED, links=links)


def _draw_growth(chart: Chart, rows: list[Row], first: float) -> None:
    """A yardstick from the first point: the theorems fix no constants."""
    sizes = column(rows, "vertices")
    grown = [first * math.log(n, sizes[0]) for n in sizes]
    chart.theory("If the mean grew like log n", sizes, grown, dash="dash")


def _probes(measured: Measured, settings: Settings) -> Exhibit:
    rows, first, last = measured.rows, measured.rows[0], measured.rows[-1]
    chart = _chart("Entries read in a query")
    _draw_growth(chart, rows, first["entries"])
    _draw_costs(chart, rows, "entries", most="most_entries")
    notice = (
        f"On {family_of(settings).title}, a query reads {first['entries']:.1f} entries among "
        f"{first['vertices']:,} vertices and {last['entries']:.1f} among a trillion. This mean "
        "depends on the neighborhood, not on n; the theorems' log n covers the worst of all n "
        "queries."
    )
    formula = (
        r"\mathbb{E}[\text{entries}] = O(1), \qquad "
        r"\max_x\ \text{entries}(x) \le \mathrm{polylog}(n) \quad \text{with high probability}"
    )
    return Exhibit(chart.figure, formula, notice)


def _time(measured: Measured, settings: Settings) -> Exhibit:
    rows, first, last = measured.rows, measured.rows[0], measured.rows[-1]
    chart = _chart("Time of a query (ms)")
    _draw_growth(chart, rows, first["milliseconds"])
    _draw_costs(chart, rows, "milliseconds")
    notice = (
        f"A query takes {first['milliseconds']:.2f} ms among {first['vertices']:,} vertices and "
        f"{last['milliseconds']:.2f} ms among a trillion, where each coin reads a longer seed. "
        "Time is the one measurement that a seed does not reproduce: it depends on this computer "
        "and its load."
    )
    formula = (
        r"\text{time} \approx \text{random bits read} \times \text{time for a bit}"
        r" \le \mathrm{polylog}(n)"
    )
    return Exhibit(chart.figure, formula, notice)


def _memory(measured: Measured, settings: Settings) -> Exhibit:
    rows, last = measured.rows, measured.rows[-1]
    sizes = column(rows, "vertices")
    chart = _chart("Memory (bits)", log_y=True)
    chart.theory("A stored solution", sizes, column(rows, "stored_bits"), GRAY, "dot")
    chart.theory("The seed", sizes, column(rows, "seed_bits"), AMBER)
    _draw_costs(chart, rows, "working_bits", "Working memory, mean")
    chart.figure.update_yaxes(dtick=2, minexponent=0)
    pays = next(
        row["vertices"] for row in rows if row["seed_bits"] + row["costliest"] < row["stored_bits"]
    )
    notice = (
        f"Among a trillion vertices the seed takes {size(last['seed_bits'])} and the costliest "
        f"query {size(last['costliest'])} more, against {size(last['stored_bits'])} for a stored "
        f"solution. Of these sizes, {pays:,} vertices is the first at which the LCA needs less."
    )
    formula = (
        r"\text{seed} + \text{vertices seen} \times O(\log n) = \mathrm{polylog}(n)"
        r"\quad \text{against at least } n \text{ bits}"
    )
    return Exhibit(chart.figure, formula, notice)


def _failures(measured: Measured, settings: Settings) -> Exhibit:
    rows = measured.rows
    sizes = column(rows, "vertices")
    chart = _chart("Share of queries that FAIL")
    fine = [10 ** (step / 10) for step in range(20, 121)]
    chart.theory("1/n", fine, [1 / n for n in fine])
    chart.points("Measured", sizes, column(rows, "share"), **interval(rows, "share"))
    if failed := [row for row in rows if row["link"]]:
        places = column(failed, "vertices"), column(failed, "share")
        chart.points("A query that FAILs (click)", *places, RED, links=column(failed, "link"))
        verdict = "A FAIL is never a wrong answer: the query stops at a limit and says which."
    else:
        verdict = (
            f"That only shows a rate below {rows[0]['share_high']:.1%} at each size: these "
            "samples cannot confirm 1/n. Lower the budget to see queries FAIL."
        )
    chart.figure.update_yaxes(tickformat=".2~%")
    chart.figure.update_traces(cliponaxis=False)  # most shares are 0
    notice = (
        f"On {family_of(settings).title}, {sum(column(rows, 'failed')):,} of "
        f"{len(rows) * settings['queries']:,} queries FAIL with a work budget of "
        f"{settings['budget']:,}. {verdict}"
    )
    formula = (
        r"\Pr[\text{FAIL}] \le 1/n \quad \text{inside the theorems,} "
        r"\quad \text{whose limits grow with } n"
    )
    return Exhibit(chart.figure, formula, notice)


SYMBOLS = {
    r"\text{entries}": "the neighbors that a query reads, one by one",
    r"\max_x": "the most over all vertices",
    r"\text{entries in a ball}": "what the plain ball reads",
    "d": "the degree",
    "r": "the radius that decides the vertex",
    "x": "the vertex asked",
    "n": "the number of vertices",
    r"\text{FAIL}": "a query gives up at a limit",
}
EXHIBITS: Exhibits = {
    "probes": _probes,
    "time": _time,
    "memory": _memory,
    "failures": _failures,
    "race": race_charts.on_one_graph,
    "race-by-degree": race_charts.as_d_grows,
}
