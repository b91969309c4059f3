"""The tape of every vertex at once: the very coins and ranks that a query reads one by one."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from lca_core.randomness.field import Field
from lca_core.randomness.kwise import SampleSpace
from lca_core.randomness.tape import OFFER, RANK, Seed, offer_bits

Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
Checkpoint = Callable[[], object]  # called often, and may raise to stop the run
_Sliced = NDArray[np.uint8]  # row i holds bit i of every vertex's value, eight vertices a byte


class WholeTape:
    """The columns do not depend on the seed, so one of these serves every trial of a size."""

    def __init__(self, space: SampleSpace, n: int, checkpoint: Checkpoint) -> None:
        self._n, self._checkpoint = n, checkpoint
        degree, vertices = space.field.degree, np.arange(n)
        power = np.array([np.packbits(vertices >> bit & 1) for bit in range(degree)])
        square = _times(space.field, power, power)
        self._rows = np.full((space.seed_bits, power.shape[1]), 0xFF, np.uint8)
        for first in range(1, space.seed_bits, degree):
            checkpoint()
            self._rows[first : first + degree] = power
            power = _times(space.field, power, square)

    def coins(self, seed: Seed, name: str, bits: int = 1) -> Flags:
        return np.asarray(np.all([self._bit(copy) for copy in seed.copies(name, bits)], axis=0))

    def offers(self, seed: Seed, colors: int) -> Indices:
        bits, number = offer_bits(colors), np.zeros(self._n, np.intp)
        for copy in seed.copies(OFFER, bits):
            number = number << 1 | self._bit(copy)
        return 1 + (number * colors >> bits)

    def places(self, seed: Seed) -> Indices:
        """Each vertex's place in the random ordering."""
        digits = np.zeros(((seed.rank_bits + 15) // 16, self._n), np.uint16)
        for bit, copy in enumerate(seed.copies(RANK, seed.rank_bits)):
            digits[bit // 16] = digits[bit // 16] << 1 | self._bit(copy)
        self._checkpoint()
        places = np.empty(self._n, np.intp)
        places[np.lexsort(digits[::-1])] = np.arange(self._n)  # stable, so ties break by index
        return places

    def _bit(self, copy: int) -> NDArray[np.uint8]:
        self._checkpoint()
        size = len(self._rows)
        packed = np.frombuffer(copy.to_bytes((size + 7) // 8, "little"), np.uint8)
        chosen = np.flatnonzero(np.unpackbits(packed, bitorder="little"))
        return np.unpackbits(np.bitwise_xor.reduce(self._rows[chosen]), count=self._n)


def _times(field: Field, left: _Sliced, right: _Sliced) -> _Sliced:
    degree = field.degree
    product = np.zeros((2 * degree, left.shape[1]), np.uint8)
    for bit in range(degree):
        product[bit : bit + degree] ^= left[bit] & right
    tail = np.array([bit for bit in range(degree) if field.modulus >> bit & 1])
    for excess in reversed(range(degree)):
        product[tail + excess] ^= product[degree + excess]
    return product[:degree]
