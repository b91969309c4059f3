"""Plane geometry that layouts share. It does without scipy, which a browser's Python lacks."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lca_core.instances.base import Point
from lca_core.progress import check_in

Points = NDArray[np.float64]

ASPECT = 1.55  # of the graph pane
GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_FARTHEST = 1.6  # times the radius that holds nine points in ten
_CELLS, _MOST_WELLINGS = 96, 30
_MANY, _PATIENCE = 300, 8  # so many discs are thinned out, if so many pushes have not parted them


def circle(count: int, radius: float) -> list[Point]:
    """Evenly spaced points, clockwise from the top."""
    angles = (2 * math.pi * i / count for i in range(count))
    return [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles]


@lru_cache(maxsize=256)
def disc(count: int, centered: bool = False) -> tuple[Point, ...]:
    """Points at least 1 apart in concentric rings. With `centered`, the first is the center."""
    if 1 < count <= 4 and not centered:
        return tuple(circle(count, 0.5 / math.sin(math.pi / count)))
    outer = 1.0
    while sum(_room(outer - ring) for ring in range(int(outer))) < count - 1:
        outer += 0.05
    points: list[Point] = [(0.0, 0.0)]
    for radius in (outer - ring for ring in reversed(range(int(outer)))):
        points += circle(min(_room(radius), count - len(points)), radius)
    return tuple(points[:count])


def _room(radius: float) -> int:
    return int(math.pi / math.asin(0.5 / radius) + 1e-9)


def reach(points: Sequence[Point]) -> float:
    return max((math.hypot(*point) for point in points), default=0.0)


def convex_hull(points: Sequence[Point]) -> list[Point]:
    """The hull's corners, clockwise on the screen. The points may all lie on one line."""

    def half(ordered: list[Point]) -> list[Point]:
        chain: list[Point] = []
        for x, y in ordered:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) - (by - ay) * (x - ax) > 1e-9:
                    break
                chain.pop()
            chain.append((x, y))
        return chain[:-1]

    ordered = sorted(set(points))
    return half(ordered) + half(ordered[::-1]) or ordered


def distances_to_hull(hull: Sequence[Point], points: Points) -> Points:
    """How far each point is from the hull, which is 0 inside it."""
    starts = np.array(hull)
    sides = np.roll(starts, -1, axis=0) - starts
    offsets = points[:, None, :] - starts
    along = (offsets * sides).sum(axis=2) / np.maximum((sides**2).sum(axis=1), 1e-12)
    gaps = np.linalg.norm(offsets - along.clip(0, 1)[..., None] * sides, axis=2).min(axis=1)
    turns = sides[:, 0] * offsets[..., 1] - sides[:, 1] * offsets[..., 0]
    return np.where((turns > 0).all(axis=1), 0.0, gaps)


def distances_between(some: Points, others: Points) -> Points:
    squares = (some**2).sum(axis=1)[:, None] + (others**2).sum(axis=1) - 2 * some @ others.T
    return np.asarray(np.sqrt(squares.clip(0)))


