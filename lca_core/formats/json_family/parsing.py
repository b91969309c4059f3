"""From text to JSON values, within limits and without retyping anything.

A number is held as the bytes of its spelling. So 1.10 and huge integers survive, and 2 differs from
"2" in any set or dict, at no cost in Python calls.
"""

import json
import re
from array import array
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from typing import Any

from lca_core.formats.document import Document
from lca_core.formats.limits import MAX_NESTING
from lca_core.wording import listing, quote

_START = re.compile(
    r"""\s*+(?:(?://|\#)[^\n]*+\s*+)*+"""
    r"""(?:\{\s*+(?:["'}]|//|/\*|\w++\s*+:)|\[\s*+(?:[\[\]{"]|-?\d++\s*+,))"""
)
_RECORD_LINES = re.compile(r"\s*+(?:\{[^{}\n]*+\}|\[[^\[\]\n]*+\])[ \t]*+\n\s*+[\[{]")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{},'))
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)
_DEPTH_CHANGE = {"[": 1, "{": 1, "]": -1, "}": -1}


@dataclass(frozen=True)
class Conflict:
    """The value of a key that one object gives twice. No reader accepts it, so none has to pick."""

    key: str


def is_json(document: Document) -> bool:
    return bool(_START.match(document.text))


def parse(document: Document) -> Any:
    _check_structure(document)
    repeated: dict[str, None] = {}

    def make_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        made = dict(pairs)
        if len(made) < len(pairs):
            for key, value in pairs:
                if made[key] is not value and made[key] != value:
                    made[key] = Conflict(key)
                    repeated[key] = None
        return made

    text = document.text
    if _RECORD_LINES.match(text):  # JSON Lines
        text = "[" + re.sub(r"(?<=[\]}])(?=[ \t]*+\n\s*+[\[{])", ",", text) + "]"
    load = partial(
        json.loads,
        text,
        object_pairs_hook=make_object,
        parse_int=str.encode,
        parse_float=str.encode,
    )
    try:
        value = load()
    except json.JSONDecodeError as error:
        line = min(error.lineno, document.text.rstrip().count("\n") + 1)
        refusal = document.error(f"this is not valid JSON: {_cause(error)}.", line)
        if "control character" not in error.msg:
            raise refusal from None
        # Decoding turns U+2028, which a string may hold, into a line end, which it may not.
        try:
            value = load(strict=False)
        except json.JSONDecodeError:
            raise refusal from None
    if repeated:
        document.warnings.append(
            "Ignored keys that one object gives twice with different values: "
            f"{listing(map(quote, repeated), 3)}."
        )
    return value


def _check_structure(document: Document) -> None:
    """Before parsing, since the parser recurses and its values are far larger than their text."""
    marks = document.text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = marks.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    marks = re.sub(rb'"[^"]*+"?', b"", marks)
    steps = marks.translate(_STEPS, b",")
    document.check_size(incidences=max(marks.count(b","), steps.count(1)))
    if max(accumulate(array("b", steps)), default=0) > MAX_NESTING:
        raise document.error(
            f"the JSON is nested deeper than the limit of {MAX_NESTING} levels.",
            _first_line_too_deep(document.text),
        )


def _first_line_too_deep(text: str) -> int | None:
    depth = 0
    for token in _STRING_OR_BRACKET.finditer(text):
        depth += _DEPTH_CHANGE.get(token[0], 0)
        if depth > MAX_NESTING:
            return text.count("\n", 0, token.start()) + 1
    return None


def _cause(error: json.JSONDecodeError) -> str:
    rest, column = error.doc[error.pos :].lstrip(), f"column {error.colno:,}"
    if not rest or error.msg.startswith("Unterminated"):
        return "it ends too early, so the file may be cut off"
    if "control character" in error.msg:
        return f"a string is still open at {column}"
    if rest.startswith(("//", "/*", "#")):
        return f"comments are not allowed ({column})"
    if error.msg == "Extra data":
        return f"more follows its end at {column}. JSON Lines must be joined into one list"
    if rest[0] in "'‘’“”":
        return f"strings need straight double quotes ({column})"
    if "trailing comma" in error.msg or (
        rest[0] in "]}" and error.doc[: error.pos].rstrip().endswith(",")
    ):
        return f"a comma comes before the closing bracket at {column}"
    return f"{error.msg[0].lower()}{error.msg[1:]} at {column}, near {quote(rest[:20])}"
