"""A small sample space written out in full, and which sets of its positions are independent."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lca_core.randomness.kwise import SampleSpace


def all_bits(space: SampleSpace) -> NDArray[np.int64]:
    """A row for each seed, and a column for each position."""
    columns = np.array([space.column(x) for x in range(1 << space.field.degree)])
    bits = np.zeros((1, len(columns)), dtype=np.int64)
    for place in range(space.seed_bits):  # a seed's bit, when set, flips the same positions
        bits = np.concatenate([bits, bits ^ (columns >> place & 1)])
    return bits


def patterns_on(bits: NDArray[np.int64], positions: Sequence[int]) -> NDArray[np.int64]:
    """Each seed's bits at the positions as one number, with the first position highest."""
    return bits[:, list(positions)] @ (1 << np.arange(len(positions))[::-1])


def dependent_sets(bits: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Whether each set of positions, indexed as `patterns_on` spells it, has uneven patterns.

    Patterns are even exactly when the XOR of every nonempty subset is a fair coin. The
    Walsh-Hadamard transform of the counts gives the bias of all those XORs at once.
    """
    size = bits.shape[1]
    bias = np.bincount(patterns_on(bits, range(size)), minlength=1 << size)
    for place in range(size):
        halves = bias.reshape(-1, 2, 1 << place)
        halves[:, 0], halves[:, 1] = halves[:, 0] + halves[:, 1], halves[:, 0] - halves[:, 1]
    dependent: NDArray[np.bool_] = bias != 0
    dependent[0] = False
    for place in range(size):  # a set inherits it from its subsets
        subsets = dependent.reshape(-1, 2, 1 << place)
        subsets[:, 1] |= subsets[:, 0]
    return dependent


def set_sizes(positions: int) -> NDArray[np.int64]:
    """The number of members of each set, in the order of `dependent_sets`."""
    return np.array([members.bit_count() for members in range(1 << positions)])


def first_dependent_set(bits: NDArray[np.int64]) -> list[int]:
    """Among the smallest, the first in dictionary order."""
    size = bits.shape[1]
    dependent, sizes = dependent_sets(bits), set_sizes(size)
    members = int(np.flatnonzero(dependent & (sizes == sizes[dependent].min()))[-1])
    return [x for x in range(size) if members >> (size - 1 - x) & 1]
