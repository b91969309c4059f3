"""The Galton-Watson process that dominates a rank band: its laws, and a sampler.

Each of a node's D children lands in the top band with probability q = 1/(D + 1). The process
keeps them all. The query tree keeps only those along which the ranks fall.
"""

import math

import numpy as np
from numpy.typing import NDArray

from lca_core.labs.lab import Run

_NODES_A_BATCH = 200_000


def progeny_probability(children: int, size: int) -> float:
    """By Dwass's identity: 1/size times the chance that `size` nodes have size - 1 offspring.

    >>> round(progeny_probability(2, 1) * 9, 9)
    4.0
    """
    draws, kept, q = children * size, size - 1, 1 / (children + 1)
    log_ways = math.lgamma(draws + 1) - math.lgamma(kept + 1) - math.lgamma(draws - kept + 1)
    return math.exp(log_ways + kept * math.log(q) + (draws - kept) * math.log1p(-q)) / size


def alpha(children: int, q: float) -> float:
    """a/f(a), where f(s) = (1 - q + qs)^D and a f'(a) = f(a).

    >>> round(alpha(2, 1 / 3), 9)
    1.125
    """
    a = (1 - q) / (q * (children - 1))
    return a / (1 - q + q * a) ** children


def otter_probability(children: int, size: int) -> float:
    """The leading term of Otter's theorem, with the paper's a and f''(a)."""
    q, a = 1 / (children + 1), children / (children - 1)
    curvature = q**2 * children * (children - 1) * (1 - q + q * a) ** (children - 2)
    base = alpha(children, q)
    return float(math.sqrt(a / (2 * math.pi * base * curvature)) * base**-size * size**-1.5)


def seconds_to_branch(children: int, trials: int) -> float:
    return trials * (children + 1) * (60 + 8 * children) * 1e-9


def grow_top_bands(
    run: Run, children: int, trials: int
) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """The sizes of the top band and of the process around it, from the same ranks in each trial."""
    generator = run.generator(f"bands/{children}")
    bands, processes = np.zeros((2, trials), np.int32)
    batch = _NODES_A_BATCH // (children + 1)
    for first in run.each(range(0, trials, batch)):
        owners = np.arange(first, min(trials, first + batch))
        ranks, in_tree = np.ones(len(owners), np.float32), np.ones(len(owners), bool)
        while len(owners):
            np.add.at(processes, owners, np.int32(1))
            np.add.at(bands, owners[in_tree], np.int32(1))
            drawn = generator.random(len(owners) * children, np.float32)
            kept = np.flatnonzero(drawn > children / (children + 1))
            parents = kept // children
            in_tree = in_tree[parents] & (drawn[kept] < ranks[parents])
            owners, ranks = owners[parents], drawn[kept]
    return bands, processes
