"""What the cells themselves suggest. A verdict of None means that it could be either."""

import re
from collections.abc import Iterable
from itertools import chain, combinations, islice, pairwise

from lca_core.formats.tables.table import (
    SAMPLE,
    Row,
    Table,
    cells_of,
    counts_up,
    is_count,
    sort_of,
    styles_of,
)

_LITERAL = re.compile(r"[-+−]?[0-9]{1,9}")
_SMALL_WORDS = {"is", "are", "to", "and", "with", "of", "the", "has", "between"}
_JOINED = re.compile(r"\w[->]\w")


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
    for mark in (";", "|", ",", " / ", "/", " "):
        several = {cell for cell in cells if mark in cell and cell[0] != "("}
        if mark == "," and not any(head[0] == "[" for head in heads):
            several |= {cell for cell in cells if cell[0] + cell[-1] == "[]"}
        if not several or several & heads:
            continue
        lists = [parts_of(cell, mark) for cell in several]
        names, parts = heads | (cells - several), list(chain(*lists))
        known = sum(part in names for part in parts)
        if is_list and mark not in ("/", " "):
            return mark
        if any(mark in head for head in heads):
            continue
        if mark != "/" and styles_of(parts) <= styles_of(heads) and are_codes(parts):
            return mark
        if mark == " ":  # which most often is part of a name
            is_sure = all(map(is_count, parts)) or 3 * known > 2 * len(parts) > 4
            is_sure |= is_list and (known > 0 or len(set(parts)) < len(parts))
        else:  # for one `Paris, Texas` beside `Paris`, a known part is chance
            is_chance = mark == "," and len(lists) == 1 == known and max(map(len, parts)) > 3
            is_sure = 2 * sum(not names.isdisjoint(p) for p in lists) >= len(lists) > is_chance
        if is_sure:
            return mark
    return ""


def is_unique(rows: list[Row], column: int) -> bool:
    return len(set(cells_of(rows, column))) == len(rows)


def unexplained_mark(pairs: list[Row]) -> str:
    heads, cells = cells_of(pairs, 0), cells_of(pairs, 1)
    parts = {part for cell in cells if "," in cell for part in parts_of(cell, ",")}
    are_alike = not parts.isdisjoint(heads + cells) and styles_of(parts) <= styles_of(heads)
    for mark, least in ((";", 1), ("|", 1), (" / ", 1), (",", 1 if are_alike else 2)):
        marked = sum(cell.count(mark) >= least for cell in cells)
        if marked and 4 * marked >= len(cells) and mark not in "".join(heads):
            return mark
    return ""


def is_closed(rows: list[Row]) -> bool:
    """Whether each vertex starts one row."""
    heads = {row[0] for row in rows}
    return len(heads) == len(rows) and all(map(heads.issuperset, rows))


def is_mutual(rows: list[Row]) -> bool:
    """Whether each vertex has one row, and each of its neighbors lists it in turn."""
    if not is_closed(rows):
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
    if any(-literal in clause for clause in clauses for literal in set(clause[:50])):
        return False  # no one writes a clause that is always true
    if any(-literal in literals for literal in negative):
        return True
    is_compact = max(map(abs, literals)) <= 2 * len(literals) + 1
    return None if is_compact and (len(negative) > 1 or max(map(len, clauses)) > 2) else False


def are_ends(rows: list[Row]) -> bool | None:
    """Two long rows. A hyperedge would not name a vertex twice."""
    if len(rows) != 2 or not 3 < len(rows[0]) == len(rows[1]):
        return False
    first, second = map(set, rows)
    is_loopy = 4 * sum(u == v for u, v in zip(*rows, strict=True)) >= len(rows[0])
    sorts = set(map(sort_of, first | second))
    if is_loopy or len(sorts) > 1 or "measure" in sorts:
        return False
    if min(len(first), len(second)) < len(rows[0]):
        return True
    return None if rows[0][1:] == rows[1][:-1] else False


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


def ends_elsewhere(rows: list[Row], is_sif: bool = False) -> tuple[tuple[int, ...], bool]:
    """Columns of ends other than the first two, if any, and whether that is beyond doubt."""
    width = max(map(len, rows))
    first, middle, third = (set(cells_of(rows, column)) for column in range(3))
    later = set(cells_of(rows, *range(2, min(width, 50))))
    sorts = [set(map(sort_of, cells)) for cells in (first, middle, third)]
    is_uniform = len(set(map(len, rows))) == 1
    beside = (0, 2) if is_uniform and not is_sif else (0, *range(2, width))
    if is_sif or width < 3 or not first.isdisjoint(middle):
        return beside if is_sif else (), is_sif
    if sorts[0] == sorts[2] != {"measure"} and middle.isdisjoint(later):
        verdict = _lie_between(rows, first, middle, third)
        if verdict is not False:
            return beside, bool(verdict)
    pair = shared_columns(rows, range(1, width)) if is_uniform else None
    if not pair or not first.isdisjoint(ends := set(cells_of(rows, *pair))):
        return (), False
    if sorts[0].isdisjoint(map(sort_of, ends)):  # after a date, a number or a keyword
        return pair, sorts[0] != {"name"} or len(first) in (1, len(rows))
    is_dense = 3 * len(middle & third) >= len(ends) and all(row[1] != row[2] for row in rows)
    return pair if is_dense and len(rows) > 3 and pair == (1, 2) else (), False


