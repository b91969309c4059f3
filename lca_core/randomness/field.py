"""The fields GF(2^r). An element is an int whose bits are a polynomial's coefficients."""

from dataclasses import dataclass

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
    """
    >>> bin(Field(4).modulus)  # x^4 + x + 1
    '0b10011'
    """

    degree: int

    @property
    def modulus(self) -> int:
        return 1 << self.degree | _TAILS[self.degree - 1]
