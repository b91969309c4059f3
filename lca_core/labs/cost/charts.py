"""The pictures of the lab on cost: a chart for each experiment, and a sketch of the idea."""

import math
from itertools import groupby
from statistics import median

from lca_core.chart import AMBER, BLUE, GRAY, GREEN, RED, VIOLET, Chart
from lca_core.engine.oracle import Oracle
from lca_core.instances.base import Graph
from lca_core.instances.generators import generate
from lca_core.labs.cost.experiments import family_of
from lca_core.labs.cost.judging import (
    BUILT_IN,
    NOT_CHECKED,
    OTHER_PROBLEM,
    PASSED,
    WORST_FIRST,
    WRONG,
)
from lca_core.labs.cost.race import BUDGET, DEGREES
from lca_core.labs.exhibit import Exhibit, Exhibits, column, interval, plain
from lca_core.labs.lab import Measured, Row
from lca_core.labs.sketch import Look, Sketch
from lca_core.options import Settings
from lca_core.scenes.costs import size
from lca_core.wording import count, listing, shorten

_RACER_COLORS = (BLUE, AMBER, VIOLET, GREEN, GRAY, RED)
_RACER_MARKS = ("circle", "diamond", "square", "triangle-up", "hexagon", "star", "cross")
_BALL_FORMULA = r"\text{entries in a ball} \approx d\,(d-1)^{r-1}"
_HOLLOW = f"A hollow mark has no answer: it FAILed, or was stopped after {BUDGET:,} units of work."
# A racer with one of these flags cannot win.
_FLAGS = {WRONG: ", ✗ wrong", OTHER_PROBLEM: ", other problem", NOT_CHECKED: ", not checked"}
_STANDINGS = {
    WRONG: "Wrong at each ✗, and so not ranked",
    OTHER_PROBLEM: "Not the true and false of an MIS, and so not ranked",
    NOT_CHECKED: "Too few answers to check, and so not ranked",
    PASSED: "No fault found",
}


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
    """Draw log n through the first point, since the theorems fix no constants."""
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


def _by_racer(measured: Measured) -> dict[str, list[Row]]:
    return {title: list(rows) for title, rows in groupby(measured.rows, lambda row: row["racer"])}


def _standing(rows: list[Row]) -> str:
    """The verdict on a racer, which is the worst one on any answer that could be checked."""
    return str(min(column(rows, "check"), key=WORST_FIRST.index))


def _label(rows: list[Row]) -> str:
    return plain(shorten(rows[0]["racer"], 40)) + _FLAGS.get(_standing(rows), "")


def _competes(rows: list[Row]) -> bool:
    return _standing(rows) not in _FLAGS


def _checks(racers: dict[str, list[Row]]) -> str:
    """What was checked of the plug-ins' answers, and what could not be."""
    standings = {title: _standing(rows) for title, rows in racers.items()}
    if set(standings.values()) == {BUILT_IN}:
        return ""
    text = " Only plug-ins are checked, each answer against those of its neighbors."
    for standing, words in _STANDINGS.items():
        if titles := [title for title, own in standings.items() if own == standing]:
            text += f" {words}: {_quoted(titles)}"
            if standing == WRONG:
                fault = next(filter(None, column(racers[titles[0]], "fault")))
                text += f" ({shorten(fault, 80)})"
            text += "."
    passed = (rows for title, rows in racers.items() if standings[title] == PASSED)
    if left := sum(sum(column(rows, "unchecked")) for rows in passed):
        text += f" Of their queries, {left:,} could not be checked."
    return text


def _draw_racer(
    chart: Chart, place: int, rows: list[Row], at: list[float], is_across: bool
) -> None:
    entries = [max(1, row["entries"]) for row in rows]
    x, y = (entries, at) if is_across else (at, entries)
    name, color = _label(rows), _RACER_COLORS[place % len(_RACER_COLORS)]
    chart.points(name, x, y, color, links=column(rows, "link"), joined=not is_across)
    symbol = _RACER_MARKS[place % len(_RACER_MARKS)]
    marks = chart.figure.data[-1]
    marks.marker.symbol = [
        "x" if row["check"] == WRONG else symbol + "-open" * (row["outcome"] != "answered")
        for row in rows
    ]
    cost = "%{x}" if is_across else "d = %{x}: %{y}"
    marks.hovertemplate = f"{cost} entries<br><b>Click to watch this query</b><extra></extra>"


