"""The pictures of the lab on shattering: a chart for each experiment, and a sketch of the idea."""

import math

import numpy as np

from lca_core.chart import AMBER, BLUE, GRAY, GREEN, RED, VIOLET, Chart
from lca_core.engine.oracle import Oracle
from lca_core.instances.generators import generate
from lca_core.labs.exhibit import Exhibit, Exhibits, column, interval
from lca_core.labs.lab import Measured, Row
from lca_core.labs.shattering.experiments import K3
from lca_core.labs.shattering.whole_torus import WholeTape, WholeTorus, luby_survivors
from lca_core.labs.sketch import Sketch
from lca_core.options import Settings
from lca_core.progress import check_in
from lca_core.wording import count


def _chart(rows: list[Row], unit: str, largest: str, axis: str) -> tuple[Chart, bool]:
    """An empty chart, and whether a component is so large that it needs a log axis."""
    is_giant = rows[-1][largest] > rows[-1][unit] / 4
    chart = Chart(axis, f"Largest component ({unit})", log_x=True, log_y=is_giant)
    sizes = column(rows, unit)
    chart.figure.update_xaxes(tickvals=sizes, ticktext=[f"{size:,}" for size in sizes])
    if is_giant:
        chart.theory("The whole torus", sizes, sizes, GRAY, "dot")
    else:
        chart.figure.update_yaxes(rangemode="tozero")
    return chart, is_giant


def _log_fit(sizes: list[int], means: list[float]) -> list[float | None]:
    """Fit a + b log n. The proofs fix the shape of the curve, but no useful constants."""
    logs = np.log2(sizes)
    return [float(y) if y >= 0 else None for y in np.polyval(np.polyfit(logs, means, 1), logs)]


def _mark_worst(chart: Chart, name: str, rows: list[Row], unit: str) -> None:
    if met := [row for row in rows if row["link"]]:
        chart.points(name, column(met, unit), column(met, "worst"), RED, links=column(met, "link"))


def _coloring(measured: Measured, settings: Settings) -> Exhibit:
    rows, last = measured.rows, measured.rows[-1]
    edges = column(rows, "edges")
    chart, _ = _chart(rows, "edges", "phase1", "Edges in the torus (N)")
    if any(row["worst"] > row["max_component"] / 2 for row in rows):
        chart.theory("FAIL above", edges, column(rows, "max_component"))
    else:  # that limit is so far up that it would flatten the measurements
        chart.theory("Fit: a + b log N", edges, _log_fit(edges, column(rows, "phase1")))
    chart.theory("Phase 2's goal", edges, column(rows, "max_residual"), GREEN, "dash")
    for name, title, color in (
        ("phase1", "After Phase 1", BLUE),
        ("phase2", "After Phase 2", GREEN),
    ):
        chart.points(title, edges, column(rows, name), color, **interval(rows, name), joined=True)
    _mark_worst(chart, "Largest of any seed (click)", rows, "edges")

    found = (
        f"Of {last['edges']:,} edges {last['surviving_share']:.1%} survive Phase 1, and their "
        f"largest component averages {last['phase1']:,.1f} edges. "
    )
    if last["failed_trials"]:
        found += (
            f"For {last['failed_trials']} of {settings['trials']} seeds Phase 2 FAILs on a "
            "component, which then stays whole: raise k₁."
        )
    else:
        found += f"After Phase 2 the largest component averages {last['phase2']:.1f}."
    k = settings["k1"] + settings["k2"] + K3
    formula = (
        r"\text{largest component:} \quad "
        r"N \xrightarrow{\text{Phase 1}} O(\log N) \xrightarrow{\text{Phase 2}} O(\log\log N)"
        rf"\quad \text{{proved for }} k \ge 33 \text{{; here }} k = {k},\ d = 4"
    )
    return Exhibit(chart.figure, formula, found)