def near_pairs(points: Points, limit: float) -> NDArray[np.intp]:
    """Each pair that is at most `limit` apart, once, with its lower number first."""
    columns, rows = ((points - points.min(axis=0)) // limit).astype(np.int64).T
    height = rows.max() + 2
    order = np.argsort(cells := columns * height + rows, kind="stable")
    cells, places = cells[order], np.arange(len(points))
    # In this order, the candidates of a point are two runs: in its column, and in the next.
    starts = np.concatenate([places + 1, cells.searchsorted(cells + height - 1)])
    ends = cells.searchsorted(np.concatenate([cells + 1, cells + height + 1]), "right")
    sizes = ends - starts
    first = order[np.tile(places, 2).repeat(sizes)]
    second = order[np.arange(len(first)) + (ends - sizes.cumsum()).repeat(sizes)]
    spots = points @ (1, 1j)
    is_near = np.abs(spots[first] - spots[second]) <= limit
    first, second = first[is_near], second[is_near]
    return np.column_stack([np.minimum(first, second), np.maximum(first, second)])


def rein_in(centers: Points) -> Points:
    """Draw the farthest tenth closer, or a few long tails would leave no room for the rest."""
    offsets = centers - centers.mean(axis=0)
    radii = np.linalg.norm(offsets, axis=1) + 1e-9
    usual, farthest = np.quantile(radii, [0.9, 1])
    if farthest <= _FARTHEST * usual:
        return centers
    reined = np.interp(radii, [0, usual, farthest], [0, usual, _FARTHEST * usual])
    return np.asarray(offsets * (reined / radii)[:, None])


def make_room(points: Points, radius: float) -> Points:
    """The same picture, scaled so that most discs of this radius are apart, and then all."""
    points = rein_in(points) if len(points) > _MANY else points
    scaled = (points - points[0]) * 2 * math.sqrt(len(points)) / (np.ptp(points, axis=0).max() or 1)
    gaps = distances_between(scaled[:: 1 + len(scaled) // 500], scaled)
    usual_gap = np.median(np.partition(gaps, 1)[:, 1]) if len(points) > 1 else math.inf
    scaled *= min(4, max(1, 1.8 * radius / (usual_gap or 1e-9)))
    return push_apart(scaled, np.full(len(points), radius))


def push_apart(centers: Points, radii: Points) -> Points:
    """Move discs until none overlap, spreading the whole picture where it is too crowded."""
    centers = centers.copy()
    for step in range(900):
        check_in()
        first, second = near_pairs(centers, 2 * radii.max()).T
        offsets = centers[second] - centers[first]
        coincide = ~offsets.any(axis=1)
        offsets[coincide] = 1e-3 * np.column_stack([np.cos(second), np.sin(second)])[coincide]
        lengths = np.linalg.norm(offsets, axis=1)
        overlaps = (radii[first] + radii[second] - lengths).clip(0)
        if overlaps.max(initial=0) < 0.05:
            break
        moves = offsets * (0.7 * overlaps / lengths)[:, None]
        np.subtract.at(centers, first, moves)
        np.add.at(centers, second, moves)
        if step == _PATIENCE and len(centers) > _MANY:
            centers = thin_out(centers, 2.1 * math.sqrt(float((radii**2).mean())))
        elif step % 30 == 29:
            centers *= 1.03
    return centers


def thin_out(points: Points, gap: float) -> Points:
    """Spread each heap of points until they are about `gap` apart, and keep their arrangement.

    The points float on a liquid that wells up wherever a cell of a grid holds too many. So a heap
    of any size spreads in a few rounds, where pushing pairs apart would take hundreds.
    """
    spots = _part_twins(np.asarray(points @ (1, 1j)), gap)
    offsets = np.fft.fftfreq(2 * _CELLS, 1 / (2 * _CELLS))
    away = offsets[:, None] + 1j * offsets
    flow_from_a_well = np.fft.fft2(away / (2 * math.pi * np.maximum(1, np.abs(away) ** 2)))
    for _ in range(_MOST_WELLINGS):
        check_in()
        cell = max(1.5 * gap, max(np.ptp(spots.real), np.ptp(spots.imag)) / (_CELLS - 2))
        places = (spots - complex(spots.real.min(), spots.imag.min())) / cell
        (right, column), (down, row) = np.modf(places.real), np.modf(places.imag)
        # Each point is shared among the four corners of its cell.
        corners = (column * 2 * _CELLS + row).astype(int) + np.array(
            [[0], [1], [2 * _CELLS], [2 * _CELLS + 1]]
        )
        shares = np.array([x * y for x in (1 - right, right) for y in (1 - down, down)])
        fullness = np.bincount(corners.ravel(), shares.ravel(), away.size) * (gap / cell) ** 2
        if fullness.max() < 1.3:
            break
        wells = (fullness - 1).clip(0).reshape(away.shape) * min(1, 4 / fullness.max())
        flow = np.fft.ifft2(np.fft.fft2(wells) * flow_from_a_well).ravel()
        spots = spots + cell * (flow[corners] * shares).sum(axis=0)
    return np.column_stack([spots.real, spots.imag])


def _part_twins(spots: NDArray[np.complex128], gap: float) -> NDArray[np.complex128]:
    """Points on one spot move onto a spiral around it, like the seeds of a sunflower."""
    order = np.argsort(spots, kind="stable")
    earlier = np.empty(len(spots))
    earlier[order] = np.arange(len(spots)) - spots[order].searchsorted(spots[order])
    return np.asarray(spots + 0.7 * gap * np.sqrt(earlier) * np.exp(1j * GOLDEN_ANGLE * earlier))
