"""What stands above a table's data: titles, a line of counts, and the header."""

import re
from collections.abc import Iterator
from itertools import accumulate, chain, islice

from lca_core.formats.choices import Reading
from lca_core.formats.document import Document
from lca_core.formats.tables import columns
from lca_core.formats.tables.counts import find_counts
from lca_core.formats.tables.table import (
    MOST_TITLES,
    NUMBER,
    SAMPLE,
    Layout,
    Row,
    Table,
    cells_of,
    counts_up,
    is_count,
    sort_of,
    style_of,
    styles_of,
)


def find_top(document: Document, table: Table) -> Layout:
    reading = document.reading
    may_count = not (
        reading.skip is not None
        or reading.header
        or document.declared
        or reading.rows in ("clauses", "ends")
        or document.kind == "cnf"
        or document.extension == ".hyperedges"
        or (table.is_labeled and not table.titles)
        or any((table.is_typed, table.has_header, table.is_bipartite, table.is_as_we_write))
    )
    layout = (find_counts(document, table, 0) if may_count else None) or Layout()
    if len(document.declared) == 1 and is_count(document.declared[0]):
        layout.vertices = int(document.declared.pop())
    is_counted, layout.top = layout.top > 0, max(layout.top, table.titles)
    if layout.top < len(table.rows):
        _find_header(table, layout, reading)
    if may_count and layout.start and not (is_counted or table.titles or table.is_labeled):
        is_title = not columns.named_ends(layout.names) and len(table.rows) > layout.start + 3
        return (find_counts(document, table, layout.start) if is_title else None) or layout
    return layout


def _find_header(table: Table, layout: Layout, reading: Reading) -> None:
    rows, top = table.rows, layout.top
    most = top if table.is_typed or table.is_labeled or reading.skip is not None else MOST_TITLES
    comment = [ends for ends in columns.named_ends(table.comment) if ends.is_sure]
    if comment and (max(comment[0].columns) == 1 or len(rows[0]) == len(table.comment)):
        layout.names = table.comment
        layout.has_header = [*map(columns.plain, rows[0])] == [*map(columns.plain, table.comment)]
    elif (named := _named_row(rows, top, most)) is not None:
        layout.top, layout.has_header = named, True
        if reading.header is None and (names := _grouped_names(rows, named)):
            layout.top, layout.names = named + 1, names
            return
    elif table.has_header is not None:
        layout.has_header = table.has_header
        layout.is_header_open = not table.is_typed
    elif table.is_typed or table.is_labeled:
        layout.has_header = len(rows) > top + 1 and _names_columns(rows, top)
    else:
        while top < max(most, layout.top + 1) and top + 1 < len(rows):
            layout.has_header = _names_columns(rows, top)
            if not (layout.has_header or _is_unlike(rows, top, reading.kind)):
                break
            top += 1
            if layout.has_header:
                break
        layout.has_header = top > layout.top and len(rows[top - 1]) > 1
        layout.has_header &= not _states_a_number(rows, top - 1)
        layout.top = top - layout.has_header if reading.skip is None else layout.top
        may_be = len(rows) > top + 1 and not _is_numeric(rows[top : top + 2])
        layout.is_header_open = layout.has_header or (may_be and not recurs(rows, top))
    if reading.header is not None:
        layout.has_header = reading.header
        layout.names = [] if layout.has_header else layout.names
    if layout.has_header and layout.top < len(rows):
        header, below = rows[layout.top], rows[layout.start : layout.start + SAMPLE]
        layout.names = ["", *header] if _has_row_names(header, below) else header


def _named_row(rows: list[Row], top: int, most: int) -> int | None:
    for index in range(top, min(most + 1, len(rows))):
        for ends in columns.named_ends(rows[index])[:1]:
            names = {rows[index][end] for end in ends.columns}
            # In a flow network, a link may well join 'source' and 'target'.
            others = (row for row in rows if row != rows[index])
            if ends.is_sure and (index == top or names.isdisjoint(chain.from_iterable(others))):
                return index
            if top < index < len(rows) - 1 and all(
                _is_title(rows, i, index) for i in range(top, index)
            ):
                is_wide = len(rows[index]) > sum(map(bool, rows[index + 1])) > 1
                if _names_columns(rows, index) or (is_wide and names.isdisjoint(chain(*others))):
                    return index
    return None


def _grouped_names(rows: list[Row], index: int) -> Row:
    """`Source` and `Target` may each stand above columns such as `id` and `label`."""
    if index + 2 >= len(rows) or len(below := rows[index + 1]) < 4:
        return []
    if not all(map(columns.is_heading, below)) or recurs(rows, index + 1):
        return []
    above: Row = rows[index] + [""] * len(below)
    groups: Iterator[str] = accumulate(above, lambda left, group: group or left)
    return [f"{group} {name}" for group, name in zip(groups, below, strict=False)]


