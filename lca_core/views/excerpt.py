"""The instance of a trace: made again if a generator made it, and else the part that was seen."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from lca_core.errors import InputError
from lca_core.instances.base import Graph, Hypergraph, Instance, Point
from lca_core.instances.formulas import Formula
from lca_core.instances.generators import generate
from lca_core.traces.trace import Trace
from lca_core.views.layouts.window import MOST_DRAWN, Window, choose_window


@dataclass(frozen=True)
class _SeenNames:
    ids: Mapping[int, str]

    def id_of(self, index: int) -> str:
        return self.ids[index]

    def index_of(self, name: str) -> int | None:
        return next((index for index, own in self.ids.items() if own == name), None)


class _Excerpt(Instance):
    """It keeps the indices and the figures of the whole, and answers only for what was seen."""

    def __init__(self, trace: Trace) -> None:
        self._figures = figures = trace.instance
        self.n, self.edge_count, self.max_degree = figures.vertices, figures.edges, figures.d
        self.names = _SeenNames({vertex.index: vertex.id for vertex in trace.vertices})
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
        for vertex in trace.vertices:
            for other in vertex.probe or ():
                self._around[vertex.index].add(other)
                self._around[other].add(vertex.index)

    def neighbors(self, vertex: int) -> Sequence[int]:
        return sorted(self._around[vertex] - {vertex})

    def links_within(self, count: int) -> int:
        return sum(u < v < count for u, around in self._around.items() for v in around)


class _HypergraphExcerpt(_Excerpt, Hypergraph):
    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        self._seen = {edge.index: edge for edge in trace.edges if edge.probe}
        self.edge_names = _SeenNames({edge.index: edge.id for edge in trace.edges})
        self.k = trace.instance.k or 0
        self.smallest_edge = min((len(self.vertices_of(e)) for e in self._seen), default=self.k)
        self._edges: dict[int, list[int]] = defaultdict(list)
        for edge in self._seen:
            for vertex in self.vertices_of(edge):
                self._edges[vertex].append(edge)

    def edge_name_of(self, edge: int) -> str:
        return self._seen[edge].name or self._seen[edge].id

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


def instance_of(trace: Trace) -> tuple[Instance, Window]:
    """With the window to draw."""
    if whole := regenerated(trace):
        return whole, choose_window(whole, trace)
    excerpt = _EXCERPTS[trace.instance.kind](trace)
    if isinstance(excerpt, Hypergraph):
        edges = dict.fromkeys(e for event in trace.events for e in event.probed_edges)
        kept, vertices = [], {trace.query: None}
        for edge in edges:
            if members := excerpt.vertices_of(edge)[: MOST_DRAWN // 2]:
                kept.append(edge)
                vertices.update(dict.fromkeys(members))
            if len(vertices) + len(kept) >= MOST_DRAWN // 2:
                break
        return excerpt, Window(tuple(vertices), tuple(kept))
    probed = (v for event in trace.events for v in event.probed_vertices)
    seen = dict.fromkeys((trace.query, *probed, *(vertex.index for vertex in trace.vertices)))
    return excerpt, Window(tuple(seen)[:MOST_DRAWN])


def regenerated(trace: Trace) -> Instance | None:
    """The generator's instance, if it still gives every probe the answer that was recorded."""
    with suppress(InputError):
        instance = generate(trace.instance.source or "")
        figures = (instance.kind, instance.n, instance.edge_count)
        if figures != (trace.instance.kind, trace.instance.vertices, trace.instance.edges):
            return None
        if isinstance(instance, Hypergraph):
            around = instance.edges_of
            if any(
                e.probe and e.probe != tuple(instance.vertices_of(e.index)) for e in trace.edges
            ):
                return None
        else:
            assert isinstance(instance, Graph)
            around = instance.neighbors
        if all(v.probe is None or v.probe == tuple(around(v.index)) for v in trace.vertices):
            return instance
    return None
