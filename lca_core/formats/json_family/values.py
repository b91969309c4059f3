"""Checks on parsed values. A refusal names the place as a path, such as links[3].source."""

import json
from typing import Any

from lca_core.errors import InputError
from lca_core.formats.document import Document
from lca_core.formats.json_family.parsing import Conflict
from lca_core.wording import quote

Record = dict[str, Any]


def describe(value: Any) -> str:
    """
    >>> describe(b"2"), describe("2"), describe(None)
    ("the number '2'", "the text '2'", 'null')
    """
    if isinstance(value, bytes):
        return f"the {'list' if value.startswith(b'[') else 'number'} {quote(value.decode())}"
    if isinstance(value, str):
        return f"the text {quote(value)}"
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "an object"
    return json.dumps(value)


def mismatch(document: Document, place: str, value: Any, wanted: str) -> InputError:
    if isinstance(value, Conflict):
        return document.error(f"{place} is given twice, with different values.")
    return document.error(f"{place} must be {wanted}, not {describe(value)}.")


def as_list(document: Document, place: str, value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise mismatch(document, place, value, "a list")
    return value


def as_object(document: Document, place: str, value: Any) -> Record:
    if not isinstance(value, dict):
        raise mismatch(document, place, value, "an object")
    return value


def column(document: Document, place: str, records: list[Any], key: str) -> list[Any]:
    """The value of `key` in each record, all of which must have it."""
    try:
        return [record[key] for record in records]
    except (KeyError, TypeError):
        row = next(i for i, r in enumerate(records) if not isinstance(r, dict) or key not in r)
    as_object(document, f"{place}[{row}]", records[row])
    raise document.error(f"{place}[{row}] has no {quote(key)}.")
