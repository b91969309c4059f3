"""The values given so far, and what they make of each edge."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from lca_core.algorithms.query import Query
from lca_core.instances.probes import Probes
from lca_core.traces.events import State

SETTLED = 0b11


def coin_name(attempt: int) -> str:
    """Attempt 0 is Phase 1."""
    return f"coin {attempt}"


@dataclass(frozen=True)
class Rules:
    """What sets one problem apart from another.

    A vertex with a value leaves a mark on each of its edges, and an edge is settled, for good,
    once its marks add up to SETTLED.
    """

    values: tuple[State, State]  # for coin 0 and coin 1; Phase 3 tries them in this order
    mark: Callable[[Probes, int, int, int], int]  # of (probes, edge, vertex, coin)
    bad_ways: int  # how many assignments of an edge violate it
    edge: str
    value: str
    settled: str  # ends the sentence "The edge has ..."
    danger: str  # what makes an edge dangerous in Phase 1, for the pseudocode


@dataclass
class Assignment:
    query: Query
    rules: Rules
    threshold: int  # this many values on an edge that is not settled make it dangerous
    values: dict[int, State] = field(default_factory=dict)
    frozen: set[int] = field(default_factory=set)
    _tallies: dict[int, tuple[int, int]] = field(default_factory=dict)  # edge: (values, marks)

    def __contains__(self, vertex: object) -> bool:
        return vertex in self.values or vertex in self.frozen

    def thawed(self, threshold: int) -> "Assignment":
        """A copy with the same values and nothing frozen."""
        self.query.spend(len(self.values))
        values, tallies = dict(self.values), dict(self._tallies)
        return replace(self, threshold=threshold, values=values, frozen=set(), _tallies=tallies)

    def assign(self, vertex: int, coin: int) -> list[int]:
        """Give the vertex its value, and return the edges that this settles."""
        self.values[vertex] = self.rules.values[coin]
        probes, settled = self.query.probes, []
        for edge in probes.edges_of(vertex):
            count, marks = self._tallies.get(edge, (0, 0))
            after = marks | self.rules.mark(probes, edge, vertex, coin)
            self._tallies[edge] = (count + 1, after)
            if after == SETTLED != marks:
                settled.append(edge)
        return settled

    def marks(self, edge: int) -> int:
        return self._tallies.get(edge, (0, 0))[1]

    def is_settled(self, edge: int) -> bool:
        return self.marks(edge) == SETTLED

    def is_dangerous(self, edge: int) -> bool:
        count, marks = self._tallies.get(edge, (0, 0))
        return count >= self.limit(edge) and marks != SETTLED

    def limit(self, edge: int) -> int:
        """A short edge must keep one vertex open, or it could be lost before it turns dangerous."""
        return min(self.threshold, len(self.query.probes.vertices_of(edge)) - 1)

    def open_vertices(self, edges: list[int]) -> set[int]:
        """The vertices of these edges that have no value."""
        members = self.query.probes.vertices_of
        return {vertex for edge in edges for vertex in members(edge) if vertex not in self.values}
