"""Small helpers for sentences that people read."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import PurePath

_PLURALS = {"vertex": "vertices", "entry": "entries", "query": "queries"}
LONGEST_NAME = 26
_SHORTEST_CUT = 8  # letters, below which a cut has no room to choose what it keeps


def plural(noun: str, number: int = 2) -> str:
    if number == 1:
        return noun
    head, space, last = noun.rpartition(" ")
    return head + space + _PLURALS.get(last, last + "s")


def count(number: int, noun: str) -> str:
    """A number with its noun.

    >>> count(1, "edge"), count(1200, "red vertex")
    ('1 edge', '1,200 red vertices')
    """
    return f"{number:,} {plural(noun, number)}"


def listing(items: Iterable[object], most: int = 6, last: str = "and") -> str:
    """The items as a sentence lists them, with at most `most` spelled out.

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


def shorten_name(name: str, most: int = LONGEST_NAME) -> str:
    """Cut a long name in the middle, since names that begin alike differ at the end.

    >>> shorten_name("Springfield, Massachusetts (417)", 20)
    'Springfield,…s (417)'
    """
    tail = most // 3 + 1
    return name if len(name) <= most else f"{name[: most - tail - 1].rstrip()}…{name[-tail:]}"


def cut_apart(names: Iterable[str], most: int) -> dict[str, str]:
    """A text for each name that is too long, unlike that of any other name.

    >>> long = [f"University of California, {town}, Physics Department" for town in ("Davis", "LA")]
    >>> list(cut_apart(long, 26).values())
    ['Universit…Davis…Department', 'Universit…LA…Department']
    """
    every = dict.fromkeys(names)
    cuts = _cuts([name for name in every if len(name) > most], most)
    taken = {name for name in every if len(name) <= most}
    numbers = Counter[str]()
    for name, text in cuts.items():
        while cuts[name] in taken:  # they differ in more places than fit
            numbers[text] += 1
            number = f" #{numbers[text] + 1}"
            cuts[name] = shorten(text, most - len(number)) + number
        taken.add(cuts[name])
    return cuts


def _cuts(names: list[str], most: int) -> dict[str, str]:
    """Shorten each name. Names that the usual cut would confuse lose what they share instead."""
    cuts = {name: shorten_name(name, most) for name in names}
    alike: dict[str, list[str]] = defaultdict(list)
    for name, text in cuts.items():
        alike[text].append(name)
    for group in alike.values():
        if len(group) < 2 or most < _SHORTEST_CUT:
            continue
        head = _shared_start(group)
        tail = _shared_start([name[len(head) :][::-1] for name in group])
        middles = [name[len(head) : len(name) - len(tail)] for name in group]
        room = min(max(map(len, middles)), most * 2 // 3)
        after = min(len(tail), (most - room + 1) // 2)
        start = shorten(head, most - room - after)
        end = shorten(tail, most - room - len(start))[::-1]
        inner = _cuts(middles, room)
        cuts |= {name: start + inner[own] + end for name, own in zip(group, middles, strict=True)}
    return cuts


def _shared_start(names: list[str]) -> str:
    """The start that all names share. It ends between two words, unless that loses too much."""
    low, high = min(names), max(names)
    length = next((n for n, letter in enumerate(low) if letter != high[n]), len(low))
    gaps = (n for n in range(length, 0, -1)[:_SHORTEST_CUT] if not low[n - 1].isalnum())
    return low[: next(gaps, length)]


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
    """A number with commas, or as a power of ten if it is a large one.

    >>> short_number(20_000), short_number(10**12), short_number(0.25)
    ('20,000', '10¹²', '0.25')
    """
    exponent = len(str(number)) - 1
    return (
        f"10{superscript(exponent)}" if exponent > 5 and number == 10**exponent else f"{number:,}"
    )


def spelled(value: object) -> str:
    """An answer or a state as people read it.

    >>> spelled(True), spelled("Bo"), spelled(None)
    ('true', 'Bo', 'FAIL')
    """
    if value is None:
        return "FAIL"
    return str(value).lower() if isinstance(value, bool) else str(value)


def capitalized(text: str) -> str:
    """The text with a capital first letter. str.capitalize would also lower the user's ids."""
    return text[:1].upper() + text[1:]


def rank_in_digits(rank: int, bits: int, digits: int) -> str:
    """A rank as a decimal. It is cut off and not rounded, so the order shown is never wrong.

    >>> rank_in_digits(255, bits=8, digits=2)
    '0.99'
    """
    return f"0.{rank * 10**digits >> bits:0{digits}}"


def ranks_apart(ranks: list[int], bits: int, digits: int = 2) -> list[str]:
    """The ranks as decimals, with enough digits that only equal ranks look equal.

    >>> ranks_apart([128, 129, 128], bits=8)
    ['0.500', '0.503', '0.500']
    """
    shown = [rank_in_digits(rank, bits, digits) for rank in ranks]
    return shown if len(set(shown)) == len(set(ranks)) else ranks_apart(ranks, bits, digits + 1)
