"""The places that a graph gives its own vertices: lattice coordinates, or along a ring."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from lca_core.instances.base import Graph, Hypergraph, Instance, Point
from lca_core.instances.lattices import Cycle, Grid, Honeycomb, Tree
from lca_core.scenes.layouts.geometry import ASPECT, Points

_LEAST_PLACED = 0.9  # of the vertices, for a file's coordinates to be used


def displacement(graph: Graph, origin: int, vertex: int) -> Point | None:
    """The offset from `origin` to `vertex`, the short way round where the picture wraps."""
    start, end = graph.position(origin), graph.position(vertex)
    if isinstance(graph, Honeycomb):  # far out, its coordinates are too coarse to subtract
        (row, column), (to_row, to_column) = (
            divmod(origin, graph.width),
            divmod(vertex, graph.width),
        )
        start = graph.place(row % 2, column % 2)
        end = graph.place(to_row - row + row % 2, to_column - column + column % 2)
    if start is None or end is None:
        return None
    x, y = end[0] - start[0], end[1] - start[1]
    if graph.period:
        width, height = graph.period
        x, y = (x + width // 2) % width - width // 2, (y + height // 2) % height - height // 2
    return x, y


def has_unit_links(graph: Graph) -> bool:
    """Whether its natural places are evenly spaced, with links of length 1."""
    return isinstance(graph, Cycle | Grid) or _is_path(graph)


def _is_path(graph: Graph) -> bool:
    return isinstance(graph, Tree) and graph.children == 1


def natural_places(
    graph: Graph, nodes: Sequence[int], most_on_oval: int, in_view: float
) -> dict[int, Point] | None:
    """Places for `nodes`, or None if the graph has none. About `in_view` fit the pane at once."""
    whole = len(nodes) == graph.n
    if whole and isinstance(graph, Cycle):
        shape = _oval if graph.n <= most_on_oval else _comb
        return dict(zip(sorted(nodes), shape(graph.n), strict=True))
    if isinstance(graph, Cycle) or _is_path(graph):
        start = _start_of_arc(graph.n, set(nodes)) if isinstance(graph, Cycle) else min(nodes)
        width = max(2, round(math.sqrt((graph.n if whole else in_view) * ASPECT)))
        return {node: _winding(start + (node - start) % graph.n, start, width) for node in nodes}
    if not isinstance(graph, Grid):
        points = own_places(graph, nodes)
        return (
            None if points is None else dict(zip(nodes, map(tuple, points.tolist()), strict=True))
        )
    places = {}
    for node in nodes:
        # Relative to one node, since floats are too coarse for the far side of a huge lattice.
        place = graph.position(node) if whole else displacement(graph, nodes[0], node)
        assert place
        places[node] = place
    return places


def own_places(instance: Instance, vertices: Sequence[int]) -> Points | None:
    """A file's own coordinates, if nearly all of these vertices have some and most differ."""
    known = {v: place for v in vertices if (place := instance.position(v))}
    if len(known) < _LEAST_PLACED * len(vertices) or 2 * len(set(known.values())) <= len(vertices):
        return None
    _place_the_rest(instance, known, [v for v in vertices if v not in known])
    places = [known[vertex] for vertex in vertices]
    points = np.array(places, dtype=float)
    return points / (np.abs(points).max() or 1) if np.isfinite(points).all() else None


def _place_the_rest(instance: Instance, known: dict[int, Point], rest: list[int]) -> None:
    """Each goes amid its placed neighbors. Those that have none go below the others."""
    while rest:
        near = {v: [known[u] for u in _neighbors(instance, v) if u in known] for v in rest}
        found = {v: np.mean(places, axis=0) for v, places in near.items() if places}
        if not found:
            (left, top), (_, bottom) = np.min([*known.values()], 0), np.max([*known.values()], 0)
            found = dict.fromkeys(rest, np.array([left, bottom + (bottom - top) / 20]))
        known |= {v: (float(x), float(y)) for v, (x, y) in found.items()}
        rest = [v for v in rest if v not in found]


def _neighbors(instance: Instance, vertex: int) -> Iterable[int]:
    if isinstance(instance, Hypergraph):
        return (u for edge in instance.edges_of(vertex) for u in instance.vertices_of(edge))
    assert isinstance(instance, Graph)
    return instance.neighbors(vertex)


def _start_of_arc(n: int, nodes: set[int]) -> int:
    return next(node for node in sorted(nodes) if (node - 1) % n not in nodes)


def _oval(count: int) -> list[Point]:
    angles = np.linspace(0, 2 * math.pi, 2000)
    xs, ys = (1.7 if count > 6 else 1) * np.sin(angles), -np.cos(angles)
    travelled = np.concatenate([[0], np.hypot(np.diff(xs), np.diff(ys)).cumsum()])
    stops = np.linspace(0, travelled[-1], count, endpoint=False)
    points = np.column_stack([np.interp(stops, travelled, xs), np.interp(stops, travelled, ys)])
    points /= np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1).min()
    return [(x, y) for x, y in points.tolist()]


def _winding(place: int, start: int, width: int) -> Point:
    """Back and forth in rows. A place keeps its column wherever the patch starts."""
    row, column = divmod(place, width)
    return width - 1 - column if row % 2 else column, row - start // width


def _comb(count: int) -> list[Point]:
    """A closed tour of `count` grid cells: along the top, then back through hanging teeth."""
    teeth = max(1, round(math.sqrt(count * ASPECT) / 2))
    pairs = (count + 1) // 2 - teeth
    tour: list[Point] = [(x, 0) for x in range(2 * teeth)]
    for tooth in reversed(range(teeth)):
        depths = range(1, pairs // teeth + (tooth < pairs % teeth) + 1)
        tour += [(2 * tooth + 1, y) for y in depths] + [(2 * tooth, y) for y in reversed(depths)]
    return tour[count % 2 :]  # an odd ring cuts one corner
