"""A random-looking regular graph of any size, computed from keyed permutations."""

import hashlib
from collections.abc import Sequence

from lca_core.errors import InputError
from lca_core.instances.lattices import ComputedGraph

_FEISTEL_ROUNDS = 4


class Permutation:
    """A Feistel network on the next power of four, walked until it lands below `size` again.

    >>> shuffle = Permutation(10, "key")
    >>> [shuffle.backward(shuffle.forward(number)) for number in range(10)]
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
    """

    def __init__(self, size: int, key: str) -> None:
        self._size, self._key = size, key
        self._half = max(1, ((size - 1).bit_length() + 1) // 2)

    def forward(self, number: int) -> int:
        return self._walk(number, range(_FEISTEL_ROUNDS))

    def backward(self, number: int) -> int:
        return self._walk(number, range(_FEISTEL_ROUNDS - 1, -1, -1))

    def _walk(self, number: int, rounds: range) -> int:
        mask = (1 << self._half) - 1
        while True:
            halves = [number >> self._half, number & mask]
            for round in rounds:
                text = f"{self._key}/{round}/{halves[1 - round % 2]}"
                noise = hashlib.blake2b(text.encode(), digest_size=8).digest()
                halves[round % 2] ^= int.from_bytes(noise, "little") & mask
            number = halves[0] << self._half | halves[1]
            if number < self._size:
                return number


class Shuffled(ComputedGraph):
    """d + 1 equal blocks of vertices, with a shuffled perfect matching between any two.

    Unlike a union of d arbitrary matchings, it has no loop or repeated link to remove.
    """

    def __init__(self, n: int, d: int, seed: int) -> None:
        if n % (d + 1):
            raise InputError(f"n must be a multiple of d + 1 = {d + 1}, not {n}.")
        self._block = n // (d + 1)
        self._matchings = {
            (low, high): Permutation(self._block, f"{seed}/{low}/{high}")
            for high in range(d + 1)
            for low in range(high)
        }
        super().__init__(n, d)

    def neighbors(self, vertex: int) -> Sequence[int]:
        own, place = divmod(vertex, self._block)
        return [
            other * self._block
            + (
                self._matchings[own, other].forward(place)
                if own < other
                else self._matchings[other, own].backward(place)
            )
            for other in range(self.max_degree + 1)
            if other != own
        ]

    def links_within(self, count: int) -> int:
        blocks, rest = divmod(count, self._block)
        return blocks * (blocks - 1) // 2 * self._block + blocks * rest