def _any_hollow(measured: Measured) -> str:
    return f" {_HOLLOW}" * any(row["outcome"] != "answered" for row in measured.rows)


def _race(measured: Measured, settings: Settings) -> Exhibit:
    chart, racers = Chart("Entries read in a query", "", log_x=True), _by_racer(measured)
    for place, rows in enumerate(racers.values()):
        spread = [place + 0.6 * (number / (len(rows) - 1) - 0.5) for number in range(len(rows))]
        _draw_racer(chart, place, rows, spread, is_across=True)
    titles = [_label(rows).replace(", ", ",<br>") for rows in racers.values()]
    chart.figure.update_yaxes(
        tickvals=list(range(len(racers))), ticktext=titles, autorange="reversed", zeroline=False
    )
    chart.figure.update_layout(showlegend=False)
    medians = {
        title: median(r["entries"] if r["outcome"] == "answered" else float("inf") for r in rows)
        for title, rows in racers.items()
        if _competes(rows)
    }
    notice = "Each mark is a query, and all racers get the same vertices."
    if (least := min(medians.values(), default=math.inf)) < float("inf"):
        notice += f" The lowest median is {least:,.10g} entries, for {_leaders(medians)}."
    return Exhibit(chart.figure, _BALL_FORMULA, notice + _checks(racers) + _any_hollow(measured))


def _race_by_degree(measured: Measured, settings: Settings) -> Exhibit:
    chart = Chart("Degree (d)", "Entries read, median query", log_x=True, log_y=True)
    chart.figure.update_xaxes(tickvals=DEGREES, dtick=None)
    racers = _by_racer(measured)
    for place, rows in enumerate(racers.values()):
        _draw_racer(chart, place, rows, column(rows, "d"), is_across=False)
    last = [row for row in measured.rows if (row["d"], row["outcome"]) == (DEGREES[-1], "answered")]
    notice = "The graphs look random, and have up to 1.7 billion vertices."
    if costs := {row["racer"]: row["entries"] for row in last if _competes(racers[row["racer"]])}:
        least = count(min(costs.values()), "entry")
        notice += f" At d = {DEGREES[-1]}, the lowest median is {least}, for {_leaders(costs)}."
    return Exhibit(chart.figure, _BALL_FORMULA, notice + _checks(racers) + _any_hollow(measured))


def _leaders(costs: dict[str, float]) -> str:
    least = min(costs.values())
    return _quoted([title for title, cost in costs.items() if cost == least])


def _quoted(titles: list[str]) -> str:
    return listing(f"“{shorten(title, 40)}”" for title in titles)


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
    "race": _race,
    "race-by-degree": _race_by_degree,
}

IDEA = (
    "A query reads only a patch around its vertex, so on average it costs no more in a huge graph "
    "than in a small one."
)
_SIDES, _CELL, _SEED = (10, 20), 5.4, 0


def idea_picture() -> str:
    """What a query reads, in a small torus and in a larger one."""
    sketch, read = Sketch(), []
    for x, side in zip((72, 222), _SIDES, strict=True):
        middle = side // 2 * (side + 1)
        torus = generate(f"torus:side={side}")
        trace = Oracle("greedy-mis", torus, _SEED).ask(middle, record=True).trace
        assert trace and isinstance(torus, Graph)
        probed = (v for event in trace.events for v in event.probed_vertices)
        looks: dict[int, Look] = {u: "strong" for v in probed for u in torus.neighbors(v)}
        looks[middle] = "warm"
        sketch.words((x, 9), f"{side**2} vertices")
        sketch.cells((x - side * _CELL / 2, 73 - side * _CELL / 2), side, _CELL, looks)
        read.append(len(looks))
    return sketch.svg(f"Two real queries: they see {read[0]} and {read[1]} vertices.")
