"""Lays out a hypergraph as discs: each edge's private vertices, and each set of shared ones.

A crowd is a hypergraph whose edges are too many to have room of their own. Only its vertices are
laid out.
"""

import math
from collections import defaultdict
from functools import lru_cache

import numpy as np

from lca_core.instances.base import Graph, Hypergraph, Point
from lca_core.instances.lattices import Grid, Honeycomb
from lca_core.scenes.layouts import REGION_MARGIN, VERTEX_RADIUS, Layout
from lca_core.scenes.layouts.cloud import roomy_cloud
from lca_core.scenes.layouts.geometry import (
    GOLDEN_ANGLE,
    Points,
    circle,
    convex_hull,
    disc,
    distances_to_hull,
    make_room,
    push_apart,
    reach,
)
from lca_core.scenes.layouts.natural import displacement, has_unit_links, natural_places, own_places
from lca_core.scenes.layouts.stress import MOST_EXACT, stress_layout
from lca_core.scenes.layouts.window import IN_VIEW, MOST_DRAWN, Window, is_crowded

Groups = dict[tuple[int, ...], list[int]]  # the vertices that lie in just these edges

_MOST_TRIED_AS_REGIONS = 500
_FEWEST_ROWS = 6
_MOST_BESIDE_ROWS = 64  # vertices; more could not be told apart there
_GRID_STEP = 1.5
_COMPASS: tuple[Point, ...] = ((0, -1), (-1, 0), (1, 0), (0, 1))
_ROOM_IN_A_CROWD = 0.7
_MOST_PACKED = 150
_CLOSEST_TIES = 6  # of each vertex; with all of them, large edges would draw everything together


def hypergraph_layout(instance: Hypergraph, window: Window) -> Layout:
    given = own_places(instance, window.vertices)
    if len(window.edges) > _FEWEST_ROWS and is_crowded(instance, window.vertices):
        is_large_whole = _MOST_BESIDE_ROWS < len(window.vertices) == instance.n <= MOST_DRAWN
        if is_large_whole and len(window.edges) == instance.edge_count:
            return _crowd_layout(instance, given)
        return _without_edges(window, given)
    if given is not None:
        return _on_own_places(instance, window, given)
    skeleton, drawn = instance.skeleton, set(window.edges)
    private: dict[int, list[int]] = {edge: [] for edge in window.edges}
    shared: Groups = defaultdict(list)
    for vertex in sorted(window.vertices):
        # In a lattice a cell keeps its shape at the rim of a patch, so that panning moves nothing.
        edges = tuple(
            e for e in instance.edges_of(vertex) if e in drawn or isinstance(skeleton, Grid)
        )
        (private[edges[0]] if len(edges) == 1 else shared[edges]).append(vertex)

    places = None
    if skeleton:
        places = natural_places(skeleton, window.edges, 14, IN_VIEW / max(6, instance.k))

    def arrange(has_spokes: bool) -> Layout:
        if skeleton and places and has_unit_links(skeleton):
            return _on_lattice(skeleton, places, private, shared, has_spokes)
        return _by_discs(private, shared, places, has_spokes)

    # A formula needs spokes to carry its signs. Trying regions costs a second layout.
    if instance.kind != "cnf" and (places or len(private) + len(shared) <= _MOST_TRIED_AS_REGIONS):
        layout = arrange(has_spokes=False)
        layout.regions = clean_regions(instance, layout)
        if layout.regions:
            return layout
    return arrange(has_spokes=True)


def clean_regions(instance: Hypergraph, layout: Layout) -> dict[int, list[Point]]:
    """An outline for every edge, or none at all if any would take in something foreign."""
    points = np.array([*layout.vertices.values(), *layout.hubs.values()]).reshape(-1, 2)
    row_of = {vertex: row for row, vertex in enumerate(layout.vertices)}
    clearance, regions = VERTEX_RADIUS * (REGION_MARGIN + 0.6), {}
    for hub_row, edge in enumerate(layout.hubs, len(row_of)):
        rows = [hub_row, *(row_of[v] for v in instance.vertices_of(edge) if v in row_of)]
        own = points[rows]
        is_near = (
            (points > own.min(axis=0) - clearance) & (points < own.max(axis=0) + clearance)
        ).all(axis=1)
        is_near[rows] = False
        regions[edge] = convex_hull([(x, y) for x, y in own.tolist()])
        if is_near.any() and (distances_to_hull(regions[edge], points[is_near]) < clearance).any():
            return {}
    return regions


