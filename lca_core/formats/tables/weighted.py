"""Takes the weights off lists of neighbors, such as `b(3), c(1)`."""

import re

from lca_core.formats.tables.table import Row

_WEIGHT = r"[-+]?[0-9.]++"
_UNIT = r"(?: ?[a-z]++)?"
_NAME = r"[^\s,;:=()\[\]][^,;:=()\[\]]{0,200}?"
_BRACKETED = (
    rf"({_NAME})\s*+[(\[]\s*+(?:[A-Za-z]++ ?[=: ] ?)?{_WEIGHT}{_UNIT}\s*+[)\]]",
    rf"[(\[]\s*+({_NAME})\s*+,\s*+{_WEIGHT}\s*+[)\]]",
)
# These may as well be names (GO:12, Room 4), so they need other evidence.
_BARE = (rf"({_NAME}) ?[:=] ?{_WEIGHT}{_UNIT}", rf"([^\W\d]\w*+) {_WEIGHT}(?=[,;]|$)")


def without_weights(lists: list[str], heads: set[str]) -> list[Row] | None:
    """The names in each list, if every one has a weight in the same style.

    >>> without_weights(["b(3), c(1)", ""], {"a", "b"}), without_weights(["b c"], {"a"})
    ([['b', 'c'], []], None)
    """
    for style in (*_BRACKETED, *_BARE):
        entry = re.compile(style + r"[\s,;]*+")
        rows = _rows(entry, lists)
        if not rows or not any(rows) or any(map(entry.fullmatch, heads)):
            continue
        if style in _BRACKETED or not all(map(heads.isdisjoint, rows)):
            return rows
    return None


def _rows(entry: re.Pattern[str], lists: list[str]) -> list[Row] | None:
    rows = []
    for text in lists:
        row, at = [], 0
        while match := entry.match(text, at):
            row.append(match[1].strip("'\" "))
            at = match.end()
        if at < len(text) or not all(row):
            return None
        rows.append(row)
    return rows
