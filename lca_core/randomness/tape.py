"""The random tape: every rank and coin of a run, computed on demand from one integer."""

import hashlib
from functools import cached_property

from lca_core.randomness.kwise import Field, SampleSpace, bit

RANK, OFFER, NUMBER = "rank", "offer", "number"
NUMBER_BITS = 32
MOST_COLORS = 2**16
_SPARE_BITS = 16
_MOST_PURPOSES_KEPT = 4096  # around a hub, Luby's algorithm has millions of rounds


def log2_ceiling(number: int) -> int:
    """ceil(log2 number), and at least 1."""
    return max(1, (number - 1).bit_length())


def default_independence(size: int) -> int:
    return max(16, 4 * log2_ceiling(size))


def offer_bits(colors: int) -> int:
    """How many bits an offer of a color takes.

    Offers are then exactly even for a power of two, and otherwise to within 1 part in 65,536.
    """
    return (colors - 1).bit_length() + (_SPARE_BITS if colors.bit_count() > 1 else 0)


def link_rank_name(high: int) -> str:
    """A link's rank belongs to its lower end, under this name."""
    return f"{RANK} to {high}"


def other_end(name: str) -> int | None:
    """The index in the name of a link's rank, and None for any other name."""
    index = name.removeprefix(f"{RANK} to ")
    return int(index) if index != name and index.isdecimal() else None


def number_name(round: int) -> str:
    return f"{NUMBER} {round}"


class Seed:
    """All that outlives a query: independent seeds for each purpose, from the user's integer.

    SHAKE-256 only stretches the integer into seeds. It never sees a vertex.
    """

    def __init__(self, number: int, size: int, independence: int) -> None:
        self.number, self.size, self._independence = number, size, independence
        self.space = SampleSpace(Field(log2_ceiling(size)), t=independence // 2)
        self.rank_bits = 4 * log2_ceiling(size)
        self._copies: dict[tuple[str, int], tuple[int, ...]] = {}

    @cached_property
    def of_pairs(self) -> "Seed":
        return Seed(self.number, self.size**2, self._independence)

    def copies(self, purpose: str, count: int) -> tuple[int, ...]:
        """`count` independent seeds of the sample space."""
        seeds = self._copies.get((purpose, count))
        if seeds is None:
            width = (self.space.seed_bits + 7) // 8
            mask = (1 << self.space.seed_bits) - 1
            data = hashlib.shake_256(f"lca/{self.number}/{purpose}".encode()).digest(width * count)
            seeds = tuple(
                int.from_bytes(data[start : start + width], "little") & mask
                for start in range(0, len(data), width)
            )
            if len(self._copies) >= _MOST_PURPOSES_KEPT:
                self._copies.clear()
            self._copies[purpose, count] = seeds
        return seeds


class Tape:
    """One query's reading of the seed. What it memoizes goes away with the query.

    >>> first, second = (Tape(Seed(7, size=100, independence=28)) for _ in range(2))
    >>> first.rank(47) == second.rank(47) < 2**28
    True
    """

    def __init__(self, seed: Seed) -> None:
        self.seed = seed
        self._columns: dict[int, int] = {}
        self._ranks: dict[int, int] = {}

    def bits(self, purpose: str, vertex: int, count: int = 1) -> int:
        """A `count`-bit number, each bit from a seed of its own."""
        column, number = self._column(vertex), 0
        for seed in self.seed.copies(purpose, count):
            number += number + ((seed & column).bit_count() & 1)  # kwise.bit, without the call
        return number

    def coin(self, name: str, vertex: int, bits: int = 1) -> bool:
        """Heads if `bits` bits are all ones. The first two or so usually settle that."""
        column = self._column(vertex)
        return all(bit(seed, column) for seed in self.seed.copies(name, bits))

    def offer(self, vertex: int, colors: int) -> int:
        """The color that a vertex is offered, from 1 to `colors`."""
        bits = offer_bits(colors)
        return 1 + (self.bits(OFFER, vertex, bits) * colors >> bits) if bits else 1

    def number(self, round: int, vertex: int) -> float:
        """A vertex's number in a round, uniform from 0 to just below 1."""
        return self.bits(number_name(round), vertex, NUMBER_BITS) / (1 << NUMBER_BITS)

    def _column(self, vertex: int) -> int:
        column = self._columns.get(vertex)
        if column is None:
            column = self._columns[vertex] = self.seed.space.column(vertex)
        return column

    def rank(self, vertex: int) -> int:
        """A rank has 4 ceil(log m) bits, so all m differ with probability 1 - 1/m^2 or more."""
        rank = self._ranks.get(vertex)
        if rank is None:
            rank = self._ranks[vertex] = self.bits(RANK, vertex, self.seed.rank_bits)
        return rank

    def link_rank(self, low: int, high: int) -> int:
        """A rank for a pair of vertices, on the same scale."""
        pair = low * self.seed.size + high
        return Tape(self.seed.of_pairs).bits("link rank", pair, self.seed.rank_bits)

    def order(self, vertex: int) -> tuple[int, int]:
        """The sort key of the random ordering: by rank, and by index where ranks tie."""
        return self.rank(vertex), vertex
