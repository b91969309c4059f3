"""Instances held in memory, as read from a file or handed over in Python."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, chain

from lca_core.instances.base import Graph, Hypergraph, Point
from lca_core.instances.names import Listed, Numbered, natural_sort
from lca_core.progress import check_in, checking_in
from lca_core.wording import count, listing, quote

_MOST_EFFORT_FOR_D = 30_000_000


def _sorted_names(ids: Iterable[str]) -> Listed:
    return Listed(natural_sort(set(checking_in(ids))))


class StoredGraph(Graph):
    """A graph in memory. Loops are dropped and repeated links merged, each with a warning.

    >>> graph = StoredGraph([("b", "a"), ("a", "b"), ("c", "c")])
    >>> graph.n, graph.edge_count, graph.neighbors(0)
    (3, 1, (1,))
    """

    def __init__(
        self,
        links: Iterable[Sequence[str]],
        vertices: Iterable[str] = (),
        positions: Mapping[str, Point] | None = None,
        lists_ends: bool = False,  # whether `vertices` has them all, which saves a pass
    ) -> None:
        links = list(links)
        ids = vertices if lists_ends else chain(vertices, chain.from_iterable(links))
        self.names = names = _sorted_names(ids)
        indices = names.indices
        self.n = len(indices)
        adjacent: list[list[int]] = [[] for _ in range(self.n)]
        loops = 0
        # All at once, the processor overlaps the look-ups' waits for memory.
        ends = iter(list(map(indices.__getitem__, chain.from_iterable(links))))
        for u, v in checking_in(zip(ends, ends, strict=True)):
            if u == v:
                loops += 1
            else:
                adjacent[u].append(v)
                adjacent[v].append(u)
        self._neighbors = [tuple(sorted(set(others))) for others in checking_in(adjacent)]
        self.edge_count = sum(map(len, self._neighbors)) // 2
        self.max_degree = max(map(len, self._neighbors), default=0)
        self._positions = positions or {}
        if loops:
            self.warnings += (f"Dropped {count(loops, 'loop')}.",)
        if repeats := len(links) - loops - self.edge_count:
            self.warnings += (f"Merged {count(repeats, 'repeated or reversed link')}.",)

    def neighbors(self, vertex: int) -> Sequence[int]:
        return self._neighbors[vertex]

    def position(self, vertex: int) -> Point | None:
        return self._positions.get(self.names.id_of(vertex))

    def links_within(self, count: int) -> int:
        return self._running_links[count]

    @cached_property
    def _running_links(self) -> list[int]:
        earlier = (bisect_left(others, v) for v, others in enumerate(self._neighbors))
        return list(accumulate(earlier, initial=0))


class StoredIncidences(Hypergraph):
    """The tables that stored hypergraphs and formulas share."""

    def _store(self, members: list[tuple[int, ...]]) -> None:
        self._members = members
        self._edges: list[list[int]] = [[] for _ in range(self.n)]
        for edge, vertices in checking_in(enumerate(members)):
            for vertex in vertices:
                self._edges[vertex].append(edge)
        self.edge_count = len(members)
        self.k = max(map(len, members), default=0)
        self.smallest_edge = min(map(len, members), default=0)
        self.max_degree = max(map(len, self._edges), default=0)

    def edges_of(self, vertex: int) -> Sequence[int]:
        return self._edges[vertex]

    def vertices_of(self, edge: int) -> Sequence[int]:
        return self._members[edge]

    @cached_property
    def d(self) -> int:
        # Counting exactly is quadratic around a hub, so edges whose bound cannot win are skipped.
        others = [len(edges) - 1 for edges in self._edges]
        bounds = [sum(map(others.__getitem__, edge)) for edge in checking_in(self._members)]
        most = effort = 0
        for edge in sorted(range(self.edge_count), key=bounds.__getitem__, reverse=True):
            if min(bounds[edge], self.edge_count - 1) <= most:
                break
            check_in()
            effort += bounds[edge]
            if effort > _MOST_EFFORT_FOR_D:
                self.is_d_exact = False
                return min(bounds[edge], self.edge_count - 1)
            met = set(chain.from_iterable(map(self.edges_of, self._members[edge])))
            most = max(most, len(met) - 1)
        return most


class StoredHypergraph(StoredIncidences):
    """A hypergraph in memory.

    Edges are indexed by their content, so the order in which they are given changes no index.
    Without `edge_ids`, they are named e1, e2, ... in that order.
    """

    def __init__(
        self,
        edges: Iterable[Sequence[str]],
        vertices: Iterable[str] = (),
        edge_ids: Sequence[str] | None = None,
        positions: Mapping[str, Point] | None = None,
    ) -> None:
        self._positions = positions or {}
        edges = list(edges)
        self.names = names = _sorted_names(chain(vertices, chain.from_iterable(edges)))
        indices = names.indices
        self.n = len(indices)
        members = [tuple(sorted({indices[name] for name in edge})) for edge in checking_in(edges)]
        order = self._edge_order(members)
        name_of = edge_ids.__getitem__ if edge_ids else Numbered(len(edges), 1, "e").id_of
        self.edge_names = Listed(map(name_of, order))
        self._store([members[row] for row in order])

        if empty := len(edges) - self.edge_count:
            self.warnings += (f"Dropped {count(empty, 'empty edge')}.",)
        if repeats := sum(len(a) != len(b) for a, b in zip(edges, members, strict=True)):
            self.warnings += (f"Merged repeated vertices in {count(repeats, 'edge')}.",)
        if single := [quote(name_of(row)) for row, edge in enumerate(members) if len(edge) == 1]:
            self.warnings += (
                f"An edge of one vertex cannot get two colors: {listing(single, 3)}. Hypergraph "
                "coloring FAILs near it, and spare coloring sets it aside.",
            )

    def position(self, vertex: int) -> Point | None:
        return self._positions.get(self.names.id_of(vertex))

    def _edge_order(self, members: list[tuple[int, ...]]) -> list[int]:
        return sorted((row for row, edge in enumerate(members) if edge), key=members.__getitem__)
