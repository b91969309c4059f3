"""The part of an instance that is drawn: all of a small one, and a patch of a large one."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.scenes.layouts.geometry import ASPECT
from lca_core.scenes.layouts.natural import displacement, has_unit_links
from lca_core.traces.trace import Trace, ends_asked, looked_up

MOST_DRAWN = 1500  # vertices and hyperedges together; beyond it shapes are too slow to draw
_MOST_OF_A_GRAPH = 6000  # its vertices can be dots
MOST_LINES = 30_000  # links or spokes
IN_VIEW = 130  # of a lattice, this many are large enough to read, and the rest is there to pan to
_MOST_IN_PATCH = 800  # a patch is laid out while someone waits
_MOST_OF_AN_EDGE = 400
_MOST_EDGES_A_VERTEX = 3  # on average
_TANGLED_PATCH = 70  # how far a patch is filled up if it is no lattice, and so soon unreadable


@dataclass(frozen=True)
class Window:
    """The vertices and edges that are drawn."""

    vertices: tuple[int, ...]
    edges: tuple[int, ...] = ()  # of a hypergraph; a graph's links follow from its vertices

    def shows(self, trace: Trace) -> bool:
        return set(self.vertices).issuperset(vertex.index for vertex in trace.vertices)


def is_crowded(instance: Instance, vertices: Sequence[int]) -> bool:
    """Whether these vertices lie in too many edges to draw. The edges are then listed as rows."""
    if not isinstance(instance, Hypergraph) or instance.max_degree <= _MOST_EDGES_A_VERTEX:
        return False
    sample = vertices[:: 1 + len(vertices) // MOST_DRAWN]
    return sum(len(instance.edges_of(v)) for v in sample) > _MOST_EDGES_A_VERTEX * len(sample)


def is_drawn_whole(instance: Instance) -> bool:
    if isinstance(instance, Hypergraph):
        is_small = instance.n <= MOST_DRAWN and (
            instance.n + instance.edge_count <= MOST_DRAWN
            or is_crowded(instance, range(instance.n))
        )
        return is_small and sum(map(len, instance.rows())) < MOST_LINES
    return instance.n <= _MOST_OF_A_GRAPH and instance.edge_count < MOST_LINES


def choose_window(
    instance: Instance, trace: Trace | None = None, center: int | None = None
) -> Window:
    """All of a small instance, or else a patch.

    A patch begins with its center, then takes what the trace touched, and then what lies nearest.
    """
    if is_drawn_whole(instance):
        edges = range(instance.edge_count) if isinstance(instance, Hypergraph) else ()
        return Window(tuple(range(instance.n)), tuple(edges))
    if center is None:
        center = instance.n * 6_180_339_887_498_949 // 10**16  # far from any border
    root = trace.query if trace else center
    events = trace.events if trace else ()
    if isinstance(instance, Hypergraph):
        return _hypergraph_patch(
            instance, root, [e for event in events for e in event.probed_edges]
        )
    assert isinstance(instance, Graph)
    probed = [vertex for event in events for vertex in event.probed_vertices]
    named = [*ends_asked(trace), *looked_up(trace)] if trace else [root]
    # Around a hub not all that was seen fits, and the vertices that were probed matter most.
    seen = dict.fromkeys(chain(named, probed, *map(instance.neighbors, probed)))
    vertices = dict.fromkeys(islice(seen, _MOST_IN_PATCH))
    for vertex in _outward(list(vertices), instance.neighbors, instance, instance.n):
        if len(vertices) >= _patch_size(instance):
            break
        vertices[vertex] = None
    return Window(tuple(vertices))


def _patch_size(graph: Graph | None) -> int:
    return _MOST_IN_PATCH if graph and has_unit_links(graph) else _TANGLED_PATCH


def _hypergraph_patch(instance: Hypergraph, root: int, probed: list[int]) -> Window:
    def meeting(edge: int) -> Iterable[int]:
        if instance.skeleton:
            return instance.skeleton.neighbors(edge)
        return chain.from_iterable(map(instance.edges_of, instance.vertices_of(edge)))

    vertices, edges = {root: None}, dict[int, None]()
    starts = probed or list(instance.edges_of(root)[:1])
    around = _outward(starts, meeting, instance.skeleton, instance.edge_count)
    patch = _patch_size(instance.skeleton)
    for limit, candidates in ((_MOST_IN_PATCH, iter(probed)), (patch, around)):
        for edge in candidates:
            if len(vertices) + len(edges) >= limit:
                break
            edges[edge] = None
            new = (vertex for vertex in instance.vertices_of(edge) if vertex not in vertices)
            vertices.update(dict.fromkeys(islice(new, _MOST_OF_AN_EDGE)))
    return Window(tuple(vertices), tuple(edges))


def _outward(
    starts: Sequence[int],
    neighbors: Callable[[int], Iterable[int]],
    placed: Graph | None,
    count: int,
) -> Iterator[int]:
    """Nodes by distance from `starts`: in rectangles where they have places, else in hops."""
    heap, reached = [(0.0, node) for node in sorted(starts)], set(starts)
    while heap:
        distance, node = heapq.heappop(heap)
        yield node
        for other in neighbors(node):
            if other not in reached:
                reached.add(other)
                offset = displacement(placed, starts[0], other) if placed else None
                far = max(abs(offset[0]) / ASPECT, abs(offset[1])) if offset else distance + 1
                heapq.heappush(heap, (far, other))
    # A small component would leave nothing else to click.
    yield from (node for node in range(count) if node not in reached)
