"""Lays out a hypergraph whose edges are too many to have room of their own."""

import numpy as np

from lca_core.instances.base import Hypergraph
from lca_core.scenes.layouts.cloud import roomy_cloud
from lca_core.scenes.layouts.geometry import GOLDEN_ANGLE, Points, make_room
from lca_core.scenes.layouts.layout import Layout
from lca_core.scenes.layouts.stress import MOST_EXACT, stress_layout

_ROOM = 0.7
_MOST_PACKED = 150
_CLOSEST_TIES = 6  # of each vertex; with all of them, large edges would draw everything together


def crowd_layout(instance: Hypergraph, given: Points | None) -> Layout:
    """Vertices lie near those that they share the most with, and each edge amid its vertices."""
    rows = [list(row) for row in instance.rows()]
    if given is not None:
        centers = make_room(given, _ROOM)
    elif instance.n <= MOST_EXACT:
        links = _ties(instance.n, rows).tolist()
        # A few are packed, to be large enough for names. Many need gaps to show their clusters.
        gap, crowding = (1.2, 0.3) if instance.n <= _MOST_PACKED else (5, 0.13)
        centers = stress_layout([_ROOM] * instance.n, links, gap, crowding)
    else:
        centers = roomy_cloud(instance.n, _ties(instance.n, rows), _ROOM)
    hubs = {}
    for edge, row in enumerate(rows):
        # A little aside, so that twins part, and an edge of one vertex does not hide behind it.
        aside = (0.25 if len(row) > 1 else _ROOM) * np.exp(1j * GOLDEN_ANGLE * edge)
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
