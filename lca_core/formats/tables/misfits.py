"""Names which show that a text was cut in the wrong places, or holds more than its graph."""

import re
from itertools import chain

from lca_core.formats.tables.table import Row, cells_of, is_count

_MARK = re.compile(r"[-=<>|:;,.&→↔–—\[\](){}─-╿]+|\.{3}|…")
_SYNTAX = re.compile(
    r"^[^(]*\)|\([^)]*$|^[^\[]*\]|\[[^\]]*$|^[^{]*\}|\{[^}]*$|\w ?= ?[\w\[({]|->|--|\w[,;:]$"
    r"|^[(\[{][^,]*[)\]}]$|^[0-9]+(?:[,; \t][0-9]+)+$| (?:is|are) (?:\w+ )+(?:to|with) "
    r"|^\w+ \| \w+$"
)
_NEGATED = re.compile(r"[-~!¬][A-Za-z]")
_TRIMMINGS = re.compile(r"^\W+|\W+$")
_REMARK = re.compile(r"(?:\W* \W*|:)[0-9].*| \(.*|\W+$")
_NO_VALUE = {"NULL", "NaN", "<NA>", "none", "∅"}


def misfit(rows: list[Row]) -> str | None:
    """However odd, a name that is at both ends of links is a vertex."""
    heads, others = set(cells_of(rows, 0)), set(chain(*(row[1:] for row in rows)))
    names, vouched = list(dict.fromkeys(cell[:200] for cell in chain(*rows))), heads & others
    odd = [name for name in names if _SYNTAX.search(name) and "://" not in name]
    if not any(cell[0] == "(" for cell in cells_of(rows, 1)):  # as scipy prints a sparse matrix
        odd += (name for name in names if name[:1] + name[-1:] == "()")
    odd += (name for name in names if _NEGATED.match(name) and name[1:] in names)
    marks = [name for name in names if _MARK.fullmatch(name)]
    if marks and vouched.isdisjoint(marks) and (len(names) < 20 or len(marks[0]) > 1):
        return marks[0]
    if 8 * len(odd) > len(names) and vouched.isdisjoint(odd):
        return odd[0]
    remarks = [row for row in rows if row and all(cell.isalpha() and cell[1:] for cell in row)]
    numbered = sum(all(map(is_count, row)) for row in rows)
    if remarks and numbered + len(remarks) == len(rows) > 2 * len(remarks) + 1:
        return remarks[0][0]
    if len(rows) > 2 and not all(map(str.islower, names)):  # a word amid every row joins the names
        amid = set.intersection(*(set(row[1:-1]) for row in rows)) - heads
        if words := [word for word in amid if re.fullmatch(r"[a-z]{2,}\.?|\W+", word)]:
            return min(words)
    return None if vouched or len(rows) < 2 else _dressed(heads, others)


def _dressed(heads: set[str], others: set[str]) -> str | None:
    """The two ends share no name, but would without a sign or remark: `Bob.`, `Bob: 5`."""
    bare = {_TRIMMINGS.sub("", head[:200]): head for head in sorted(heads)}
    twins = [
        max(name, bare[core], key=len)
        for name in sorted(others)
        if (core := _TRIMMINGS.sub("", _REMARK.sub("", name[:200]))) in bare
    ]
    return twins[0] if 5 * len(twins) > len(others) else None


def missing_value(rows: list[Row]) -> str | None:
    """What a tool prints for an empty cell. As a vertex, it would also start some row."""
    return min(_NO_VALUE.intersection(chain(*rows)) - set(cells_of(rows, 0)), default=None)
