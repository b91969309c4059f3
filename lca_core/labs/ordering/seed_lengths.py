"""The bits that an ordering of m vertices takes: as a seed, and written down."""

import math
from bisect import bisect_left
from collections.abc import Callable

from lca_core.randomness.field import MAX_DEGREE
from lca_core.randomness.tape import Seed, log2_ceiling


def stored_bits(m: int) -> float:
    """log2 m!, which no encoding of an arbitrary order can beat."""
    return math.lgamma(m + 1) / math.log(2)


def seed_bits(m: int, independence: int) -> int:
    """Independence beyond m would add nothing."""
    seed = Seed(0, m, min(m, independence))
    return seed.rank_bits * seed.space.seed_bits


def proof_independence(degree: int, m: int) -> int:
    """The paper's bound on a query tree, with its constant taken as 1."""
    return int(log2_ceiling(m) ** (degree + 1))


def crossover(independence: Callable[[int], int]) -> int:
    """The m from which the seed is always the shorter.

    A seed grows in a jump just after each power of two, so it can win and then lose again.
    """

    def wins(m: int) -> bool:
        return seed_bits(m, independence(m)) < stored_bits(m)

    last_loss = max(1 << power for power in range(1, MAX_DEGREE) if not wins(2**power + 1))
    return last_loss + 1 + bisect_left(range(last_loss + 1, 2 * last_loss + 1), True, key=wins)
