"""How desires and numbers are written and drawn."""

from fractions import Fraction
from itertools import count
from math import frexp

from lca_core.problems.ghaffari_mis.rounds import HIGHEST
from lca_core.randomness.tape import NUMBER_BITS
from lca_core.wording import rank_in_digits


def in_words(desire: float) -> str:
    return str(Fraction(desire))


def marks(desire: float | None) -> dict[str, str]:
    """On a vertex: a bar that is full at the highest desire, and the fraction. None wipes both."""
    if desire is None:
        return {"gauge": "", "caption": ""}
    return {"gauge": f"{desire / HIGHEST:.3g}", "caption": in_words(desire)}


def in_digits(number: float) -> str:
    """With as many as it takes to compare it with any desire.

    >>> in_digits(0.375), in_digits(0.1279), in_digits(0.0051)
    ('0.37', '0.127', '0.005')
    """
    shown = (rank_in_digits(int(number * 2**NUMBER_BITS), NUMBER_BITS, n) for n in count(2))
    return next(
        text
        for text in shown
        if frexp(float(text))[1] == frexp(number)[1] and bool(float(text)) == bool(number)
    )
