"""k-wise independent bits (Alon, Babai and Itai, J. Algorithms 7, 1986)."""

from dataclasses import dataclass
from functools import cached_property

from lca_core.randomness.field import Field
from lca_core.randomness.powers import OddPowers, odd_powers


@dataclass(frozen=True)
class SampleSpace:
    """One bit for each element x of a field; any 2t + 1 of them are independent.

    Bit x is the inner product of the seed with the column (1, x, x^3, ..., x^(2t-1)). Any
    2t + 1 columns are linearly independent, so a uniform seed makes their bits uniform.
    A column takes log t long multiplications; each bit on it then takes one AND and one count.

    >>> space = SampleSpace(Field(4), t=2)
    >>> space.seed_bits, [bit(0b101100110, space.column(x)) for x in range(6)]
    (9, [0, 0, 0, 1, 1, 1])
    """

    field: Field
    t: int

    @property
    def seed_bits(self) -> int:
        return self.t * self.field.degree + 1

    def column(self, x: int) -> int:
        """The constant 1 in the lowest bit, then each power in r bits."""
        return self._powers.of(x) << 1 | 1

    @cached_property
    def _powers(self) -> OddPowers:
        return odd_powers(self.field, self.t)


def bit(seed: int, column: int) -> int:
    return (seed & column).bit_count() & 1
