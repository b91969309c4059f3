"""A layout for graphs without coordinates, in which distances follow path lengths.

networkx's Kamada-Kawai layout has the same aim, but takes seconds at a few hundred nodes and
lets components overlap.
"""

import math
from collections.abc import Sequence
from importlib.util import find_spec

import numpy as np
from numpy.typing import NDArray

from lca_core.progress import check_in
from lca_core.scenes.layouts.geometry import ASPECT, Points, distances_between, push_apart

MOST_EXACT = 800  # nodes; time and memory grow with their square
_PIVOTS = 40
_MOST_SOLVED, _MOST_ROUNDS = 150, 300
_EFFORT = 30_000_000  # pairs looked at, over all rounds
_FEW = 320
_WIDEST_AISLE = 1.5  # between components


def stress_layout(
    radii: Sequence[float], links: Sequence[tuple[int, int]], gap: float, crowding: float = 0
) -> Points:
    """Centers for discs that must not overlap. Linked discs want `gap` between them.

    With `crowding`, a component is drawn together until discs cover that share of its box.
    """
    sizes, count = np.array(radii, dtype=float), len(radii)
    if count == 0:
        return np.zeros((0, 2))
    first, second = np.array(links, dtype=np.int32).reshape(-1, 2).T
    lengths = np.full((count, count), np.inf)
    lengths[first, second] = lengths[second, first] = sizes[first] + sizes[second] + gap
    paths = shortest_paths(lengths)
    part_of = np.isfinite(paths).argmax(axis=1)
    members = [np.flatnonzero(part_of == part) for part in np.unique(part_of)]
    centers = np.zeros((count, 2))
    for nodes in members:
        if len(nodes) > 1:
            distances = paths[np.ix_(nodes, nodes)]
            placed = lay_flat(_majorize(_first_guess(distances), distances))
            if crowding:
                placed = _tighten(placed, sizes[nodes], crowding)
            centers[nodes] = push_apart(placed, sizes[nodes])
    shelve(centers, sizes + min(gap, _WIDEST_AISLE) / 2, members)
    return centers


def shortest_paths(lengths: Points) -> Points:
    """The distances between all nodes.

    A small graph takes Floyd-Warshall, which ends before scipy could be imported. So does any graph
    in a browser, which has no scipy.
    """
    if len(lengths) > _FEW and find_spec("scipy"):
        from scipy.sparse import csgraph

        return np.asarray(csgraph.shortest_path(lengths, method="D"))
    paths = lengths.copy()
    np.fill_diagonal(paths, 0)
    for via in range(len(paths)):
        check_in()
        np.minimum(paths, paths[:, via, None] + paths[via], out=paths)
    return paths


def _first_guess(distances: Points) -> Points:
    pivots = [0]
    while len(pivots) < min(_PIVOTS, len(distances)):
        pivots.append(int(distances[:, pivots].min(axis=1).argmax()))
    return classical_scaling(distances[:, pivots])


def classical_scaling(distances: Points) -> Points:
    """Guess places from the distances to a few far-apart pivots (Brandes and Pich, 2006)."""
    squares = distances**2
    centered = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    axes, strengths, _ = np.linalg.svd(centered, full_matrices=False)
    guess = axes[:, :2] * np.sqrt(strengths[:2])
    guess *= distances.max() / np.ptp(guess, axis=0).max()
    # Twins would start on one spot and never part.
    return np.asarray(guess + np.random.default_rng(0).normal(scale=0.05, size=guess.shape))


def _majorize(centers: Points, distances: Points) -> Points:
    """Stress majorization with weights 1/distance^2 (Gansner, Koren and North, 2004)."""
    count = len(centers)
    pull = np.divide(1, distances, where=distances > 0, out=np.zeros_like(distances))
    weights = pull**2
    if count > _MOST_SOLVED:
        return _relax(centers, pull.astype(np.float32), weights.astype(np.float32))
    solver = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / count)
    for _ in range(_MOST_ROUNDS):
        check_in()
        ratios = pull / np.maximum(distances_between(centers, centers), 1e-9)
        before, centers = (
            centers,
            solver @ (ratios.sum(axis=1)[:, None] * centers - ratios @ centers),
        )
        if np.abs(centers - before).max() < 2e-3:
            break
    return centers


def _relax(centers: Points, pull: NDArray[np.float32], weights: NDArray[np.float32]) -> Points:
    """The same aim without a solver: each node moves to where the others would have it.

    numpy shares large matrix products among threads, which takes ten times as long on a busy
    machine. `einsum` does not.
    """
    spots, totals = centers.T.astype(np.float32, order="C"), weights.sum(axis=1)
    for _ in range(min(_MOST_ROUNDS, _EFFORT // pull.size)):
        check_in()
        across, down = (axis[:, None] - axis for axis in spots)
        ratios = pull / np.sqrt(across * across + down * down + 1e-12) - weights
        spots += np.array([np.einsum("ij,ij->i", ratios, way) for way in (across, down)]) / totals
    return spots.T.astype(float)


def lay_flat(centers: Points) -> Points:
    """The rotation that fills the pane best, with the first node toward the top left."""
    angles = np.radians(np.arange(180))
    sample = centers[:: 1 + len(centers) // 5000]
    xs = sample @ np.array([np.cos(angles), np.sin(angles)])
    ys = sample @ np.array([-np.sin(angles), np.cos(angles)])
    widths, heights = np.ptp(xs, axis=0), np.ptp(ys, axis=0)
    best = (np.maximum(widths / ASPECT, heights) + 0.3 * (heights + widths)).argmin()
    cos, sin = np.cos(angles[best]), np.sin(angles[best])
    flat = centers @ np.array([[cos, -sin], [sin, cos]])
    return np.asarray(flat * np.where(flat[0] > flat.mean(axis=0), -1, 1))


def _tighten(centers: Points, radii: Points, crowding: float) -> Points:
    """Draw the discs together, and toward the pane's shape: a smaller picture is magnified more."""
    width, height = np.ptp(centers, axis=0) + 2 * radii.max()
    flatten = min(1.5, max(1.0, ASPECT * height / width))
    shrink = math.sqrt(math.pi * (radii**2).sum() / crowding / (width * height / flatten))
    return np.asarray(centers * (1, 1 / flatten) * min(1.0, shrink))


def shelve(centers: Points, margins: Points, members: list[np.ndarray]) -> None:
    """Move the components into rows, the tallest first."""
    boxes = []
    for nodes in members:
        low = (centers[nodes] - margins[nodes, None]).min(axis=0)
        boxes.append((nodes, low, (centers[nodes] + margins[nodes, None]).max(axis=0) - low))
    area = sum(size[0] * size[1] for _, _, size in boxes)
    row_width = max(math.sqrt(area * ASPECT) * 1.1, *(size[0] for _, _, size in boxes))
    boxes.sort(key=lambda box: -box[2][1])
    x = y = row_height = 0.0
    # A giant is as high as several rows of the others, which fill the room beside it first.
    giant_width, giant_height = boxes[0][2]
    if len(boxes) > 1 and giant_height > 2 * boxes[1][2][1]:
        nodes, low, _ = boxes.pop(0)
        centers[nodes] -= low
        x = giant_width
    else:
        giant_height = 0
    for nodes, low, (width, height) in boxes:
        if x + width > row_width + 1e-6:
            x, y, row_height = giant_width, y + row_height, 0.0
            if y + height > giant_height or x + width > row_width:
                x, y = 0.0, max(y, giant_height)
        centers[nodes] += (x, y) - low
        x, row_height = x + width, max(row_height, height)
