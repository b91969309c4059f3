"""A rough layout of a graph too large for the exact one, in time linear in its size."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lca_core.progress import check_in
from lca_core.scenes.layouts.geometry import Points, disc, near_pairs, push_apart, rein_in, thin_out
from lca_core.scenes.layouts.stress import classical_scaling, lay_flat, shelve

_SMALL = 25  # a component up to this size is just a disc
_SPREAD, _APART = 3.6, 3  # between neighboring nodes: at first, and at the least
_ROUNDS = 60  # of loosening
_EFFORT = 12_000_000  # node-pivot pairs looked at, over all iterations


def cloud_layout(count: int, links: NDArray[np.int64]) -> Points:
    """Positions in which a link has about length 1."""
    from scipy.sparse import csgraph, csr_array

    both_ways = np.concatenate([links, links[:, ::-1]]).astype(np.int32)
    graph = csr_array((np.ones(len(both_ways)), tuple(both_ways.T)), shape=(count, count))
    _, part_of = csgraph.connected_components(graph, directed=False)
    members = np.split(np.argsort(part_of, kind="stable"), np.bincount(part_of).cumsum()[:-1])
    centers = np.zeros((count, 2))
    for nodes in members:
        check_in()
        if len(nodes) > _SMALL:
            placed = _sparse_stress(graph[nodes][:, nodes], _EFFORT * len(nodes) // count)
            placed = lay_flat(rein_in(placed))
            # Small-world graphs have short paths, and would come out far too dense.
            centers[nodes] = placed * max(1, 1.6 * math.sqrt(len(nodes)) / np.ptp(placed))
        else:
            centers[nodes] = 0.6 * np.array(disc(len(nodes)))
    shelve(centers, np.full(count, 0.6), members)
    return centers


def roomy_cloud(count: int, links: NDArray[np.int64], radius: float) -> Points:
    """Centers for discs of this radius, none of which overlap."""
    return push_apart(_loosen(cloud_layout(count, links), links), np.full(count, radius))


def _loosen(centers: Points, links: NDArray[np.int64]) -> Points:
    """A cloud's shape with room for every node, and with links as short as that allows."""
    count = len(centers)
    width, height = np.ptp(centers, axis=0) + 1
    points = thin_out(centers * _SPREAD * math.sqrt(count / (width * height)), 2) @ (1, 1j)
    degrees = np.maximum(1, np.bincount(links.ravel(), minlength=count))
    stiffness = 0.5 / np.sqrt(degrees)
    # The neighbors of a hub cannot all be close to it, and would be crushed if they tried.
    lengths = np.maximum(2, 1.2 * np.sqrt(degrees[links].max(axis=1, initial=1)) - 2)

    def forces(pairs: NDArray[np.int64], rest: Points | float, least: float, most: float) -> Any:
        first, second = pairs.T
        way = points[second] - points[first]
        pull = way / (np.abs(way) + 1e-9) * (np.abs(way) - rest).clip(least, most)
        both, ends = np.concatenate([pull, -pull]), np.concatenate([first, second])
        return np.bincount(ends, both.real, count) + 1j * np.bincount(ends, both.imag, count)

    for step in range(_ROUNDS):
        check_in()
        if step % 4 == 0:
            near = near_pairs(np.column_stack([points.real, points.imag]), _APART + 0.2)
        moves = 0.25 * forces(near, _APART, -_APART, 0) + stiffness * forces(links, lengths, 0, 1.5)
        points += moves / np.maximum(1, np.abs(moves))
    return np.column_stack([points.real, points.imag])


def _sparse_stress(graph: Any, effort: int) -> Points:
    """Each node keeps its distance to its neighbors and to a few pivots (Ortmann et al., 2016)."""
    from scipy.sparse import csgraph

    count = graph.shape[0]
    pivots, columns, nearest = [0], [], np.full(count, np.inf)
    for _ in range(max(8, min(40, count, 2_000_000 // count))):
        check_in()
        columns.append(csgraph.dijkstra(graph, indices=pivots[-1], unweighted=True))
        nearest = np.minimum(nearest, columns[-1])
        pivots.append(int(nearest.argmax()))
    pivots.pop()
    distances = np.column_stack(columns)
    points = classical_scaling(distances) @ (1, 1j)
    weights = np.where(distances > 0, count / len(pivots) / 4, 0) / np.maximum(distances, 1) ** 2
    ends, starts = graph.nonzero()
    totals = weights.sum(axis=1) + np.bincount(ends, minlength=count)
    for _ in range(min(60, effort // distances.size)):
        check_in()
        away = points[:, None] - points[pivots]
        wishes = points[pivots] + distances * away / (np.abs(away) + 1e-9)
        apart = points[ends] - points[starts]
        beside = points[starts] + apart / (np.abs(apart) + 1e-9)
        linked = np.bincount(ends, beside.real, count) + 1j * np.bincount(ends, beside.imag, count)
        points = ((weights * wishes).sum(axis=1) + linked) / totals
    scatter = np.random.default_rng(0).normal(scale=0.12, size=(count, 2))  # twins coincide
    return np.asarray(np.column_stack([points.real, points.imag]) + scatter)
