"""What the names in a header say about its columns."""

import re
from collections.abc import Sequence

_ENDS = (
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
)
# These also occur as vertices, so they make a header only with other evidence.
_LIKELY_ENDS = (
    ("start", "end"),
    ("head", "tail"),
    ("parent", "child"),
    ("sender", "receiver"),
    ("sender", "recipient"),
)
_ATTRIBUTES = {"weight", "value", "count", "cost", "distance", "length", "type", "time", "score"}
_DECORATION = re.compile(
    r"^(node|vertex|id)(?=.)|(?<=.)(node|vertex)?(n?id|name|label|node|vertex)$"
)
_NUMBERED = re.compile(r"([^\W\d_]{3,}|v)[ _.-]?([0-9]{1,2}|[a-z])")


def plain(name: str) -> str:
    """
    >>> plain(" Source "), plain("FromNodeId"), plain("target_id")
    ('source', 'from', 'target')
    """
    return _DECORATION.sub("", re.sub(r"[\W_]", "", name[:40].casefold()))


def link_columns(header: Sequence[str], likely: bool = False) -> tuple[int, int] | None:
    """The columns of a link's two ends, if the names tell."""
    names = [plain(name) for name in header[:200]]
    for first, second in _LIKELY_ENDS if likely else _ENDS:
        if first in names and second in names:
            return names.index(first), names.index(second)
    return None


def is_attribute(name: str) -> bool:
    return plain(name) in _ATTRIBUTES


def numbered_columns(header: Sequence[str]) -> tuple[str, list[int]]:
    """
    >>> numbered_columns(["id", "Person 1", "Person 2"]), numbered_columns(["gene_a", "gene_b"])
    (('person', [1, 2]), ('gene', [0, 1]))
    """
    stems: dict[str, dict[str, int]] = {}
    for column, name in enumerate(header[:200]):
        match = _NUMBERED.fullmatch(name[:40].casefold())
        # A letter counts only where it is set apart: Lina and Linb are names.
        if match and not (name[-2:].isalpha() and name[-2:].islower()):
            stems.setdefault(match[1], {})[match[2]] = column
    for stem, columns in stems.items():
        if list(columns)[:2] in (["1", "2"], ["a", "b"]):
            return stem, list(columns.values())
    return "", []
