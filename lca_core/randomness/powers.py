"""The odd powers of a field element, many products at a time.

One large integer holds a row of elements, each in a lane wide enough for an unreduced product.
Multiplying x, x^3, ..., x^(2j-1) by x^(2j) gives the next j powers in a single pass, so t powers
take log t passes instead of t products.
"""

from functools import lru_cache

from lca_core.randomness.field import Field


class OddPowers:
    """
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