def _states_a_number(rows: list[Row], index: int) -> bool:
    """As `n = 6`, `Nodes: 6` and `6 vertices` do, above numbered vertices."""
    text, below = " ".join(rows[index]), rows[index + 1 : index + 200]
    is_stated = re.search(r"\w(?<!Unnamed) ?[:=] ?[0-9]|(^|with )[0-9]+ [A-Za-z]{4}", text[:200])
    return (
        bool(is_stated) and _is_numeric(below[len(below) // 2 :]) and not _is_numeric([rows[index]])
    )


def _is_title(rows: list[Row], index: int, header: int) -> bool:
    is_full = all(rows[index]) and len(rows[index]) == len(rows[header])
    return not recurs(rows, index) and not (is_full and len(rows[header]) == 2)


def _names_columns(rows: list[Row], index: int) -> bool:
    """Whether a row's words are those of a header, and its names occur nowhere else."""
    first, below = rows[index], rows[index + 1 : index + 100]
    cells, names = set(chain.from_iterable(below)), [name for name in first if name]
    if not first[0] and len(first) > 2 and _are_row_names(below):
        return True
    if len(names) > 1 and names == [str(number) for number in range(len(names))]:  # pandas
        ends, third = cells_of(below, *range(len(first))[:2]), cells_of(below, 2)
        are_apart = not any(NUMBER.fullmatch(c) and min(len(c), len(below)) < 3 for c in ends)
        has_weights = len(names) == 3 < len(below) and all("." in cell for cell in third or "x")
        is_indexed = len(below) > 2 and _has_row_names(names, below, first="0")
        return are_apart or has_weights or is_indexed
    if _states_a_number(rows, index):
        return False
    # node1,node2 is a header, unless node3 follows below it. So is u,v, unless w does.
    stems = "|".join(map(re.escape, columns.numbered(first)))
    sibling = re.compile(rf"({stems})[ _.-]?([0-9]+|[a-z])", re.IGNORECASE)
    is_short = any(len(name) == 1 and name.isalpha() for name in names[:2])
    has_siblings = (stems or is_short) and any(
        sibling.fullmatch(c) and not c.isdigit() for c in cells
    )
    known = sum(map(columns.is_heading, names[:200]))
    has_data = len(first) > 2 and (columns.named(first[2:], columns.ATTRIBUTE) or known > 1)
    is_paired = (stems or columns.named_ends(first)) and (
        not has_siblings or (known and first[2:] and not stems)
    )
    is_known = is_paired or has_data or known == len(names) > 1
    has_list = any(columns.is_plural(first[c]) for c in columns.named(first, columns.NEIGHBOR))
    is_header = is_known or (has_list and first[1:]) or _stands_out(first, below)
    return bool(is_header) and not recurs(rows, index)


def _stands_out(first: Row, below: list[Row]) -> bool:
    """Whether two of its cells are spelled unlike all others in their columns."""
    if len(below) < 3 or max(map(len, below)) != len(first) or _is_numeric([first]):
        return False
    most = min(3, 1 + len(below) // 6)
    styles = (styles_of(cells_of(below, column)) for column in range(50))
    pairs = zip(map(style_of, first), styles, strict=False)
    return sum(own not in others and 0 < len(others) <= most for own, others in pairs) > 1


def _is_unlike(rows: list[Row], index: int, kind: str | None) -> bool:
    """Whether a row differs from all below it, as a title or a header does."""
    first, below = rows[index], rows[index + 1 : index + 200]
    if all(NUMBER.fullmatch(part) for cell in first for part in re.split("[;|, ]", cell) if part):
        return False
    if _states_a_number(rows, index):
        return True
    if len(first) == 1 and re.search("://| |:$", first[0]):
        return not recurs(rows, index) and any(len(row) > 1 for row in below[:MOST_TITLES])
    if _stands_above_numbers(first, below):
        return not recurs(rows, index)
    if _is_numeric(below[len(below) // 2 :]) and not _is_numeric([first]) and len(below) > 2:
        # Several titles may follow each other, and may hold a year or a count.
        above = next(i for i, row in enumerate(below) if _is_numeric([row]))
        return above < MOST_TITLES and _is_numeric(below[above:]) and not recurs(rows, index)
    if len(first) > 1 and len(below) > 2 and _has_row_names(first, below, first="01"):
        return not recurs(rows, index)
    only_pairs = len(below) > 2 and all(len(row) == 2 for row in islice(rows, index + 1, None))
    return kind != "hypergraph" and only_pairs and len(first) > 2 and not recurs(rows, index)


def _stands_above_numbers(first: Row, below: list[Row]) -> bool:
    if any(map(NUMBER.fullmatch, first)):
        return False
    if len(first) < 3 or any(len(row) != len(first) for row in below):
        return _is_numeric(below)
    return any(all(sort_of(row[c]) != "name" for row in below) for c in range(len(first))[:50])


def _is_numeric(rows: list[Row]) -> bool:
    return all(map(NUMBER.fullmatch, cells_of(rows, 0, 1)))


def recurs(rows: list[Row], index: int) -> bool:
    """Whether a row shares a vertex with a later one. A title's numbers may, by chance."""
    first = rows[index]
    names = {cell for cell in first if cell and (len(first) == 2 or not NUMBER.fullmatch(cell))}
    return not names.isdisjoint(chain.from_iterable(islice(rows, index + 1, None)))


def _are_row_names(rows: list[Row]) -> bool:
    return len({row[0] for row in rows if len(row) > 2 and row[0].isdigit()}) == len(rows)


def _has_row_names(header: Row, below: list[Row], first: str = "") -> bool:
    """R and pandas print a first column without a name. A last one without is a weight."""
    if len(header) < 2 or not header[0] or not below:
        return False
    heads = [row[0].strip("[],:") for row in below]
    if any(len(row) != len(header) + 1 for row in below) or len(set(heads)) < len(heads):
        return False
    is_counted = counts_up(heads)
    if first:
        return is_counted and heads[0] in first
    if len(below) > 3 and columns.named(header[2:][-1:], columns.ATTRIBUTE):
        return True  # the weight has its name
    second, third = set(cells_of(below, 1)), set(cells_of(below, 2))
    if all(map(is_count, second)) != all(map(is_count, third)) or any(
        "." in c for c in third if NUMBER.fullmatch(c)
    ):
        return False
    if is_counted and heads[0] in "01":
        return True
    is_apart = all(map(is_count, heads)) and not any(map(is_count, second))
    return is_apart or (second.isdisjoint(heads) and not second.isdisjoint(third))
