"""Says what the symbols of a formula mean."""

import re

Symbols = dict[str, str]  # LaTeX, and its meaning in plain words

_NOTATION = {
    r"\mathbb{E}": "the mean",
    r"\Pr": "the chance",
    "e": "2.718…",
    r"\pi": "3.141…",
    "O": "at most a constant times",
    r"\mathrm{poly}": "some power of",
    r"\mathrm{polylog}": "some power of the logarithm of",
    "!": "factorial, as in 3! = 3 · 2 · 1",
}


def defined_in(formula: str, symbols: Symbols) -> Symbols:
    """Those that the formula uses, in the order of reading."""
    known = _NOTATION | symbols
    longest_first = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    tokens = re.findall(rf"{longest_first}|\\text{{[^}}]*}}|\\[a-zA-Z]+", formula)
    return {token: known[token] for token in tokens if token in known}
