"""The part of an instance that a trace holds."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from lca_core.instances.base import Graph, Hypergraph, Instance, Point
from lca_core.instances.formulas import Formula
from lca_core.traces.trace import Trace


@dataclass(frozen=True)
class SeenNames:
    ids: Mapping[int, str]

    def id_of(self, index: int) -> str:
        return self.ids[index]

    def index_of(self, name: str) -> int | None:
        return next((index for index, own in self.ids.items() if own == name), None)

    def stored(self) -> Iterable[int]:
        return self.ids


class _Excerpt(Instance):
    """An excerpt keeps the indices and figures of the whole, but answers only for what was seen."""

    def __init__(self, trace: Trace) -> None:
        self._figures = figures = trace.instance
        self.n, self.edge_count, self.max_degree = figures.vertices, figures.edges, figures.d
        self.names = SeenNames({vertex.index: vertex.id for vertex in trace.vertices})
        self._vertices = {vertex.index: vertex for vertex in trace.vertices}

    def name_of(self, vertex: int) -> str:
        return self._vertices[vertex].name or self._vertices[vertex].id

    def position(self, vertex: int) -> Point | None:
        return self._vertices[vertex].at

    @property
    def d(self) -> int:
        return self._figures.d


class _GraphExcerpt(_Excerpt, Graph):
    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        self._around: dict[int, set[int]] = defaultdict(set)
        listed = ((v.index, other) for v in trace.vertices for other in v.probe or ())
        found = (lookup.link for event in trace.events for lookup in event.lookups if lookup.link)
        for one, other in chain(listed, found):
            self._around[one].add(other)
            self._around[other].add(one)

    def neighbors(self, vertex: int) -> Sequence[int]:
        return sorted(self._around[vertex] - {vertex})

    def links_within(self, count: int) -> int:
        return sum(u < v < count for u, around in self._around.items() for v in around)


class _HypergraphExcerpt(_Excerpt, Hypergraph):
    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        self._seen = {edge.index: edge for edge in trace.edges if edge.probe}
        self.edge_names = SeenNames({edge.index: edge.id for edge in trace.edges})
        self._edge_labels = {edge.index: edge.name or edge.id for edge in trace.edges}
        self.k = trace.instance.k or 0
        self.smallest_edge = min((len(self.vertices_of(e)) for e in self._seen), default=self.k)
        self._edges: dict[int, list[int]] = defaultdict(list)
        for edge in self._seen:
            for vertex in self.vertices_of(edge):
                self._edges[vertex].append(edge)

    def edge_name_of(self, edge: int) -> str:
        return self._edge_labels[edge]

    def edges_of(self, vertex: int) -> Sequence[int]:
        return self._edges[vertex]

    def vertices_of(self, edge: int) -> Sequence[int]:
        return self._seen[edge].probe or ()


class _FormulaExcerpt(_HypergraphExcerpt, Formula):
    def signs_of(self, edge: int) -> Sequence[bool]:
        return self._seen[edge].signs or ()


_EXCERPTS: dict[str, Callable[[Trace], Instance]] = {
    "graph": _GraphExcerpt,
    "hypergraph": _HypergraphExcerpt,
    "cnf": _FormulaExcerpt,
}


def excerpt_of(trace: Trace) -> Instance:
    return _EXCERPTS[trace.instance.kind](trace)
