"""Whether two samples of probe counts show growth, beyond what a few costly queries explain."""

from collections.abc import Sequence
from math import comb

_LEAST_CHANCE = 1e-6


def is_above(high: Sequence[float], low: Sequence[float]) -> bool:
    """Whether `high` holds more of the top values than chance gives: Fisher's test, at every cut.

    It assumes nothing about the tail, so no single query counts for much, whatever it costs.

    >>> is_above([9] * 12, [1] * 12), is_above([10**9] + [1] * 11, [1] * 12)
    (True, False)
    """
    for cut in set(high):
        own, others = (sum(value >= cut for value in sample) for sample in (high, low))
        top = own + others
        ways = sum(comb(len(high), i) * comb(len(low), top - i) for i in range(own, top + 1))
        if ways / comb(len(high) + len(low), top) < _LEAST_CHANCE:
            return True
    return False
