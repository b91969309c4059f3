"""95% confidence intervals, as the columns of a row."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

_Z = 1.96


def mean_of(samples: Sequence[float] | NDArray[np.number], name: str = "mean") -> dict[str, float]:
    """
    >>> mean_of([1, 3])
    {'mean': 2.0, 'mean_low': 0.040000000000000036, 'mean_high': 3.96}
    """
    mean = float(np.mean(samples))
    error = float(np.std(samples, ddof=1)) / math.sqrt(len(samples)) if len(samples) > 1 else 0.0
    return {name: mean, f"{name}_low": mean - _Z * error, f"{name}_high": mean + _Z * error}


def share_of(hits: int, trials: int, name: str = "share") -> dict[str, float]:
    """Wilson's interval, which says something also of an event that was never seen.

    >>> round(share_of(0, 1000)["share_high"], 4)
    0.0038
    """
    share, pull = hits / trials, _Z**2 / trials
    middle = (share + pull / 2) / (1 + pull)
    error = _Z * math.sqrt(share * (1 - share) / trials + pull / (4 * trials)) / (1 + pull)
    low, high = min(share, max(0.0, middle - error)), max(share, min(1.0, middle + error))
    return {name: share, f"{name}_low": low, f"{name}_high": high}
