"""The user's ids, and the indices 0 to n - 1 that algorithms work with."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from lca_core.progress import checking_in

_DIGITS = re.compile(r"([0-9]+)")


class Names(Protocol):
    """Translates between ids and indices."""

    def id_of(self, index: int) -> str: ...

    def index_of(self, name: str) -> int | None: ...

    def stored(self) -> Iterable[int]:
        """The indices whose ids are held in memory."""


@dataclass(frozen=True)
class Numbered:
    """Ids that count up from `first`, without being stored."""

    count: int
    first: int = 0
    prefix: str = ""

    def id_of(self, index: int) -> str:
        return f"{self.prefix}{index + self.first}"

    def index_of(self, name: str) -> int | None:
        digits = name.removeprefix(self.prefix)
        if len(digits) > 60 or not _DIGITS.fullmatch(digits):
            return None
        index = int(digits) - self.first
        return index if 0 <= index < self.count and self.id_of(index) == name else None

    def stored(self) -> Iterable[int]:
        return ()


class Listed:
    """Stored ids, in index order."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._ids = list(ids)

    @cached_property
    def indices(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self._ids)}

    def id_of(self, index: int) -> str:
        return self._ids[index]

    def index_of(self, name: str) -> int | None:
        return self.indices.get(name)

    def stored(self) -> Iterable[int]:
        return range(len(self._ids))


def shown_names(labels: Mapping[str, str], names: Names) -> dict[str, str]:
    """Each label on one line, by id. One that could mean another vertex is followed by its id.

    >>> shown_names({"1": "Ann", "2": "Ann", "3": "Bo\\nLi", "4": "5"}, Numbered(5, first=1))
    {'1': 'Ann (1)', '2': 'Ann (2)', '3': 'Bo Li', '4': '5 (4)'}
    """
    tidy = {own: text for own, label in labels.items() if (text := " ".join(label.split()))}
    uses = Counter(tidy.values())
    uses.update(text for text in set(uses) if text not in tidy and names.index_of(text) is not None)
    return {own: f"{text} ({own})" if uses[text] > 1 else text for own, text in tidy.items()}


def natural_sort(ids: Collection[str]) -> list[str]:
    """Sorts runs of digits by value. Spellings of one value stay apart, in text order.

    >>> natural_sort(["v10", "10", "v2", "7", "007", "2"]), natural_sort(["10", "7", "007"])
    (['2', '007', '7', '10', 'v2', 'v10'], ['007', '7', '10'])
    """
    if all(name.isascii() and name.isdigit() and len(name) < 100 for name in ids):
        return sorted(sorted(ids), key=int)  # the usual case, and several times quicker
    return [name for _, name in sorted(map(natural_key, checking_in(ids)))]


def natural_key(name: str) -> tuple[list[str | int], str]:
    parts = _DIGITS.split(name)
    key: list[str | int] = [parts[0]]
    for digits, text in zip(parts[1::2], parts[2::2], strict=True):
        value = digits.lstrip("0")  # length, then text: int() refuses very long numbers
        key += (len(value), value, text)
    return key, name
