"""The part of an instance that is drawn: all of a small one, and a patch of a large one."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.traces.trace import Trace
from lca_core.views.layouts.geometry import ASPECT
from lca_core.views.layouts.natural import displacement

MOST_DRAWN = 1500  # vertices and hyperedges together; beyond it a redraw is no longer smooth
PATCH = 450  # how far a patch is filled up around what it must show


@dataclass(frozen=True)
class Window:
    vertices: tuple[int, ...]
    edges: tuple[int, ...] = ()  # of a hypergraph; a graph's links follow from its vertices

    def shows(self, trace: Trace) -> bool:
        return set(self.vertices).issuperset(vertex.index for vertex in trace.vertices)


def choose_window(instance: Instance, trace: Trace | None = None) -> Window:
    """What the trace touched comes first, in the order that it was seen."""
    root = trace.query if trace else 0
    events = trace.events if trace else ()
    if isinstance(instance, Hypergraph):
        if instance.n + instance.edge_count <= MOST_DRAWN:
            return Window(tuple(range(instance.n)), tuple(range(instance.edge_count)))
        probed = [edge for event in events for edge in event.probed_edges]
        return _hypergraph_patch(instance, root, probed)
    assert isinstance(instance, Graph)
    if instance.n <= MOST_DRAWN:
        return Window(tuple(range(instance.n)))
    probed = [vertex for event in events for vertex in event.probed_vertices]
    seen = dict.fromkeys(chain([root], *map(instance.neighbors, probed)))
    vertices = dict.fromkeys(islice(seen, MOST_DRAWN))
    for vertex in _outward(list(vertices), instance.neighbors, instance, instance.n):
        if len(vertices) >= PATCH:
            break
        vertices[vertex] = None
    return Window(tuple(vertices))


def _hypergraph_patch(instance: Hypergraph, root: int, probed: list[int]) -> Window:
    def meeting(edge: int) -> Iterable[int]:
        return chain.from_iterable(map(instance.edges_of, instance.vertices_of(edge)))

    vertices, edges = {root: None}, dict[int, None]()
    starts = probed or list(instance.edges_of(root)[:1])
    around = _outward(starts, meeting, instance.skeleton, instance.edge_count)
    for limit, candidates in ((MOST_DRAWN, iter(probed)), (PATCH, around)):
        for edge in candidates:
            room = MOST_DRAWN - len(vertices) - len(edges) - 1
            if len(vertices) + len(edges) >= limit or room < 1:
                break
            edges[edge] = None
            new = (vertex for vertex in instance.vertices_of(edge) if vertex not in vertices)
            vertices.update(dict.fromkeys(islice(new, room)))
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
