"""A query's only view of the instance. Each distinct probe is counted once."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import cast

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula

# A probe that reads a single entry: what it asks of which vertex, with an index or another vertex.
Lookup = tuple[str, int, int]
DEGREE, NEIGHBOR, PAIR = "degree", "neighbor", "pair"


def place_in(ordered: Sequence[int], wanted: int) -> int | None:
    place = bisect_left(ordered, wanted)
    return place if place < len(ordered) and ordered[place] == wanted else None


_LOOKUPS: dict[str, Callable[[Sequence[int], int], int | None]] = {
    DEGREE: lambda around, _: len(around),
    NEIGHBOR: lambda around, place: around[place] if place < len(around) else None,
    PAIR: place_in,
}


def entries_in(lists: Iterable[Sequence[int]]) -> int:
    """How many entries these lists hold. An empty list counts as one, since it takes a look."""
    return sum(len(entries) or 1 for entries in lists)


class Probes:
    """Reads the instance for one query, and keeps each answer, so that the cost can be counted."""

    def __init__(self, instance: Instance, root: int) -> None:
        self.instance = instance
        self.of_vertices: dict[int, Sequence[int]] = {}
        self.of_edges: dict[int, Sequence[int]] = {}
        self.lookups: dict[Lookup, int | None] = {}
        self.signs: dict[int, dict[int, bool]] = {}
        self.seen = {root}  # the query's own vertex, and each that a probe has named

    @property
    def d(self) -> int:
        """The degree bound, which a query is told for free."""
        return self.instance.d

    @property
    def has_empty_edge(self) -> bool:
        """A query is told this for free too, since no probe could reach such an edge."""
        instance = self.instance
        return (
            isinstance(instance, Hypergraph) and instance.smallest_edge == 0 < instance.edge_count
        )

    @property
    def count(self) -> int:
        return len(self.of_vertices) + len(self.of_edges) + len(self.lookups)

    @property
    def entries(self) -> int:
        """The cost as the literature counts it, where a probe returns one entry and not a list."""
        lists = chain(self.of_vertices.values(), self.of_edges.values())
        return entries_in(lists) + len(self.lookups)

    def neighbors(self, vertex: int) -> Sequence[int]:
        if vertex not in self.of_vertices:
            self.of_vertices[vertex] = cast(Graph, self.instance).neighbors(vertex)
            self.seen.update(self.of_vertices[vertex])
        return self.of_vertices[vertex]

    def look_up(self, what: str, vertex: int, other: int = 0) -> int | None:
        """Read a single entry. That costs nothing if the vertex's whole list has been read."""
        if vertex in self.of_vertices:
            return _LOOKUPS[what](self.of_vertices[vertex], other)
        if (key := (what, vertex, other)) not in self.lookups:
            self.lookups[key] = _LOOKUPS[what](cast(Graph, self.instance).neighbors(vertex), other)
        return self.lookups[key]

    def edges_of(self, vertex: int) -> Sequence[int]:
        if vertex not in self.of_vertices:
            self.of_vertices[vertex] = cast(Hypergraph, self.instance).edges_of(vertex)
        return self.of_vertices[vertex]

    def vertices_of(self, edge: int) -> Sequence[int]:
        if edge not in self.of_edges:
            self.of_edges[edge] = cast(Hypergraph, self.instance).vertices_of(edge)
            self.seen.update(self.of_edges[edge])
            if isinstance(self.instance, Formula):  # a clause is read with its signs
                signs = self.instance.signs_of(edge)
                self.signs[edge] = dict(zip(self.of_edges[edge], signs, strict=True))
        return self.of_edges[edge]

    def known_edges(self) -> Iterable[int]:
        """The edges that a probe has named."""
        if not isinstance(self.instance, Hypergraph):
            return ()
        return chain(self.of_edges, *self.of_vertices.values())

    def sign(self, edge: int, vertex: int) -> bool:
        """The value of the variable that makes its literal in this clause true."""
        self.vertices_of(edge)
        return self.signs[edge][vertex]


class NeighborhoodProbes(Probes):
    """A graph seen as a hypergraph: edge v is vertex v with its neighbors, if it has any."""

    def __init__(self, instance: Instance, root: int) -> None:
        super().__init__(instance, root)
        self._closed: dict[int, Sequence[int]] = {}

    def vertices_of(self, edge: int) -> Sequence[int]:
        if edge not in self._closed:
            around = self.neighbors(edge)
            self._closed[edge] = sorted((edge, *around)) if around else ()
        return self._closed[edge]

    def edges_of(self, vertex: int) -> Sequence[int]:
        return self.vertices_of(vertex)

    def known_edges(self) -> Iterable[int]:
        return (edge for edge, members in self._closed.items() if members)
