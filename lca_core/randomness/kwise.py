"""k-wise independent bits (Alon, Babai and Itai, J. Algorithms 7, 1986), and their arithmetic."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

# Entry r - 1 is the smallest odd c for which x^r + c(x) is irreducible. Every coin depends on
# these, so changing one would change the answers behind stored links.
_TAILS = (
    1, 3, 3, 3, 5, 3, 3, 27, 3, 9, 5, 9, 27, 33, 3, 43,
    9, 9, 39, 9, 5, 3, 33, 27, 9, 27, 39, 3, 5, 3, 9, 141,
    75, 27, 5, 53, 63, 99, 17, 57, 9, 39, 89, 33, 27, 3, 33, 45,
    113, 29, 75, 9, 71, 125, 71, 149, 17, 99, 123, 3, 39, 105, 3, 27,
    27, 9, 39, 163, 101, 43, 43, 95, 29, 71, 75, 53, 101, 95, 29, 175,
    17, 215, 149, 33, 263, 101, 163, 63, 105, 45, 237, 101, 5, 99, 119, 111,
    65, 153, 75, 101, 195, 105, 189, 27, 17, 99, 175, 83, 53, 83, 149, 57,
    45, 45, 175, 23, 39, 101, 257, 27, 291, 71, 5, 125, 175, 149, 3, 135,
)  # fmt: skip
MAX_DEGREE = len(_TAILS)


@dataclass(frozen=True)
class Field:
    """The field GF(2^degree). An element is an int whose bits are a polynomial's coefficients.

    >>> bin(Field(4).modulus)  # x^4 + x + 1
    '0b10011'
    """

    degree: int

    @property
    def modulus(self) -> int:
        return 1 << self.degree | _TAILS[self.degree - 1]


class OddPowers:
    """Computes the odd powers of a field element, many products at a time.

    One large integer holds a row of elements, each in a lane wide enough for an unreduced product.
    Multiplying x, x^3, ..., x^(2j-1) by x^(2j) gives the next j powers in a single pass, so t
    powers take log t passes instead of t products.

    >>> f"{OddPowers(Field(4), 3).of(0b0010):012b}"  # x^5, x^3, x
    '011010000010'
    """

    def __init__(self, field: Field, count: int) -> None:
        self.degree = degree = field.degree
        self._lane = 2 * degree
        self._count = count
        self._element = (1 << degree) - 1
        self._lows = sum(self._element << lane * self._lane for lane in range(count + 1))
        self._tail = [bit for bit in range(degree) if field.modulus >> bit & 1]
        # Closing the gaps between lanes: pass p moves every second block of 2^p elements down.
        self._closings = []
        for block in (1 << p for p in range((count - 1).bit_length())):
            ones, odd_blocks = (1 << block * degree) - 1, range(block, count, 2 * block)
            self._closings.append(
                (sum(ones << at * self._lane for at in odd_blocks), block * degree)
            )

    def of(self, x: int) -> int:
        """x in the lowest r bits, x^3 in the next r, and so on."""
        lane, row, known = self._lane, x, 1
        factor = self._times(x, x)
        while known < self._count:
            wanted = min(known, self._count - known)
            # The factor rides along in the lowest lane, and so is squared for the next pass.
            products = self._times((row & (1 << wanted * lane) - 1) << lane | factor, factor)
            row |= products >> lane << known * lane
            factor, known = products & self._element, known + wanted
        for moving, distance in self._closings:
            blocks = row & moving
            row ^= blocks ^ blocks >> distance
        return row

    def _times(self, row: int, factor: int) -> int:
        twice = row << 1
        multiples = (0, row, twice, twice ^ row)
        product = 0
        for shift in range(0, self.degree, 2):
            product ^= multiples[factor >> shift & 3] << shift
        while overflow := product >> self.degree & self._lows:
            product &= self._lows
            for bit in self._tail:
                product ^= overflow << bit
        return product


@lru_cache(maxsize=32)
def odd_powers(field: Field, count: int) -> OddPowers:
    return OddPowers(field, count)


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
    """The inner product of a seed and a column, modulo 2."""
    return (seed & column).bit_count() & 1
