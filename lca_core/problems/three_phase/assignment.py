"""The values given so far, and what they make of each edge."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from lca_core.engine.query import Query
from lca_core.instances.probes import Probes
from lca_core.traces.events import State

SETTLED = 0b11


def coin_name(attempt: int) -> str:
    """Name the coin that an attempt reads. Phase 1 counts as attempt 0."""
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
    unsettled: str  # the values of an edge that is not settled: "all alike"
    near: str = "neighbor u"  # one that v depends on, for the pseudocode


def danger_limit(settings: Mapping[str, Any], phase: int, size: int) -> int:
    """How many values make an unsettled edge of this size dangerous in Phase 1 or 2.

    A short edge must keep one vertex open, or it could be lost before it turns dangerous.
    """
    if "reserve" in settings:
        return size - reserve_in(settings, phase)
    return min(int(settings["k1"] + (settings["k2"] if phase == 2 else 0)), size - 1)


def reserve_in(settings: Mapping[str, Any], phase: int) -> int:
    return int(settings["reserve"] if phase == 1 else max(1, settings["reserve"] // 2))


@dataclass
class Assignment:
    """The values and the frozen vertices of Phase 1, or of one attempt of Phase 2."""

    query: Query
    rules: Rules
    phase: int = 1
    values: dict[int, State] = field(default_factory=dict)
    frozen: set[int] = field(default_factory=set)
    _tallies: dict[int, tuple[int, int]] = field(default_factory=dict)  # edge: (values, marks)

    def __contains__(self, vertex: object) -> bool:
        return vertex in self.values or vertex in self.frozen

    @property
    def waiting(self) -> State:
        """The state of a vertex that this phase passed over."""
        return "frozen" if self.phase == 1 else "frozen again"

    def thawed(self) -> "Assignment":
        """A copy for Phase 2, with the same values and nothing frozen."""
        self.query.spend(len(self.values))
        values, tallies = dict(self.values), dict(self._tallies)
        return replace(self, phase=2, values=values, frozen=set(), _tallies=tallies)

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
        return marks != SETTLED and count >= self.limit(edge)

    def limit(self, edge: int) -> int:
        size = len(self.query.probes.vertices_of(edge))
        return danger_limit(self.query.settings, self.phase, size)

    def open_vertices(self, edges: Iterable[int]) -> set[int]:
        """The vertices of these edges that have no value."""
        members = self.query.probes.vertices_of
        return {vertex for edge in edges for vertex in members(edge) if vertex not in self.values}

    def open_by_rank(self, edges: Iterable[int]) -> list[int]:
        return sorted(self.open_vertices(edges), key=self.query.tape.order)
