"""From the strings and numbers that a file uses as ids to distinct texts."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

from lca_core.formats.document import Document
from lca_core.formats.json_family.values import column, mismatch
from lca_core.wording import count, listing, quote

Key = str | bytes  # an id as the file has it; bytes spell a number
SURROGATE = re.compile("[\ud800-\udfff]")


def as_keys(document: Document, values: list[Any], place_of: Callable[[int], str]) -> list[Key]:
    for index, value in enumerate(values):
        if isinstance(value, str):
            if not value.isascii() and SURROGATE.search(value):
                raise document.error(
                    f"{place_of(index)} holds half of a character (a lone surrogate): "
                    f"{quote(value)}."
                )
        elif not isinstance(value, bytes):
            raise mismatch(document, place_of(index), value, "a string or a number")
    return values


def key_column(document: Document, place: str, records: list[Any], key: str) -> list[Key]:
    values = column(document, place, records, key)
    return as_keys(document, values, lambda row: f"{place}[{row}].{key}")


def key_row(document: Document, place: str, row: list[Any]) -> list[Key]:
    return as_keys(document, row, lambda index: f"{place}[{index}]")


def spelling(key: Key) -> str:
    return key if isinstance(key, str) else key.decode()


def spell_tuple(value: Any) -> Any:
    """networkx saves the node (0, 1) as a list. It becomes the id [0,1]."""
    if isinstance(value, list) and value and all(isinstance(part, Key) for part in value):
        parts = (part if isinstance(part, bytes) else json.dumps(part).encode() for part in value)
        return b"[" + b",".join(parts) + b"]"
    return value


def name_keys(document: Document, keys: Iterable[Key], noun: str = "vertex") -> dict[Key, str]:
    """An id for each key, in order. Beside the number 2, the string "2" keeps its quotes."""
    names = {key: spelling(key) for key in dict.fromkeys(keys)}
    taken = set(names.values())
    if len(taken) < len(names):
        twins = [key for key in names if isinstance(key, str) and key.encode() in names]
        for twin in twins:
            while names[twin] in taken:
                names[twin] = f'"{names[twin]}"'
            taken.add(names[twin])
        document.warnings.append(
            f"Kept {count(len(twins), f'{noun} id')} apart from a number of the same spelling, "
            f"by putting the string in quotes: {listing((quote(names[t]) for t in twins), 3)}."
        )
    _warn_of_look_alikes(document, taken, noun)
    return names


def _warn_of_look_alikes(document: Document, names: set[str], noun: str) -> None:
    forms = Counter(unicodedata.normalize("NFC", name) for name in names if not name.isascii())
    if alike := sorted(form for form, spellings in forms.items() if spellings > 1):
        document.warnings.append(
            f"Kept {noun} ids apart that differ only in how their accents are encoded: "
            f"{listing(map(quote, alike), 3)}."
        )


def warn_of_repeats(document: Document, declared: list[Key], noun: str) -> None:
    if repeats := len(declared) - len(set(declared)):
        document.warnings.append(f"Merged {count(repeats, f'repeated {noun} record')}.")
