"""The earlier LCA beside this one, asked the same questions in different orders.

The earlier one is from Rubinfeld, Tamir, Vardi and Xie, "Fast Local Computation Algorithms", ICS
2011, as section 5.1 of the later paper describes it.
"""

import sys

import numpy as np

from lca_core.engine.oracle import Oracle, memory_of
from lca_core.engine.query import Fail, Query
from lca_core.instances.generators import generate
from lca_core.instances.probes import Probes
from lca_core.labs.lab import Experiment, Lab, Measured, Run
from lca_core.links import Link
from lca_core.options import Option
from lca_core.problems.coloring.algorithm import RULES
from lca_core.problems.three_phase.algorithm import phase2, treat
from lca_core.problems.three_phase.assignment import Assignment
from lca_core.problems.three_phase.components import surviving_component
from lca_core.problems.three_phase.search import first_completion
from lca_core.randomness.tape import Tape
from lca_core.traces.events import State

SMALL_GRID = "grid:rows=3,columns=5,k=6"  # few enough vertices to show each one
_SMALL_N = generate(SMALL_GRID).n
_READINGS = 30


class _Unranked(Tape):
    """There are no ranks, so Phase 2 goes by index."""

    def rank(self, vertex: int) -> int:
        return 0


class EarlierLca:
    """The earlier LCA for coloring, which takes vertices as they are asked and remembers them.

    Its coins, thresholds and limits are an oracle's, so that the two algorithms differ only in the
    order of coloring and in what they keep.
    """

    def __init__(self, oracle: Oracle) -> None:
        # One `Query` lasts for all questions, so a budget for a single one does not apply.
        settings = oracle.settings | {"budget": sys.maxsize}
        self._query = Query(Probes(oracle.instance, 0), _Unranked(oracle.seed), settings, None)
        self._first = Assignment(self._query, RULES)
        self._later_colors: dict[int, State] = {}
        self._pieces: dict[int, tuple[Assignment, list[int]]] = {}  # of vertices frozen twice

    @property
    def remembered(self) -> int:
        """How many vertices have a stored color, or are stored as frozen."""
        return len(self._first.values) + len(self._first.frozen)

    def ask(self, x: int) -> State | None:
        """The color of x, or None for a FAIL."""
        if x not in self._first:
            _phase1(self._first, x)
        if x in self._first.values:
            return self._first.values[x]
        try:
            if x not in self._later_colors and x not in self._pieces:
                self._phase2(x)
            if x not in self._later_colors:
                self._later_colors |= first_completion(*self._pieces[x])
        except Fail:
            return None
        return self._later_colors[x]

    def _phase2(self, x: int) -> None:
        # The search treats each new vertex that it meets, ahead of that vertex's own query.
        component, found = surviving_component(self._first, x, _phase1)
        second, pieces = phase2(self._around(component), component, found)
        self._later_colors |= second.values
        for piece in pieces:
            self._pieces |= dict.fromkeys(second.open_vertices(piece), (second, piece))

    def _around(self, component: list[int]) -> Assignment:
        """Only the colors that bear on a component, since each attempt copies them."""
        first, probes = self._first, self._query.probes
        edges = {e for v in first.open_vertices(component) for e in probes.edges_of(v)}
        nearby = Assignment(self._query, RULES)
        for v in {v for e in edges for v in probes.vertices_of(e) if v in first.values}:
            nearby.assign(v, RULES.values.index(first.values[v]))
        return nearby


def _phase1(assignment: Assignment, vertex: int) -> None:
    treat(assignment, vertex, attempt=0)


def _order(run: Run, n: int) -> list[int]:
    if run.settings["order"] == "shuffled":
        return list(map(int, run.generator("order").permutation(n)))
    return sorted(range(n), reverse=run.settings["order"] == "descending")


def _answers(run: Run) -> Measured:
    oracle = Oracle("coloring", generate(SMALL_GRID), run.seed)
    ascending, order = list(range(_SMALL_N)), _order(run, _SMALL_N)
    start = order.index(run.settings["first"])
    order = order[start:] + order[:start]

    colorings = {}
    for place, (suffix, asked) in enumerate((("ascending", ascending), ("reordered", order))):
        earlier = EarlierLca(oracle)
        colorings[f"earlier_{suffix}"] = {v: earlier.ask(v) for v in asked}
        colorings[f"ours_{suffix}"] = {
            v: oracle.ask(v).answer for v in run.part(place, 2).each(asked)
        }
    rows = [
        {
            "vertex": v,
            "turn": order.index(v) + 1,
            **{name: colors[v] or "FAIL" for name, colors in colorings.items()},
            "link": str(Link("coloring", SMALL_GRID, run.seed, vertex=str(v))),
        }
        for v in ascending
    ]
    facts = {
        f"{lca}_changed": sum(row[f"{lca}_ascending"] != row[f"{lca}_reordered"] for row in rows)
        for lca in ("earlier", "ours")
    }
    answered = ({v: c for v, c in colors.items() if c} for colors in colorings.values())
    violated = sum(len(oracle.violations(colors)) for colors in answered)
    return Measured(rows, facts | {"violated_edges": violated}, SMALL_GRID)


def _memory(run: Run) -> Measured:
    source = f"grid:side={run.settings['side']},k=6"
    oracle = Oracle("coloring", generate(source), run.seed)
    n, memory, earlier = oracle.instance.n, memory_of(oracle), EarlierLca(oracle)
    per_stored_vertex = memory.per_seen_vertex - oracle.seed.rank_bits
    readings = set(np.linspace(1, n, _READINGS).round().tolist())
    rows = []
    for asked, v in enumerate(run.each(_order(run, n)), 1):
        earlier.ask(v)
        if asked in readings:  # ours keeps nothing, so the queries in between cannot affect it
            rows.append(
                {
                    "queries": asked,
                    "earlier_vertices": earlier.remembered,
                    "earlier_bits": earlier.remembered * per_stored_vertex,
                    "ours_bits": memory.seed + oracle.ask(v).seen * memory.per_seen_vertex,
                    "link": str(Link("coloring", source, run.seed, vertex=str(v))),
                }
            )
    return Measured(rows, {"seed_bits": memory.seed}, source)


LAB = Lab(
    name="order-matters",
    question="What did this paper fix?",
    options=(
        Option(
            "order",
            "Order of the queries",
            default="descending",
            choices=("ascending", "descending", "shuffled"),
        ),
        Option(
            "first",
            "Vertex asked first",
            "The order begins here and wraps around.",
            default=_SMALL_N - 1,
            least=0,
            most=_SMALL_N - 1,
        ),
        Option("side", "Side of the grid", "In edges of 6 vertices.", 30, least=3, most=200),
    ),
    stops={"first": range(_SMALL_N), "side": (5, 10, 20, 30, 50, 100, 200)},
    experiments=(
        Experiment("answers", "Answers", ("order", "first"), _answers, lambda settings: 0.3),
        Experiment(
            "memory",
            "Memory",
            ("order", "side"),
            _memory,
            lambda settings: 0.1 + 5e-4 * settings["side"] ** 2,
        ),
    ),
)
