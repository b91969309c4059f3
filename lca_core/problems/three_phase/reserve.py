"""Phases 2 and 3 under the option `reserve`, which is not in the paper.

With a reserve, an edge is dangerous when only so many of its vertices are still open. That suits
edges of uneven size, but a component can then hold thousands of edges. So Phase 2 never FAILs,
and Phase 3 follows forced values, where plain backtracking would never finish.
"""

from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

from lca_core.engine.query import HEAVY_STEP, OUT_OF_BUDGET, Fail
from lca_core.options import Settings
from lca_core.problems.three_phase import notes
from lca_core.problems.three_phase.algorithm import PAPER, Phases, Pieces, phase1, treat_again
from lca_core.problems.three_phase.assignment import SETTLED, Assignment
from lca_core.problems.three_phase.search import no_completion
from lca_core.traces.events import State


def phases_under(settings: Settings) -> Phases:
    """Return the phases that a run with these settings takes: the reserve's, or the paper's."""
    return Phases(phase1, phase2, first_completion) if "reserve" in settings else PAPER


def phase2(first: Assignment, component: list[int], cause: int) -> tuple[Assignment, Pieces]:
    """An attempt is good if all its pieces are small and can be completed.

    If no attempt is good, the component stays as Phase 1 left it, and is one piece.
    """
    settings = first.query.settings
    for attempt in range(1, settings["attempts"] + 1):
        second, pieces = treat_again(first, component, attempt, cause)
        is_small = all(len(piece) <= settings["max_residual"] for piece in pieces)
        stuck = _stuck(second, pieces) if is_small else []
        cause = notes.verdict(first, component, attempt, pieces, is_small and not stuck, stuck)
        if is_small and not stuck:
            return second, pieces
    notes.whole(first, component, cause)
    return first, [sorted(component)]


def _stuck(second: Assignment, pieces: Pieces) -> list[int]:
    """Return edges that no completion settles together, if one of the pieces has such edges."""
    try:
        with second.query.unrecorded():
            for piece in pieces:
                first_completion(second, piece)
    except Fail as fail:
        if fail.kind == OUT_OF_BUDGET:
            raise
        return fail.edges
    return []


def first_completion(fixed: Assignment, edges: list[int]) -> dict[int, State]:
    """Values for the open vertices of `edges` that settle them all: the first such, by index.

    A free choice takes the first value, and every other value follows from the choices before
    it. So no earlier completion is ever passed over.
    """
    search = _Search(fixed, edges)
    notes.search_starts(fixed, search.order, edges)
    while move := search.next_move():
        lost = search.give(*move)
        while lost is not None:
            lost = search.give(*search.go_back(lost))
    notes.search_ends(fixed, edges)
    return {v: fixed.rules.values[coin] for v, coin in search.coins.items()}


class _Grounds(NamedTuple):
    """What a value follows from, as two sets of bits."""

    choices: int = 0  # free choices, by their place in the trail
    edges: int = 0  # by their place in the piece


# A vertex, its coin, the grounds for that coin, and the edge that forces it if one does.
_Move = tuple[int, int, _Grounds, int | None]


class _Search:
    def __init__(self, fixed: Assignment, edges: list[int]) -> None:
        self._fixed, self._edges = fixed, edges
        self._query, self._probes, self._rules = fixed.query, fixed.query.probes, fixed.rules
        self.order = sorted(fixed.open_vertices(edges))
        self.coins: dict[int, int] = {}  # the trail: in the order given
        self._grounds: dict[int, _Grounds] = {}
        self._place = {e: place for place, e in enumerate(edges)}
        self._open_in = {e: sorted(fixed.open_vertices([e])) for e in edges}
        self._marks = {e: [fixed.marks(e)] for e in edges}  # one more after each value
        self._edges_of: dict[int, list[int]] = {v: [] for v in self.order}
        for e, members in self._open_in.items():
            for v in members:
                self._edges_of[v].append(e)
        self._tight = deque(e for e in edges if self._left(e) == 1)
        self._first_free = 0
        self._query.spend(sum(map(len, self._open_in.values())))

    def next_move(self) -> _Move | None:
        while self._tight:
            e = self._tight.popleft()
            if self._left(e) == 1 and not self._is_settled(e):
                v = next(u for u in self._open_in[e] if u not in self.coins)
                coin = self._marks[e][-1] | self._rules.mark(self._probes, e, v, 1) == SETTLED
                return v, int(coin), self._because_of(e), e
        while self._first_free < len(self.order):
            if (v := self.order[self._first_free]) not in self.coins:
                return v, 0, _Grounds(choices=1 << len(self.coins)), None
            self._first_free += 1
        return None

    def give(self, v: int, coin: int, grounds: _Grounds, forcing: int | None) -> int | None:
        """Give v its coin, and return an edge that is then full and unsettled, if there is one."""
        own = self._edges_of[v]
        self._query.spend(HEAVY_STEP + len(own))
        self.coins[v], self._grounds[v] = coin, grounds
        for e in own:
            self._marks[e].append(self._marks[e][-1] | self._rules.mark(self._probes, e, v, coin))
        waiting = [e for e in own if not self._is_settled(e)]
        self._tight += (e for e in waiting if self._left(e) == 1)
        lost = [e for e in waiting if not self._left(e)]
        notes.tried(self._fixed, v, coin, self._standing(own), lost, forcing)
        return lost[0] if lost else None

    def go_back(self, lost: int) -> _Move:
        """Undo all since the latest free choice behind a lost edge, and reverse that choice."""
        choices, edges = self._because_of(lost)
        if not choices:
            at_fault = {e for e, place in self._place.items() if edges >> place & 1}
            raise no_completion(self._fixed, self._edges, at_fault)
        latest, undone = choices.bit_length() - 1, []
        while len(self.coins) > latest:
            undone.append(self.coins.popitem()[0])
            for e in self._edges_of[undone[-1]]:
                self._marks[e].pop()
        self._query.spend(len(undone))
        self._tight.clear()  # a free choice is made only when nothing is forced
        self._first_free = self.order.index(undone[-1], 0, self._first_free + 1)
        reopened = self._standing(e for u in undone for e in self._edges_of[u])
        notes.back(self._fixed, undone[0], undone[-1], undone, reopened)
        return undone[-1], 1, _Grounds(choices ^ 1 << latest, edges), None

    def _because_of(self, e: int) -> _Grounds:
        choices, edges = 0, 1 << self._place[e]
        for u in self._open_in[e]:
            if u in self.coins:
                choices |= self._grounds[u].choices
                edges |= self._grounds[u].edges
        return _Grounds(choices, edges)

    def _left(self, e: int) -> int:
        return len(self._open_in[e]) + 1 - len(self._marks[e])

    def _is_settled(self, e: int) -> bool:
        return self._marks[e][-1] == SETTLED

    def _standing(self, edges: Iterable[int]) -> dict[int, bool]:
        return {e: self._is_settled(e) for e in edges}
