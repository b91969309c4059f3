"""A tape that notes which coins and ranks were read, and lets some be set by hand."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from lca_core.errors import InputError
from lca_core.options import Option, parse_spelled, spell_assignments
from lca_core.randomness.tape import (
    MOST_COLORS,
    NUMBER,
    NUMBER_BITS,
    OFFER,
    RANK,
    Seed,
    Tape,
    link_rank_name,
    number_name,
)
from lca_core.wording import quote

# A vertex, and the name of one of its coins or ranks: "rank", "coin 0", "round 3".
Draw = tuple[int, str]
# A coin is set to 0 or 1, a rank or a number to a value from 0 to 1, and an offer to a color.
Alterations = Mapping[Draw, float]

_COIN = Option("A coin", "", least=0, most=1)
_RANK = Option("A rank", "", least=0.0, most=1.0)
_NUMBER = Option("A number", "", least=0.0, most=1.0)
_OFFER = Option("An offer", "", most=MOST_COLORS)
_INDEX = Option("A vertex's index", "", least=0, most=2**128)


def is_rank(name: str) -> bool:
    return name.partition(" ")[0] == RANK


def is_number(name: str) -> bool:
    return name.partition(" ")[0] == NUMBER


def is_coin(name: str) -> bool:
    return not (is_rank(name) or is_number(name) or name == OFFER)


def ranks_of(*vertices: int) -> Iterator[Draw]:
    return ((vertex, RANK) for vertex in vertices)


def checked_value(name: str, value: object) -> float:
    """The value to which the draw of this name may be set, or an InputError."""
    value = int(value) if isinstance(value, bool) else value
    kinds = {RANK: _RANK, NUMBER: _NUMBER, OFFER: _OFFER}
    number = (_COIN if is_coin(name) else kinds[name.partition(" ")[0]]).check(value)
    assert not isinstance(number, str)
    return number


def spell_alterations(alterations: Alterations) -> str:
    """The alterations as a link holds them.

    >>> parse_alterations(spell_alterations({(14, "coin 0"): 1, (3, "rank"): 0.25}))
    {(14, 'coin 0'): 1, (3, 'rank'): 0.25}
    """
    return spell_assignments({f"{v}:{name}": value for (v, name), value in alterations.items()})


def parse_alterations(text: str) -> Alterations:
    alterations = {}
    for draw, value in parse_spelled(text).items():
        index, _, name = draw.partition(":")
        if not name:
            raise InputError(f"{quote(draw)} should name a vertex and a coin, as in 14:coin 0.")
        alterations[int(_INDEX.check(index)), name] = checked_value(name, value)
    return alterations


class WatchedTape(Tape):
    """A tape that notes each draw in `read`, and gives the altered value where there is one."""

    def __init__(self, seed: Seed, alterations: Alterations) -> None:
        super().__init__(seed)
        self.read: dict[Draw, int] = {}  # in the order of first reading
        self._alterations = alterations

    def coin(self, name: str, vertex: int, bits: int = 1) -> bool:
        value = self._alterations.get((vertex, name))
        is_heads = super().coin(name, vertex, bits) if value is None else bool(value)
        self.read[vertex, name] = int(is_heads)
        return is_heads

    def offer(self, vertex: int, colors: int) -> int:
        offer = int(self._alterations.get((vertex, OFFER)) or super().offer(vertex, colors))
        self.read[vertex, OFFER] = offer
        return offer

    def rank(self, vertex: int) -> int:
        rank = self.read.get((vertex, RANK))
        return self._noted((vertex, RANK), super().rank(vertex)) if rank is None else rank

    def link_rank(self, low: int, high: int) -> int:
        return self._noted((low, link_rank_name(high)), super().link_rank(low, high))

    def number(self, round: int, vertex: int) -> float:
        name = number_name(round)
        drawn = self._noted((vertex, name), self.bits(name, vertex, NUMBER_BITS), NUMBER_BITS)
        return drawn / (1 << NUMBER_BITS)

    def _noted(self, draw: Draw, rank: int, bits: int = 0) -> int:
        if draw in self._alterations:
            ranks = 1 << (bits or self.seed.rank_bits)
            # Rounded up, since ranks are shown cut off: 0.3 must not come back as 0.29.
            rank = min(ranks - 1, -(-Fraction(str(self._alterations[draw])) * ranks // 1))
        self.read[draw] = rank
        return rank


def untied(rank: int, low: int, high: int, n: int, more_bits: int) -> int:
    """A plug-in's rank, with `more_bits` taken from its ends' indices so that none ties."""
    return ((rank * n**2 + low * n + high) << more_bits) // n**2
