"""95% confidence intervals, as the columns of a row. None leaves the range of its quantity."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lca_core.runs.estimates import interval

_TAIL = 0.025


def mean_of(
    samples: Sequence[float] | NDArray[np.number],
    name: str = "mean",
    least: float = 0,
    most: float = math.inf,
) -> dict[str, float]:
    """The mean of sizes that lie between `least` and `most`, with its interval.

    >>> [round(end, 2) for end in mean_of([0, 0, 0, 0, 0, 0, 1, 3]).values()]
    [0.5, 0.08, 2.99]
    """
    variance = float(np.var(samples, ddof=1)) if len(samples) > 1 else 0.0
    return mean_from(float(np.mean(samples)), variance, len(samples), name, least, most)


def mean_from(
    mean: float,
    variance: float,
    samples: int,
    name: str = "mean",
    least: float = 0,
    most: float = math.inf,
) -> dict[str, float]:
    """Student's interval for the logarithm of the mean, or for its log odds if there is a `most`.

    Sizes are skewed, so the truth lies far above a sample's mean more often than far below.
    """
    from scipy.special import stdtrit  # slow to import, and the idea of a lab shows without it

    if variance == 0:  # this share of all sizes could still differ, each by one
        unseen = 1 - _TAIL ** (1 / samples)
        return _columns(name, mean, max(least, mean - unseen), min(most, mean + unseen))
    error = float(stdtrit(samples - 1, 1 - _TAIL)) * math.sqrt(variance / samples)
    excess = mean - least
    filled = excess / (most - least)
    stretch = math.exp(error / (excess * (1 - filled)))
    low, high = (least + excess / (filled + (1 - filled) * by) for by in (stretch, 1 / stretch))
    return _columns(name, mean, low, high)


def share_of(hits: int, trials: int, name: str = "share") -> dict[str, float]:
    """A share with Clopper and Pearson's interval, which keeps its 95% even near 0 or 1.

    >>> round(share_of(0, 1000)["share_high"], 4)
    0.0037
    """
    return _columns(name, hits / trials, *interval(hits, trials))


def _columns(name: str, value: float, low: float, high: float) -> dict[str, float]:
    return {name: value, f"{name}_low": float(low), f"{name}_high": float(high)}