def _mis(measured: Measured, settings: Settings) -> Exhibit:
    rows, last = measured.rows, measured.rows[-1]
    sizes = column(rows, "vertices")
    chart, is_giant = _chart(rows, "vertices", "mis_b", "Vertices in the torus (n)")
    if not is_giant:
        chart.theory("Fit: a + b log n", sizes, _log_fit(sizes, column(rows, "mis_b")))
    for name, color in (("mis_b", VIOLET), ("mis", BLUE)):
        means = column(rows, name)
        chart.points(name.upper(), sizes, means, color, **interval(rows, name), joined=True)
    _mark_worst(chart, "Largest of any seed in MIS (click)", rows, "vertices")
    verdict = (
        "That is too few rounds to shatter MIS_B."
        if is_giant
        else "The proof bounds MIS_B, which deletes no neighbors and so leaves at least as much."
    )
    notice = (
        f"After {count(settings['rounds'], 'round')} on {last['vertices']:,} vertices, the largest "
        f"component averages {last['mis']:,.1f} vertices in MIS and {last['mis_b']:,.1f} in MIS_B. "
        f"{verdict}"
    )
    formula = (
        r"\text{largest component:} \quad "
        r"\text{in }\text{MIS} \le \text{in }\text{MIS}_B \le \mathrm{poly}(d) \log n"
        r"\quad \text{after } 20\,d \log d = 160 \text{ rounds}"
    )
    return Exhibit(chart.figure, formula, notice)


def _survivors(measured: Measured, settings: Settings) -> Exhibit:
    rows, last = measured.rows, measured.rows[-1]
    rounds = column(rows, "round")
    chart = Chart("Rounds (r)", "Share of vertices undecided")
    chart.theory("MIS_B, exactly", [0, *rounds], [1, *column(rows, "mis_b_exact")], AMBER)
    for name, color in (("mis_b", VIOLET), ("mis", BLUE)):
        chart.points(name.upper(), rounds, column(rows, name), color, **interval(rows, name))
    chart.figure.update_yaxes(tickformat=".0%", range=[-0.03, 1.03])
    chart.figure.update_xaxes(dtick=math.ceil(len(rows) / 16))
    notice = (
        f"After {count(last['round'], 'round')}, {last['mis']:.1%} of vertices survive MIS and "
        f"{last['mis_b']:.1%} survive MIS_B (exactly: {last['mis_b_exact']:.1%}). On the same "
        f"coins, {count(measured.facts['survived_only_mis'], 'vertex')} survived MIS but not "
        "MIS_B, which is why the proof may study the simpler one."
    )
    formula = (
        r"\Pr[v \text{ survives }\text{MIS}] \le \Pr[v \text{ survives }\text{MIS}_B] = "
        r"\bigl(1 - p\,(1-p)^d\bigr)^r, \quad p = \tfrac18,\ d = 4"
    )
    return Exhibit(chart.figure, formula, notice)


SYMBOLS = {
    "N": "the edges in the torus",
    "n": "the vertices in the torus",
    "k": "the vertices in an edge",
    "d": "the neighbors of each in the torus",
    r"\text{MIS}_B": "the same rounds, but a chosen vertex settles no neighbors",
    r"\text{MIS}": "Luby's rounds for a maximal independent set",
    "v": "a vertex",
    "p": "the chance of heads",
    "r": "the rounds",
}
EXHIBITS: Exhibits = {"coloring": _coloring, "mis": _mis, "survivors": _survivors}

IDEA = (
    "Rounds of coin flips (Phase 1) settle most vertices, and the rest fall into small separate "
    "groups, called components."
)
_SIDE, _ROUNDS = 14, (1, 6)
_SEED = 6  # no small component wraps around, so each can be counted


def idea_picture() -> str:
    """What shattering is: one small torus after few rounds and after more."""
    torus, oracle = WholeTorus(_SIDE), Oracle("mis", generate(f"torus:side={_SIDE}"), _SEED)
    tape = WholeTape(oracle.seed.space, torus.size, check_in)
    left = [undecided for undecided, _ in luby_survivors(torus, tape, oracle.seed, _ROUNDS[-1])]
    sketch, largest = Sketch(), []
    for x, rounds in zip((24, 181), _ROUNDS, strict=True):
        alive = left[rounds - 1]
        sketch.words((x + 52, 9), f"left after {count(rounds, 'round')}")
        sketch.cells((x, 21), _SIDE, 7.5, dict.fromkeys(map(int, np.flatnonzero(alive)), "strong"))
        largest.append(torus.components(alive)[1].max())
    sketch.words((155, 73), "→")
    return sketch.svg(f"The largest component shrinks from {largest[0]} to {largest[1]}.")
