"""The tape's ranks for many seeds at once.

Here a seed is turned on its side: word j holds bit j of each of a rank's independent copies. A
rank is then the XOR of the words that the vertex's column selects. It must fit in 64 bits.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lca_core.randomness.tape import Seed

Words = NDArray[np.uint64]


class RankBatches:
    """The ranks of the first `shown` of `size` vertices."""

    def __init__(self, size: int, independence: int, shown: int) -> None:
        self._size, self._independence = size, independence
        seed = Seed(0, size, independence)
        self._seed_bits, self._rank_bits = seed.space.seed_bits, seed.rank_bits
        self._columns = self._unpacked([seed.space.column(x) for x in range(shown)])

    def random(self, generator: np.random.Generator, trials: int) -> Words:
        """A row for each of `trials` uniform seeds."""
        shape = (self._seed_bits, trials)
        words = generator.integers(1 << self._rank_bits, size=shape, dtype=np.uint64)
        ranks = [np.bitwise_xor.reduce(words[column], axis=0) for column in self._columns]
        return np.stack(ranks, axis=1)

    def of_seed(self, number: int) -> Words:
        """What a query with this seed reads from its tape."""
        copies = Seed(number, self._size, self._independence).copies("rank", self._rank_bits)
        weights = np.uint64(1) << np.arange(self._rank_bits, dtype=np.uint64)[::-1]
        words = weights @ self._unpacked(copies)
        ranks: Words = np.bitwise_xor.reduce(self._columns * words, axis=1)
        return ranks

    def _unpacked(self, numbers: Sequence[int]) -> NDArray[np.bool_]:
        width = (self._seed_bits + 7) // 8
        data = b"".join(number.to_bytes(width, "little") for number in numbers)
        packed = np.frombuffer(data, np.uint8).reshape(-1, width)
        return np.unpackbits(packed, axis=1, count=self._seed_bits, bitorder="little").astype(bool)