def _without_edges(window: Window, given: Points | None) -> Layout:
    """Place only the vertices: at their own places, or on a grid in the window's order."""
    count = len(window.vertices)
    width = max(1, round(math.sqrt(0.8 * count)))
    spots = [
        (_GRID_STEP * (place % width), _GRID_STEP * (place // width)) for place in range(count)
    ]
    if given is not None:
        spots = [(x, y) for x, y in make_room(given, _GRID_STEP / 2).tolist()]
    return Layout(dict(zip(window.vertices, spots, strict=True)), has_rows=True)


def _on_own_places(instance: Hypergraph, window: Window, points: Points) -> Layout:
    row_of = {vertex: row for row, vertex in enumerate(window.vertices)}
    members = ([row_of[v] for v in instance.vertices_of(e) if v in row_of] for e in window.edges)
    hubs = [points[rows].mean(axis=0) for rows in members]
    spots = [(x, y) for x, y in make_room(np.vstack([points, *hubs]), 0.52).tolist()]
    layout = Layout(
        dict(zip(window.vertices, spots, strict=False)),
        dict(zip(window.edges, spots[len(points) :], strict=True)),
    )
    layout.regions = clean_regions(instance, layout)
    return layout


def _place(layout: Layout, vertices: list[int], center: Point, offsets: tuple[Point, ...]) -> None:
    for vertex, (x, y) in zip(vertices, offsets, strict=True):
        layout.vertices[vertex] = (center[0] + x, center[1] + y)


def _on_lattice(
    skeleton: Graph,
    places: dict[int, Point],
    private: dict[int, list[int]],
    shared: Groups,
    has_spokes: bool,
) -> Layout:
    """Make each edge a cell, with its shared vertices halfway to the next cell."""

    def way(start: int, end: int) -> Point:
        if offset := displacement(skeleton, start, end):
            return offset
        (x, y), (x2, y2) = places[start], places[end]
        return x2 - x, y2 - y

    ways: dict[int, list[Point]] = {edge: [] for edge in places}
    for start, end in (pair[::order] for pair in shared for order in (1, -1)):
        if start in places:
            ways[start].append(way(start, end))
    corners: dict[int, list[Point]] = {edge: [] for edge in places}
    if isinstance(skeleton, Grid) and not isinstance(skeleton, Honeycomb):
        # A private vertex in each unused corner gives border cells the shape of the others.
        corners = {e: [c for c in _COMPASS if c not in ways[e]][: len(private[e])] for e in places}
    inner = {}
    for edge in places:
        count = len(private[edge]) - len(corners[edge])
        inner[edge] = (
            _wheel(count, frozenset(ways[edge] + corners[edge])) if has_spokes else disc(count + 1)
        )
    port = max((reach(disc(len(group))) for group in shared.values()), default=0.0)
    gap = 0.3 if has_spokes and max(map(len, inner.values())) <= 3 else 1.1
    half = max(max(map(reach, inner.values())) + port + gap, 1.5 * port + 2.05)

    layout = Layout({}, is_lattice=True)
    if skeleton.period and len(places) == skeleton.n:
        layout.period = (2 * half * skeleton.period[0], 2 * half * skeleton.period[1])
    for edge, (x, y) in places.items():
        center = (2 * half * x, 2 * half * y)
        spread = max(1, min(1.25, (half - port - 1.1) / (reach(inner[edge]) or 1)))
        name, *slots = ((spread * dx, spread * dy) for dx, dy in inner[edge])
        layout.hubs[edge] = (center[0] + name[0], center[1] + name[1])
        slots += ((half * dx, half * dy) for dx, dy in corners[edge])
        reading_order = sorted(slots, key=lambda slot: (round(slot[1], 3), slot[0]))
        _place(layout, private[edge], center, tuple(reading_order))
    for pair, group in shared.items():
        first, second = pair if pair[0] in places else pair[::-1]
        (x, y), (dx, dy) = places[first], way(first, second)
        _place(layout, group, (half * (2 * x + dx), half * (2 * y + dy)), disc(len(group)))
    return layout


@lru_cache(maxsize=256)
def _wheel(count: int, taken: frozenset[Point]) -> tuple[Point, ...]:
    """A hub and a ring of `count` points, turned so that other spokes pass between them."""
    if count > 40:
        return disc(count + 1, centered=True)
    ring = np.array(circle(count, max(1.9, 0.19 * count))).reshape(-1, 2) @ (1, 1j)
    others = np.array([complex(*way) for way in taken])

    def clearance(turn: complex) -> float:
        return round(float(np.abs(np.angle(ring[:, None] * turn / others)).min(initial=9)), 6)

    turned = ring * max(np.exp(1j * np.radians(np.arange(0, 360, 5))), key=clearance)
    return ((0.0, 0.0), *((point.real, point.imag) for point in turned.tolist()))


def _by_discs(
    private: dict[int, list[int]], shared: Groups, places: dict[int, Point] | None, has_spokes: bool
) -> Layout:
    spread = 1.3 if has_spokes else 1.1  # a hub is wider than a region's bare name
    hub_discs = [
        tuple((spread * x, spread * y) for x, y in disc(len(group) + 1, centered=has_spokes))
        for group in private.values()
    ]
    discs = [*hub_discs, *(disc(len(group)) for group in shared.values())]
    radii = [reach(points) + 0.62 for points in discs]
    number = {edge: place for place, edge in enumerate(private)}
    links = [(number[e], place) for place, edges in enumerate(shared, len(number)) for e in edges]
    if places:
        centers = _around_places(places, shared, radii)
    else:
        centers = stress_layout(radii, links, gap=0.3, crowding=0.45 if has_spokes else 0)

    layout = Layout({})
    spots = [(x, y) for x, y in centers.tolist()]
    for (edge, group), center, offsets in zip(private.items(), spots, hub_discs, strict=False):
        layout.hubs[edge] = (center[0] + offsets[0][0], center[1] + offsets[0][1])
        _place(layout, group, center, offsets[1:])
    for group, center in zip(shared.values(), spots[len(number) :], strict=True):
        _place(layout, group, center, disc(len(group)))
    return layout


def _around_places(places: dict[int, Point], shared: Groups, radii: list[float]) -> np.ndarray:
    """Keeps a user's own picture: each hub where its node was, and each link's vertex halfway."""
    middles = [np.mean([places[edge] for edge in edges], axis=0) for edges in shared]
    centers = np.array([*places.values(), *middles], dtype=float)
    lengths = [math.dist(places[edges[0]], places[edges[-1]]) for edges in shared]
    typical = float(np.median(lengths)) if lengths else np.ptp(centers) / math.sqrt(len(centers))
    wanted = 2 * float(np.median(radii[: len(places)])) + 2
    return push_apart(centers * wanted / (typical or 1), np.array(radii))


def _crowd_layout(instance: Hypergraph, given: Points | None) -> Layout:
    """Vertices lie near those that they share the most with, and each edge amid its vertices."""
    rows = [list(row) for row in instance.rows()]
    if given is not None:
        centers = make_room(given, _ROOM_IN_A_CROWD)
    elif instance.n <= MOST_EXACT:
        links = _ties(instance.n, rows).tolist()
        # A few are packed, to be large enough for names. Many need gaps to show their clusters.
        gap, crowding = (1.2, 0.3) if instance.n <= _MOST_PACKED else (5, 0.13)
        centers = stress_layout([_ROOM_IN_A_CROWD] * instance.n, links, gap, crowding)
    else:
        centers = roomy_cloud(instance.n, _ties(instance.n, rows), _ROOM_IN_A_CROWD)
    hubs = {}
    for edge, row in enumerate(rows):
        # A little aside, so that twins part, and an edge of one vertex does not hide behind it.
        aside = (0.25 if len(row) > 1 else _ROOM_IN_A_CROWD) * np.exp(1j * GOLDEN_ANGLE * edge)
        x, y = centers[row or [0]].mean(axis=0).tolist()
        hubs[edge] = (x + float(aside.real), y + float(aside.imag))
    return Layout(dict(enumerate(map(tuple, centers.tolist()))), hubs, is_crowd=True)


def _ties(count: int, rows: list[list[int]]) -> np.ndarray:
    """The strongest ties of each vertex, and enough of the others to keep its component whole."""
    shared = np.zeros((count, count), np.float32)
    for row in rows:
        shared[np.ix_(row, row)] += 1 / max(1, len(row) - 1)
    np.fill_diagonal(shared, 0)
    totals = np.sqrt(shared.sum(axis=1).clip(1e-9))
    strengths = shared / totals / totals[:, None]
    strongest = np.argsort(-strengths, axis=1, kind="stable")[:, :_CLOSEST_TIES]
    is_tied = np.zeros((count, count), bool)
    np.put_along_axis(is_tied, strongest, True, axis=1)
    # Prim's algorithm adds the strongest spanning forest.
    best, origin, is_left = np.zeros(count), np.arange(count), np.ones(count, bool)
    for _ in range(count):
        vertex = np.where(is_left, best, -1).argmax()
        is_left[vertex], is_tied[vertex, origin[vertex]] = False, True
        origin[strengths[vertex] > best] = vertex
        best = np.maximum(best, strengths[vertex])
    return np.argwhere(np.triu((is_tied | is_tied.T) & (shared > 0)))
