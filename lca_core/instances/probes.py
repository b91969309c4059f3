"""A query's only view of the instance. Each distinct probe is counted once."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import cast

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula


class Probes:
    def __init__(self, instance: Instance, root: int) -> None:
        self.instance = instance
        self.of_vertices: dict[int, Sequence[int]] = {}
        self.of_edges: dict[int, Sequence[int]] = {}
        self.signs: dict[int, dict[int, bool]] = {}
        self.seen = {root}  # the query's own vertex, and each that a probe has named

    @property
    def d(self) -> int:
        """The degree bound, which a query is told for free."""
        return self.instance.d

    @property
    def has_empty_edge(self) -> bool:
        """Told for free too, since no probe could lead to such an edge."""
        instance = self.instance
        return (
            isinstance(instance, Hypergraph) and instance.smallest_edge == 0 < instance.edge_count
        )

    @property
    def count(self) -> int:
        return len(self.of_vertices) + len(self.of_edges)

    def neighbors(self, vertex: int) -> Sequence[int]:
        if vertex not in self.of_vertices:
            self.of_vertices[vertex] = cast(Graph, self.instance).neighbors(vertex)
            self.seen.update(self.of_vertices[vertex])
        return self.of_vertices[vertex]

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
        """Those that a probe has named."""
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
