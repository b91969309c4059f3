"""The exact law of a query tree's size, where every rank is independent and uniform.

Let u(r) be the generating function of all that one child adds under a parent of rank r. The child
is pruned or it starts a tree of its own, so u' = z u^D - 1 and u(0) = 1. This is solved for z at
the roots of unity, and a Fourier transform then gives the probabilities, to about 1e-8.
"""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray

Law = NDArray[np.float64]  # the probability of each size, from size 0
_Values = NDArray[np.complex128]

_STEPS = 128
_TAIL_LENGTHS = 20  # sizes past this many times e^D are too rare to disturb the transform


def mean_size(children: int, root_children: int | None = None) -> float:
    """The mean number of nodes in a tree.

    >>> round(mean_size(2), 4), round(mean_size(1, root_children=2), 4)
    (3.1945, 2.4366)
    """
    uniform = math.expm1(children) / children
    return 1 + (uniform - 1) * (root_children or children) / children


def mean_width(children: int, depth: int) -> float:
    """The mean number of nodes at one depth of a tree."""
    return float(children**depth / math.factorial(depth + 1))


@cache
def size_law(children: int, root_children: int | None = None) -> Law:
    """The probability of each size of a tree.

    A graph of degree d without cycles has d children at the root, and d - 1 elsewhere.
    """
    z = _roots_of_unity(children)
    return _coefficients(_solve(z, children, root_children or children, 1.0)[1])


def band_law(children: int, height: float) -> Law:
    """The law of how many nodes have a rank within `height` of a root of rank 1."""
    z = _roots_of_unity(children * height)
    return _coefficients(z * _solve(z, children, children, height)[0] ** children)


def tail_of(law: Law) -> Law:
    """The probability of each size or more."""
    return np.minimum(1.0, np.cumsum(law[::-1])[::-1])


def mean_largest(law: Law, trees: int) -> float:
    """The mean size of the largest among so many independent trees."""
    return float(np.sum(1 - (1 - tail_of(law)[1:]) ** trees))


def tail_length(children: int) -> float | None:
    """The C for which the tail falls as e^(-size/C). With one child it falls faster than any.

    At z = e^(1/C), u reaches infinity just at rank 1. Separating the variables turns that into
    the sum over j >= 1 of z^-j / (Dj - 1) being 1.
    """
    if children == 1:
        return None
    low, high = 0.0, 2 * math.exp(children)
    j = np.arange(1, _TAIL_LENGTHS * high)
    for _ in range(32):
        middle = (low + high) / 2
        is_short = np.sum(np.exp(-j / middle) / (children * j - 1)) < 1
        low, high = (middle, high) if is_short else (low, middle)
    return high


def _roots_of_unity(growth: float) -> _Values:
    """The upper half of the roots, which is enough since the coefficients are real."""
    count = 2 ** math.ceil(math.log2(_TAIL_LENGTHS * math.exp(growth)))
    roots: _Values = np.exp(-2j * np.pi * np.arange(count // 2 + 1) / count)
    return roots


def _solve(z: _Values, children: int, root_children: int, end: float) -> tuple[_Values, _Values]:
    """u(end), and the integral of z u^root_children up to there, by Runge and Kutta's method."""
    step = end / _STEPS
    u, integral = np.ones_like(z), np.zeros_like(z)
    for _ in range(_STEPS):
        start, slope = u, np.zeros_like(z)
        for ahead, weight in ((0, 1 / 6), (1 / 2, 1 / 3), (1 / 2, 1 / 3), (1, 1 / 6)):
            guess = start + ahead * step * slope
            subtree = z * guess**children
            slope = subtree - 1
            u = u + weight * step * slope
            whole = subtree if root_children == children else z * guess**root_children
            integral += weight * step * whole
    return u, integral


def _coefficients(values: _Values) -> Law:
    law: Law = np.maximum(0.0, np.fft.irfft(values))
    law[0] = 0.0
    law.flags.writeable = False  # it may be cached
    return law
