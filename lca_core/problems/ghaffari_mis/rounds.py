"""Phase 1: what happens to one vertex in the first rounds of Ghaffari's algorithm."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from math import fsum

from lca_core.engine.query import HEAVY_STEP, Call, Query
from lca_core.problems.ghaffari_mis.notes import Notes
from lca_core.problems.luby.simulation import Simulation

HIGHEST = 1 / 2  # and the first desire of every vertex


def next_desire(own: float, of_neighbors: Sequence[float]) -> float:
    """Desires are powers of two, so nothing is rounded.

    >>> next_desire(1 / 4, [1 / 2] * 4), next_desire(1 / 4, [1 / 2] * 3), next_desire(1 / 2, [])
    (0.125, 0.5, 0.5)
    """
    return own / 2 if fsum([*of_neighbors, -2]) >= 0 else min(2 * own, HIGHEST)


class DesireRounds(Simulation):
    """One query's simulation, memoized by vertex and round."""

    def __init__(self, query: Query) -> None:
        super().__init__(query, query.probes.neighbors)
        # For round 1 and each later one that the vertex is known to begin undecided.
        self.desires: dict[int, list[float]] = defaultdict(lambda: [HIGHEST])
        self._number = cache(query.tape.number)
        self._conflicts: set[tuple[int, int]] = set()
        self._notes = Notes(query)

    def simulate(self, v: int, last: int, asker: int | None = None) -> Call[None]:
        self._notes.ask(v, len(self.desires[v]), last, asker)
        for i in range(len(self.desires[v]), last + 1):
            self.query.spend(HEAVY_STEP)
            undecided = {}
            for u in self.rivals(v):
                if (yield from self._takes_part(u, i, asker=v)):
                    undecided[u] = self.desire(u, i)
            marked = self.heads([v, *undecided], i)
            self._notes.look(v, i, self.desire(v, i), undecided, marked)
            for u in [v] if v in marked else marked:  # a marked v keeps all its neighbors out
                if (yield from self._joins(u, i)):
                    if u != v:
                        self.answers[v], self.decided_in[v] = False, i
                        self._notes.delete(v, i, by=u)
                    return
            self.desires[v].append(next_desire(self.desire(v, i), [*undecided.values()]))
            self._notes.stay(v, i, self.desires[v][-1], marked)
        if last == self.last:
            self._notes.survive(v)

    def desire(self, v: int, i: int) -> float:
        return self.desires[v][i - 1]

    def heads(self, vertices: Sequence[int], i: int) -> list[int]:
        """Those that are marked."""
        self.query.spend(3 * len(vertices))
        return [u for u in vertices if self._number(i, u) < self.desire(u, i)]

    def _joins(self, u: int, i: int) -> Call[bool]:
        """Whether u, which is marked in round i, has no undecided neighbor that is marked too."""
        if u in self.answers or (u, i) in self._conflicts:
            return (u, i) not in self._conflicts
        self.query.spend(3 * len(self.rivals(u)))
        # Numbers first: the lowest is the likeliest mark, and half of them are too high for any.
        numbers = sorted((self._number(i, w), w) for w in self.rivals(u))
        suspects = [w for number, w in numbers if number < HIGHEST]
        for w in suspects:
            if (yield from self._takes_part(w, i, asker=u)) and self.heads([w], i):
                self._conflicts.add((u, i))
                self._notes.conflict(u, i, w, self.desire(w, i))
                return False
        self.answers[u], self.decided_in[u] = True, i
        self._notes.select(u, i, suspects)
        return True

    def _takes_part(self, u: int, i: int, asker: int) -> Call[bool]:
        """Whether u is still undecided when round i begins."""
        self.query.spend(1)
        if u not in self.answers and len(self.desires[u]) < i:
            yield self.simulate(u, i - 1, asker)
        return len(self.desires[u]) >= i
