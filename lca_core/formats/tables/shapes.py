"""What the cells themselves suggest. A verdict of None means that it could be either."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain, combinations, islice, pairwise

from lca_core.formats.tables.table import SAMPLE, Row, cells_of, is_count, sort_of

_LITERAL = re.compile(r"[-+−]?[0-9]{1,9}")
_MARK = re.compile(r"[-=<>|:;,.&→↔–—\[\](){}]+|\.{3}|…")
_SYNTAX = re.compile(
    r"^[^(]*\)|\([^)]*$|^[^\[]*\]|\[[^\]]*$|^[^{]*\}|\{[^}]*$|\w ?= ?[\w\[({]|->|--|\w[,;:]$"
    r"|^[0-9]+(?:[,; \t][0-9]+)+$|^[(\[{][^,]*[)\]}]$"
)


def parts_of(cell: str, separator: str) -> Row:
    """
    >>> parts_of("['a', 'b c']", ","), parts_of("a;b;", ";")
    (['a', 'b c'], ['a', 'b'])
    """
    if cell[:1] + cell[-1:] in ("[]", "{}"):
        cell = cell[1:-1]
    return [name for part in cell.split(separator) if (name := part.strip().strip("'\""))]


def inner_separator(pairs: list[Row], is_list: bool) -> str:
    """What parts several names in the second cell: the parts are names elsewhere, the whole not."""
    heads, cells = set(cells_of(pairs, 0)), set(cells_of(pairs, 1))
    for mark in ";|, ":
        several = {cell for cell in cells if mark in cell and cell[0] != "("}
        if mark == "," and not any(head[0] == "[" for head in heads):
            several |= {cell for cell in cells if cell[0] + cell[-1] == "[]"}
        if not several or several & heads:
            continue
        names = heads | (cells - several)
        parts = [parts_of(cell, mark) for cell in several]
        known = sum(not names.isdisjoint(part) for part in parts)
        is_in_heads = any(mark in head for head in heads)
        if mark == " ":
            numbers = all(map(is_count, chain(*parts)))
            is_sure = numbers or (
                len(several) > 1
                and 3 * sum(p in names for p in chain(*parts)) > 2 * sum(map(len, parts))
            )
            if not is_in_heads and (is_sure or (is_list and known)):
                return mark
        elif is_list or (
            not is_in_heads and 2 * known >= len(several) and _lead(parts, names, mark)
        ):
            return mark
    return ""


def _lead(parts: list[Row], names: set[str], mark: str) -> bool:
    """In `Paris, Texas` beside `Paris`, one known part may be chance."""
    return (
        mark != ","
        or len(parts) > 1
        or names.issuperset(parts[0])
        or all(map(is_count, parts[0]))
        or max(map(len, parts[0]), default=0) < 4
    )


def unexplained_mark(pairs: list[Row]) -> str:
    heads, cells = cells_of(pairs, 0), cells_of(pairs, 1)
    for mark in ";|":
        if 4 * sum(mark in cell for cell in cells) >= len(cells) > 1 and mark not in "".join(heads):
            return mark
    return ""


def is_mutual(rows: list[Row]) -> bool:
    """Whether each vertex has one row, and each of its neighbors lists it in turn."""
    heads = {row[0] for row in rows}
    if len(heads) < len(rows) or not all(map(heads.issuperset, rows)):
        return False
    arcs = {(row[0], other) for row in rows for other in islice(row, 1, None)}
    return all(u != v and (v, u) in arcs for u, v in arcs)


def is_ragged(rows: list[Row]) -> bool:
    """Whether rows vary in length as lists of neighbors do, and not by an optional weight."""
    widths = set(map(len, rows))
    if len(widths) == 1 or has_measures(rows[:SAMPLE]):
        return False
    return max(widths) > 3 or len({row[0] for row in rows}) == len(rows)


def are_clauses(rows: list[Row]) -> bool | None:
    """A signed weight comes third, and a negative id seldom has its positive twin."""
    if not all(map(_LITERAL.fullmatch, chain(*rows))):
        return False
    clauses = [[int(cell.replace("−", "-")) for cell in row] for row in rows]
    if all(clause[-1:] == [0] for clause in clauses):
        clauses = [clause[:-1] for clause in clauses]
    literals = set(chain(*clauses))
    negative = {literal for clause in clauses for literal in clause[:2] if literal < 0}
    if len(set(map(len, clauses))) > 1 and max(map(len, clauses)) > 3:
        negative = {literal for literal in literals if literal < 0}
    if 0 in literals or not negative or max(literals) < 0:
        return False
    is_true = any(-literal in clause for clause in clauses for literal in set(clause[:50]))
    if any(-literal in literals for literal in negative) and not is_true:
        return True
    return None if len(negative) > 1 or max(map(len, clauses)) > 2 else False


def are_ends(rows: list[Row]) -> bool | None:
    """Two long rows. A hyperedge would not name a vertex twice."""
    if len(rows) != 2 or not 3 < len(rows[0]) == len(rows[1]):
        return False
    first, second = map(set, rows)
    is_loopy = 4 * sum(u == v for u, v in zip(*rows, strict=True)) >= len(rows[0])
    if is_loopy or "measure" in map(sort_of, first | second):
        return False
    if min(len(first), len(second)) < len(rows[0]):
        return True
    return None if len(first - second) < 2 else False


def shared_columns(rows: list[Row], among: Iterable[int]) -> tuple[int, int] | None:
    """The two columns that have the most names in common, as the ends of links do."""
    sets = {column: set(cells_of(rows, column)) for column in islice(among, 20)}

    def share(pair: tuple[int, int]) -> float:
        a, b = (sets[column] for column in pair)
        is_copy = all(row[pair[0] :][:1] == row[pair[1] :][:1] for row in rows)
        if is_copy or min(len(a), len(b)) < 2 or "measure" in map(sort_of, a | b):
            return 0
        return len(a & b) / len(a | b) + (bool(a & b) and not all(map(is_count, a & b)))

    pairs = [pair for pair in combinations(sets, 2) if share(pair)]
    return max(pairs, key=lambda pair: (share(pair) > 1, -sum(pair)), default=None)


def ends_elsewhere(
    rows: list[Row], has_header: bool, is_sif: bool = False
) -> tuple[tuple[int, ...], bool] | None:
    """Columns of ends other than the first two, and whether that is beyond doubt."""
    width = max(map(len, rows))
    first, middle, third = (set(cells_of(rows, column)) for column in range(3))
    later = set(cells_of(rows, *range(2, min(width, 50))))
    sorts = [set(map(sort_of, cells)) for cells in (first, middle, third)]
    is_uniform = len(set(map(len, rows))) == 1
    beside = (0, 2) if is_uniform and not is_sif else (0, *range(2, width))
    if is_sif:
        return beside, True
    if width < 3 or not first.isdisjoint(middle):
        return None
    if sorts[1] == {"name"} and sorts[0] == sorts[2] != {"measure"} and middle.isdisjoint(later):
        is_linked, uses = not first.isdisjoint(later), len(cells_of(rows, 1))
        if is_linked and (has_header or sorts[0] != sorts[1] or 2 * len(middle) <= uses):
            return beside, True
        if len(middle) == 1 < uses - 1 and len(third) > 1:
            return beside, sorts[0] == sorts[1] and 2 * len(third) > uses
        if len(middle) < (uses if is_linked else min(len(first), len(third))):
            return beside, False
    pair = shared_columns(rows, range(width))
    if not pair or not is_uniform:
        return None
    ends = set(cells_of(rows, *pair))
    if has_header and not all(map(is_count, ends)):
        return pair, True
    if pair[0] == 0 or not first.isdisjoint(ends):
        return None
    if sorts[0].isdisjoint(map(sort_of, ends)):
        return (pair, True) if sorts[0] != {"name"} or len(first) == len(rows) else None
    is_dense = 3 * len(middle & third) >= len(ends) and all(len(set(r[1:3])) == 2 for r in rows)
    return (pair, False) if is_dense and len(rows) > 3 and pair == (1, 2) else None


def has_measures(rows: list[Row]) -> bool:
    """Whether a later column is of another sort than the two ends: 0.5 after 1 2, 3 after a b."""
    ends = set(map(sort_of, cells_of([row for row in rows if len(row) > 2], 0, 1)))
    later = (set(map(sort_of, cells_of(rows, column))) for column in range(2, 6))
    return any(sorts and (sorts.isdisjoint(ends) or "measure" in sorts - ends) for sorts in later)


def has_attributes(rows: list[Row], is_typed: bool) -> bool:
    """For rows of one length whose cells are all of one sort."""
    if 20 * sum(not set(row[:2]).isdisjoint(row[2:]) for row in rows) > len(rows):
        return True  # a hyperedge seldom repeats a vertex
    ends, third = set(cells_of(rows, 0, 1)), set(cells_of(rows, 2))
    if is_typed:  # a set is printed in any order
        return len(rows[0]) == 3 and len(rows) > 2 and len(third) == 1
    if len(rows[0]) == 3 and all(map(is_count, chain(*rows))):
        ascending = all(int(a) < int(b) for row in rows for a, b in pairwise(row))
        return not ascending or ends.isdisjoint(third)
    return ends.isdisjoint(third) and len(third) < len(rows) and len(third) <= 20


def is_prose(rows: list[Row]) -> bool:
    """Sentences, or lines that all have the same words around their numbers."""
    sentences = sum(len(row) > 3 and row[-1][-1] in ".!?" for row in rows)
    words = Counter(pair for row in rows for pair in enumerate(row[:20]) if pair[1].isalpha())
    fixed = sum(uses == len(rows) for uses in words.values())
    has_numbers = all(any(map(is_count, row)) for row in rows)
    return 3 * sentences > len(rows) or (fixed > 0 and has_numbers) or (fixed > 1 and len(rows) > 2)


def piece_of_syntax(cells: Row) -> str | None:
    """A cell that shows that the text was cut in the wrong places."""
    names = list(dict.fromkeys(cell[:200] for cell in cells))
    odd = [name for name in names if _SYNTAX.search(name) and "://" not in name]
    marks = [name for name in names if _MARK.fullmatch(name) and (len(name) > 1 or name == "=")]
    marks += [name for name in names if len(name) == 1 and _MARK.match(name) and len(names) < 20]
    return next(iter(marks or (odd if 8 * len(odd) > len(names) else ())), None)
