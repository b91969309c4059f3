"""Lays out a tree in rings around its root, so that a node's ring says how far away it is."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from lca_core.instances.base import Point
from lca_core.scenes.layouts.geometry import ASPECT, GOLDEN_ANGLE, Points

_WIDE = 1.4  # a ring is at least this much wider than high, which leaves room for names
_MOST_STRETCH = 1.7
_FULLEST = 0.85  # of a ring's length
_WIDEST_FAN = 0.3  # of a turn, for the children of one node
_LEAST_STEP = 1.7  # from one ring to the next

_ANGLES = np.linspace(0, 2 * math.pi, 721)
_OVAL = np.column_stack([_WIDE * np.cos(_ANGLES), np.sin(_ANGLES)])
_TRAVELLED = np.concatenate([[0], np.linalg.norm(np.diff(_OVAL, axis=0), axis=1).cumsum()])
_LENGTH = float(_TRAVELLED[-1])


@dataclass(frozen=True)
class Rings:
    """The place of each node, and half the width and height of each ring, from the innermost."""

    places: dict[str, Point]
    sizes: list[Point]


def ring_layout(root: str, parents: Mapping[str, str], radii: Mapping[str, float]) -> Rings:
    """Each node gets a disc of its radius. In `parents`, a parent comes before its children.

    A ring that is too full becomes a band of several rows, so the area grows with the nodes.
    """
    children: dict[str, list[str]] = defaultdict(list)
    for node, parent in parents.items():
        children[parent].append(node)
    weights: dict[str, float] = {}
    for node in (*reversed(list(parents)), root):
        weights[node] = max(radii[node], sum(weights[child] for child in children[node]))

    places, turns, heights = {root: (0.0, 0.0)}, {root: 0.0}, [0.0]
    level, rim = [root], radii[root]
    while True:
        wishes: dict[str, float] = {}
        for parent in level:
            share = weights[parent] / weights[root]
            fan = 1 if parent == root else min(_WIDEST_FAN, share)
            wishes |= _fanned(children[parent], weights, turns[parent], fan)
        if not wishes:
            return _filling_the_pane(places, heights[1:])
        level = sorted(wishes, key=wishes.__getitem__)
        sizes = np.array([radii[node] for node in level])
        inner = max(rim, heights[-1] + _LEAST_STEP - float(sizes.max()))
        rows, rim = _rows(sizes, inner)
        for members, height in rows:
            nodes = [level[member] for member in members]
            wished = np.array([wishes[node] for node in nodes])
            own = _apart(wished, 2 * sizes[members] / (height * _LENGTH))
            turns.update(zip(nodes, own.tolist(), strict=True))
            places.update(zip(nodes, _on_oval(own, height), strict=True))
        heights.append((rows[0][1] + rows[-1][1]) / 2)


def _filling_the_pane(places: dict[str, Point], heights: list[float]) -> Rings:
    width, height = (np.ptp(list(places.values()), axis=0) + 2).tolist()
    stretch = min(_MOST_STRETCH, max(1, ASPECT * height / width))
    return Rings(
        {node: (stretch * x, y) for node, (x, y) in places.items()},
        [(stretch * _WIDE * height, height) for height in heights],
    )


def _fanned(
    nodes: list[str], weights: Mapping[str, float], middle: float, fan: float
) -> dict[str, float]:
    """Each node gets a part of the fan by its weight, and wishes to stand in the middle of it."""
    shares = np.array([weights[node] for node in nodes])
    middles = (shares.cumsum() - shares / 2) / (shares.sum() or 1)
    return dict(zip(nodes, (middle + fan * (middles - 0.5)).tolist(), strict=True))


def _rows(sizes: Points, inner: float) -> tuple[list[tuple[list[int], float]], float]:
    """The members and the height of each row of one ring, and where the ring ends."""
    needed = 2 * float(sizes.sum()) / (_FULLEST * _LENGTH)  # the height of a single row
    largest, usual = float(sizes.max()), float(sizes.min())
    if needed <= inner + largest + 2 * usual:
        height = max(needed, inner + largest)
        return [(list(range(len(sizes))), height)], height + largest
    # Large discs go outside, so that only their rows need to be thick.
    rows: list[tuple[list[int], float]] = []
    is_large = sizes > 1.2 * usual
    for members in (np.flatnonzero(~is_large), np.flatnonzero(is_large)):
        if not len(members):
            continue
        size, heights = float(sizes[members].max()), list[float]()
        while sum(heights) * _FULLEST * _LENGTH < 2 * size * len(members):
            heights.append(inner + size)
            inner += 2 * size
        # Each row takes its share from all around, the longer rows more often.
        slots = sorted(
            ((seat + 0.5) / height, row)
            for row, height in enumerate(heights)
            for seat in range(math.ceil(len(members) * height / sum(heights)))
        )
        row_of = np.array([row for _, row in slots[: len(members)]])
        rows += [(members[row_of == row].tolist(), height) for row, height in enumerate(heights)]
    return [row for row in rows if row[0]], inner


def _apart(wishes: Points, widths: Points) -> Points:
    """The turns nearest to these, in the same order, at which nodes of these widths are apart."""
    packed = widths.cumsum() - widths / 2
    slack = wishes - packed
    # Pushing all forward parts them, and so does pushing all back. The mean favors neither side.
    slack = (np.maximum.accumulate(slack) + np.minimum.accumulate(slack[::-1])[::-1]) / 2
    free, middle = max(0, 1 - widths.sum()), (slack[0] + slack[-1]) / 2
    return np.asarray(packed + slack.clip(middle - free / 2, middle + free / 2))


def _on_oval(turns: Points, height: float) -> list[Point]:
    xs, ys = (np.interp(turns % 1 * _LENGTH, _TRAVELLED, axis) * height for axis in _OVAL.T)
    return list(zip(xs.tolist(), ys.tolist(), strict=True))


def seats(count: int, radius: float, arc: tuple[float, float] = (0, 1)) -> list[Point]:
    """Even places near the rim of a disc. Those that follow each other lie far apart.

    The `arc` says from which turn to which, clockwise from the right.
    """
    places = np.arange(count)
    turns = arc[0] + (arc[1] - arc[0]) * (places * GOLDEN_ANGLE / (2 * math.pi) % 1)
    spots = radius * np.sqrt(1 - 0.5 * places / count) * np.exp(2j * math.pi * turns)
    return list(zip(spots.real.tolist(), spots.imag.tolist(), strict=True))