def _lie_between(
    rows: list[Row], first: set[str], middle: set[str], third: set[str]
) -> bool | None:
    """Whether the middle column holds relations or weights. In `7 Alien 5`, 5 is a rating."""
    if any(len(row) == 2 for row in rows) or len(rows) < 2:
        return False
    left, inner, right = map(styles_of, (first, middle, third))
    is_linked, uses = not first.isdisjoint(third), len(cells_of(rows, 1))
    are_few = 2 * len(middle) <= uses or len(middle) == 1
    are_words = all(re.fullmatch(r"[a-z/][^0-9]+|[A-Z_]{3,}|\W+", name) for name in middle)
    if left == {"9"}:
        if "9" in inner or not (are_words or len(middle) == 1):
            return None if is_linked and are_few and inner == {"Aa"} and len(third) > 5 else False
        has_loops = any(row[:1] == row[2:3] for row in rows)
        return not has_loops and (True if are_few or len(middle) < 4 else None)
    if inner.isdisjoint(left | right) and not left.isdisjoint(right):
        return True if is_linked or (are_few and len(third) > len(middle)) else None
    if (are_codes(middle) and inner <= left) or (left.isdisjoint(right) and not are_words):
        return False
    if not are_words and len(middle) > 1 and (not are_few or "9" in "".join(inner) or uses < 4):
        return False
    if are_few and (is_linked or len(third) > 2 * len(middle)):
        return True
    return None if len(middle) < uses and (is_linked or len(third) > len(middle)) else False


def is_numbered(rows: list[Row]) -> bool:
    """Whether the first column may only count the rows, since the next two hold a simple graph."""
    heads, pairs = cells_of(rows, 0), {frozenset(row[1:3]) for row in rows}
    seconds = cells_of(rows, 1)
    is_key = is_unique(rows, 0) and styles_of(heads).isdisjoint(styles_of(seconds))
    if len(rows) < 4 or not (is_key or counts_up(heads)) or seconds[:-1] == heads[1:]:
        return False
    is_simple = len(pairs) == len(rows) and all(len(pair) == 2 for pair in pairs)
    return is_simple and styles_of(seconds) == styles_of(cells_of(rows, 2))


def has_measures(rows: list[Row]) -> bool:
    """Whether a later column is of another sort than the two ends: 0.5 after 1 2, 3 after a b."""
    ends = set(map(sort_of, cells_of([row for row in rows if len(row) > 2], 0, 1)))
    later = (set(map(sort_of, cells_of(rows, column))) for column in range(2, 6))
    return any(sorts and (sorts.isdisjoint(ends) or "measure" in sorts - ends) for sorts in later)


def has_attributes(rows: list[Row], table: Table) -> bool | None:
    """For rows of one length whose cells are all of one sort."""
    if 20 * sum(not set(row[:2]).isdisjoint(row[2:]) for row in rows) > len(rows):
        return True  # a hyperedge seldom repeats a vertex
    ends, third = set(cells_of(rows, 0, 1)), set(cells_of(rows, 2))
    if len(rows[0]) == 3 and all(map(is_count, ends | third)):
        ids, every = set(map(int, ends)), set(map(int, ends | third))
        span = range(min(ids), max(ids) + 1)
        beyond = sum(int(cell) not in span for cell in cells_of(rows, 2))
        if 2 * beyond > len(rows) > 2 and max(every) - min(every) >= 1.5 * len(every):
            return True  # numbers of another size than the ids
    if table.is_typed:  # a set is printed in any order
        return len(rows[0]) == 3 and len(rows) > 2 and len(third) == 1
    if all(map(is_count, chain(*rows))):
        ascending = all(int(a) < int(b) for row in rows for a, b in pairwise(row))
        if len(rows[0]) == 3 or ascending:
            return not ascending or (len(rows[0]) == 3 and ends.isdisjoint(third))
    elif styles_of(third) <= styles_of(ends) and are_codes(third):
        return False
    if not ends.isdisjoint(third) or len(third) >= min(len(rows), 21):
        return False
    return 2 * len(third) <= len(rows) or styles_of(third).isdisjoint(styles_of(ends)) or None


def are_codes(names: Iterable[str]) -> bool:
    """Such as 7, b and v1, and no words."""
    return all("9" in style or "letter" in style for style in styles_of(names))


def unlike_hyperedges(rows: list[Row], first: Row) -> str:
    """Why these rows, which are nothing else that we know, are hardly hyperedges either."""
    if len(rows) > 5 and all(len(row) == 2 for row in rows[2:]):
        return "only the first rows hold more than two names"
    if first == [str(len(rows))] and first[0] in chain(*rows):
        return "there may be a row for each vertex, with its neighbors"
    if len(rows) > 2 and all(sum(bool(_JOINED.search(cell)) for cell in row) == 1 for row in rows):
        return "each row holds one pair of names that a sign joins"
    if len(rows) > 2 and len(set(map(len, rows))) == 1:
        sorts = {frozenset(map(sort_of, cells_of(rows, c))) for c in range(len(rows[0]))[:50]}
        if any(a.isdisjoint(b) for a, b in combinations(sorts, 2)):
            return "the columns hold different sorts of things"
    return ""


def is_prose(rows: list[Row]) -> bool:
    sentences = (
        row[-1][-1:] in (".", "!", "?") or _SMALL_WORDS & {*row} for row in rows if row[3:]
    )
    return 3 * sum(map(bool, sentences)) > len(rows)
