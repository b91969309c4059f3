"""Graphs whose neighbors are computed, never stored, so that their size costs nothing."""

import hashlib
import math
from collections.abc import Sequence

from lca_core.errors import InputError
from lca_core.instances.base import Graph, Point
from lca_core.instances.names import Numbered

_FEISTEL_ROUNDS = 4


class ComputedGraph(Graph):
    def __init__(self, n: int, max_degree: int) -> None:
        self.n = n
        self.names = Numbered(n)
        self.edge_count = self.links_within(n)
        self.max_degree = max_degree


class Cycle(ComputedGraph):
    def __init__(self, n: int) -> None:
        super().__init__(n, 2)

    def neighbors(self, vertex: int) -> Sequence[int]:
        return sorted(((vertex - 1) % self.n, (vertex + 1) % self.n))

    def links_within(self, count: int) -> int:
        return max(0, count - 1) + (count == self.n)


class Tree(ComputedGraph):
    """A tree that is filled level by level from the root 0. With one child a node, it is a path."""

    def __init__(self, n: int, children: int = 1) -> None:
        self.n, self.children = n, children
        super().__init__(n, max(len(self.neighbors(v)) for v in range(min(n, 2))))

    def neighbors(self, vertex: int) -> Sequence[int]:
        first = vertex * self.children + 1
        parent = [(vertex - 1) // self.children] if vertex else []
        return [*parent, *range(first, min(first + self.children, self.n))]

    def links_within(self, count: int) -> int:
        return max(0, count - 1)


class Grid(ComputedGraph):
    """The square lattice, numbered row by row."""

    def __init__(self, rows: int, columns: int) -> None:
        self.height, self.width = rows, columns
        # The pattern repeats, so the largest degree shows in the top left corner.
        corner = (r * columns + c for r in range(min(rows, 3)) for c in range(min(columns, 4)))
        super().__init__(rows * columns, max(len(self.neighbors(v)) for v in corner))

    def _steps(self, row: int, column: int) -> Sequence[tuple[int, int]]:
        return ((row - 1, column), (row, column - 1), (row, column + 1), (row + 1, column))

    def neighbors(self, vertex: int) -> Sequence[int]:
        return [
            row * self.width + column
            for row, column in self._steps(*divmod(vertex, self.width))
            if 0 <= row < self.height and 0 <= column < self.width
        ]

    def links_within(self, count: int) -> int:
        row, column = divmod(count, self.width)
        return row * (self.width - 1) + max(0, column - 1) + self._upright_links(row, column)

    def _upright_links(self, row: int, column: int) -> int:
        return max(0, (row - 1) * self.width + column)

    def position(self, vertex: int) -> Point:
        row, column = divmod(vertex, self.width)
        return column, row


class Torus(Grid):
    """A grid whose opposite sides are joined. Both sides need 3 vertices or more."""

    def __init__(self, rows: int, columns: int) -> None:
        super().__init__(rows, columns)
        self.period = (columns, rows)

    def neighbors(self, vertex: int) -> Sequence[int]:
        return sorted(
            row % self.height * self.width + column % self.width
            for row, column in self._steps(*divmod(vertex, self.width))
        )

    def links_within(self, count: int) -> int:
        in_last_row = max(0, count - (self.height - 1) * self.width)
        return super().links_within(count) + count // self.width + in_last_row


class Honeycomb(Grid):
    """The hexagonal lattice: a grid without every second upright link."""

    def _steps(self, row: int, column: int) -> Sequence[tuple[int, int]]:
        above, left, right, below = super()._steps(row, column)
        return (above, left, right) if (row + column) % 2 else (left, right, below)

    def _upright_links(self, row: int, column: int) -> int:
        if row == 0:
            return 0
        odd_rows, even_rows = row // 2, (row - 1) // 2
        in_full_rows = odd_rows * ((self.width + 1) // 2) + even_rows * (self.width // 2)
        return in_full_rows + (column + row % 2) // 2

    def position(self, vertex: int) -> Point:
        return self.place(*divmod(vertex, self.width))

    @staticmethod
    def place(row: int, column: int) -> Point:
        return column * math.sqrt(3) / 2, 1.5 * row + (0 if (row + column) % 2 else 0.5)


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
    """A random-looking regular graph of any size.

    It has d + 1 equal blocks of vertices, with a shuffled perfect matching between any two. Unlike
    a union of d arbitrary matchings, it has no loop or repeated link to remove.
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
