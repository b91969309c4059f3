"""Small helpers for sentences that people read."""

from collections.abc import Iterable
from pathlib import PurePath

_PLURALS = {"vertex": "vertices", "entry": "entries", "query": "queries"}


def plural(noun: str, number: int = 2) -> str:
    if number == 1:
        return noun
    head, space, last = noun.rpartition(" ")
    return head + space + _PLURALS.get(last, last + "s")


def count(number: int, noun: str) -> str:
    """
    >>> count(1, "edge"), count(1200, "red vertex")
    ('1 edge', '1,200 red vertices')
    """
    return f"{number:,} {plural(noun, number)}"


def listing(items: Iterable[object], most: int = 6, last: str = "and") -> str:
    """
    >>> listing("abc"), listing(range(9), most=3)
    ('a, b and c', '0, 1, 2 and 6 more')
    """
    every = list(items)
    words = [str(item) for item in every[:most]]
    if len(every) > most:
        words.append(f"{len(every) - most:,} more")
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {last} {words[-1]}"


def shorten(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def shorten_name(name: str, most: int = 26) -> str:
    """In the middle, since names that begin alike differ at the end.

    >>> shorten_name("Springfield, Massachusetts (417)", 20)
    'Springfield,…s (417)'
    """
    tail = most // 3 + 1
    return name if len(name) <= most else f"{name[: most - tail - 1].rstrip()}…{name[-tail:]}"


def printable(text: str) -> str:
    """The text on one line, with control characters spelled out."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def quote(text: object) -> str:
    """A user's text inside a message. A long path keeps its end, which names the file."""
    if isinstance(text, PurePath):
        text = shorten(str(text)[::-1], 60)[::-1]
    return f"'{printable(shorten(str(text), 60))}'"


def superscript(number: int) -> str:
    return str(number).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def short_number(number: float) -> str:
    """
    >>> short_number(20_000), short_number(10**12), short_number(0.25)
    ('20,000', '10¹²', '0.25')
    """
    exponent = len(str(number)) - 1
    return (
        f"10{superscript(exponent)}" if exponent > 5 and number == 10**exponent else f"{number:,}"
    )


def spelled(value: object) -> str:
    """An answer or a state.

    >>> spelled(True), spelled("Bo"), spelled(None)
    ('true', 'Bo', 'FAIL')
    """
    if value is None:
        return "FAIL"
    return str(value).lower() if isinstance(value, bool) else str(value)


def capitalized(text: str) -> str:
    """str.capitalize would also lower the user's ids."""
    return text[:1].upper() + text[1:]


def rank_in_digits(rank: int, bits: int, digits: int) -> str:
    """Cut off, not rounded, so that the order shown is never wrong.

    >>> rank_in_digits(255, bits=8, digits=2)
    '0.99'
    """
    return f"0.{rank * 10**digits >> bits:0{digits}}"


def ranks_apart(ranks: list[int], bits: int, digits: int = 2) -> list[str]:
    """With enough digits that only equal ranks look equal.

    >>> ranks_apart([128, 129, 128], bits=8)
    ['0.500', '0.503', '0.500']
    """
    shown = [rank_in_digits(rank, bits, digits) for rank in ranks]
    return shown if len(set(shown)) == len(set(ranks)) else ranks_apart(ranks, bits, digits + 1)
