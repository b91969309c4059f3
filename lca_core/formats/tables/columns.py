"""What the names in a header say about its columns."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

_SURE = (
    "source/target source/destination source/dest src/dst src/dest src/tgt src/trg from/to "
    "origin/destination origin/dest"
)
# These also occur as vertices, so they make a header only with other evidence.
_LIKELY = (
    "start/end head/tail parent/child sender/receiver sender/recipient subject/object source/sink "
    "src/target follower/followee citing/cited caller/callee home/away winner/loser first/second "
    "left/right u/v i/j row/col saddr/daddr"
)
_PAIRS = [pair.split("/") for pair in f"{_SURE} {_LIKELY}".split()]
_DECORATION = re.compile(r"(node|vertex|id)?(node|vertex)?(n?id|name|label|node|vertex)?")
_NUMBERED = re.compile(r"([^\W\d_]{2,}(?:[ _.-][^\W\d_]+)*?|[vnx])[ _.-]?([0-9]{1,2}|[a-z])")

ATTRIBUTE = re.compile(
    r"(edge|link)?(w|wt|weight|value|count|cost|distance|dist|length|type|time|timestamp|date|year"
    r"|score|rating|port|relation(ship)?|predicate|interaction|colou?r|capacity|age|lat(itude)?"
    r"|lon(gitude)?|lng|amount|index|unnamed0)"
)
KEY = re.compile(r"(edge|link|row)?(id|no|nr|num(ber)?)|edge|link|row")
EDGE = re.compile(r"((hyper)?edge|net|set)s?(id|name)?")
VERTEX = re.compile(r"(nodes?|vertex|vertices|members?|pins?|elements?)(ids?|names?)?")
NEIGHBOR = re.compile(r"(neighbou?r|friend|adjacen(t|cy)|adj|connection|contact)s?(list|[0-9]+)?")
_OTHER = re.compile(
    r"(id|name|label|person|student|user|course|author|paper|actor|movie|city|gene|item|group"
    r"|employee|manager|source|target|character|protein|airport|country|team|word|product|customer)s?(id|name)?"
)


class Ends(NamedTuple):
    columns: tuple[int, int]
    is_sure: bool  # no one calls two vertices so


def plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name[:60].casefold())


def named(header: Sequence[str], meaning: re.Pattern[str]) -> list[int]:
    return [column for column, name in enumerate(header[:200]) if meaning.fullmatch(plain(name))]


def is_plural(name: str) -> bool:
    return plain(name).endswith(("s", "list"))


def is_heading(name: str) -> bool:
    return any(named([name], words) for words in (ATTRIBUTE, EDGE, VERTEX, NEIGHBOR, _OTHER))


def named_ends(header: Sequence[str]) -> list[Ends]:
    """The pairs of columns whose names differ as the two ends of a link do.

    >>> named_ends(["src_port", "src_ip", "dst_port", "dst_ip"]), named_ends(["To", "FromNodeId"])
    ([Ends(columns=(1, 3), is_sure=False)], [Ends(columns=(1, 0), is_sure=True)])
    """
    names = [plain(name) for name in header[:200]]
    found, mixed = [], []
    for first, second in _PAIRS:
        firsts, seconds = dict(_beside(first, names)), dict(_beside(second, names))
        is_sure = f"{first}/{second}" in _SURE.split()
        for a, b in product(firsts, seconds):
            if a == b and (_is_id(a) or (len(first) > 1 and not ATTRIBUTE.fullmatch(a))):
                found.append(Ends((firsts[a], seconds[b]), is_sure and _is_id(a)))
            elif _is_id(a) and _is_id(b):
                mixed.append(Ends((firsts[a], seconds[b]), is_sure))
    if not any(ends.is_sure for ends in found):  # Source goes with Destination, not Target Label
        found += mixed[:1]
    for stem, columns in numbered(header).items():
        if len(columns) == 2 and not ATTRIBUTE.fullmatch(stem):
            found.append(Ends((columns[0], columns[1]), False))
    return sorted(set(found), key=lambda ends: (not ends.is_sure, min(ends.columns)))


def names_ends(header: Sequence[str]) -> bool:
    return any(ends.is_sure for ends in named_ends(header))


def _is_id(rest: str) -> bool:
    return bool(_DECORATION.fullmatch(rest))


def _beside(word: str, names: list[str]) -> Iterator[tuple[str, int]]:
    """What else each name with this word says. Of two alike, the first column comes last."""
    for column, name in reversed(list(enumerate(names))):
        before, found, after = name.partition(word)
        if found and (not before or not after or _is_id(before + after)):
            yield before + after, column


def numbered(header: Sequence[str]) -> dict[str, list[int]]:
    """
    >>> numbered(["id", "Person 1", "Person 2"]), numbered(["gene_a", "gene_b"])
    ({'person': [1, 2]}, {'gene': [0, 1]})
    """
    stems: dict[str, dict[str, int]] = {}
    for column, name in enumerate(header[:200]):
        match = _NUMBERED.fullmatch(re.sub(r"[ _.](id|name)$", "", name[:40].casefold()))
        # A letter counts only where it is set apart: Lina and Linb are names.
        if match and not (name[match.end() - 2 : match.end()].isalpha() and name[1:].islower()):
            stems.setdefault(match[1], {})[match[2]] = column
    starts = ({"1", "2"}, {"a", "b"})
    return {
        stem: list(found.values()) for stem, found in stems.items() if {*[*found][:2]} in starts
    }
