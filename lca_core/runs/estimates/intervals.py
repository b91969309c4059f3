"""Clopper and Pearson's interval, which holds a share at least 95 times in 100, whatever it is."""

import math
from functools import lru_cache

_TAIL = 0.025
_HALVINGS = 50
_NEGLIGIBLE = 1e-14


def interval(hits: int, trials: int, unknown: int = 0) -> tuple[float, float]:
    """Of the `trials`, `unknown` had no outcome, so each of them may be a hit or not.

    >>> [round(end, 4) for end in interval(0, 1000)]
    [0.0, 0.0037]
    """
    return _lowest(hits, trials), 1 - _lowest(trials - hits - unknown, trials)


@lru_cache(maxsize=1024)
def _lowest(hits: int, trials: int) -> float:
    """The share below which so many hits would be a surprise."""
    if not hits:
        return 0.0
    low, high = 0.0, hits / trials
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if _at_least(hits, trials, middle) < _TAIL else (low, middle)
    return low


def _at_least(hits: int, trials: int, share: float) -> float:
    """The chance of so many hits or more. They are above the mean, so the terms only fall."""
    ways = math.lgamma(trials + 1) - math.lgamma(hits + 1) - math.lgamma(trials - hits + 1)
    total = term = math.exp(ways + hits * math.log(share) + (trials - hits) * math.log1p(-share))
    for more in range(hits, trials):
        term *= (trials - more) / (more + 1) * share / (1 - share)
        total += term
        if term <= _NEGLIGIBLE * total:
            break
    return total
