"""Grows many query trees at once in the infinite tree with D children a node."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lca_core.labs.lab import Run
from lca_core.labs.tree_law import mean_size

Counts = NDArray[np.int64]

_NODES_A_BATCH = 200_000
_DEEPEST = 64  # at D = 8, fewer than one tree in 10^33 gets there


@dataclass(frozen=True)
class Forest:
    sizes: NDArray[np.int32]  # of each tree, in the order of growing
    widths: Counts  # the nodes at each depth, summed over the trees
    squared_widths: Counts


def seconds_to_grow(children: int, trials: int) -> float:
    return trials * mean_size(children) * (30 + 6 * children) * 1e-9


def grow_forest(run: Run, children: int, trials: int) -> Forest:
    generator = run.generator(f"trees/{children}")
    sizes = np.zeros(trials, np.int32)
    widths, squared_widths = np.zeros((2, _DEEPEST), np.int64)
    batch = math.ceil(_NODES_A_BATCH / mean_size(children))
    for first in run.each(range(0, trials, batch)):
        own = sizes[first : first + batch]
        for depth, width in enumerate(_generations(generator, children, len(own))):
            own += width
            widths[depth] += width.sum()
            squared_widths[depth] += width @ width
    return Forest(sizes, widths[widths > 0], squared_widths[widths > 0])


def _generations(generator: np.random.Generator, children: int, trees: int) -> Iterator[Counts]:
    """For each depth, how many nodes each tree has there."""
    owners, ranks = np.arange(trees), generator.random(trees, np.float32)
    while len(owners):
        yield np.bincount(owners, minlength=trees)
        drawn = generator.random((len(owners), children), np.float32)
        kept = np.flatnonzero(drawn < ranks[:, None])
        owners, ranks = owners[kept // children], drawn.ravel()[kept]
