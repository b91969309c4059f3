"""The earlier LCA for coloring, which takes vertices as they are asked and remembers them.

Rubinfeld, Tamir, Vardi and Xie, "Fast Local Computation Algorithms", ICS 2011, as section 5.1
of the later paper describes it. Coins, thresholds and limits are an oracle's, so that the two
differ only in the order of coloring and in what they keep.
"""

import sys

from lca_core.engine.oracle import Oracle
from lca_core.engine.query import Fail, Query
from lca_core.instances.probes import Probes
from lca_core.problems.coloring.algorithm import RULES
from lca_core.problems.three_phase.algorithm import phase2, treat
from lca_core.problems.three_phase.assignment import Assignment
from lca_core.problems.three_phase.components import surviving_component
from lca_core.problems.three_phase.search import first_completion
from lca_core.randomness.tape import Tape
from lca_core.traces.events import State


class _Unranked(Tape):
    """There are no ranks, so Phase 2 goes by index."""

    def rank(self, vertex: int) -> int:
        return 0


class EarlierLca:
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
        """The colors that bear on a component: each attempt copies them, so not all there are."""
        first, probes = self._first, self._query.probes
        edges = {e for v in first.open_vertices(component) for e in probes.edges_of(v)}
        nearby = Assignment(self._query, RULES)
        for v in {v for e in edges for v in probes.vertices_of(e) if v in first.values}:
            nearby.assign(v, RULES.values.index(first.values[v]))
        return nearby


def _phase1(assignment: Assignment, vertex: int) -> None:
    treat(assignment, vertex, attempt=0)
