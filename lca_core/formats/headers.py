"""Takes titles and the header off the top of a table."""

import re
from itertools import chain, islice

from lca_core.formats.cells import Row, Table
from lca_core.formats.columns import is_attribute, link_columns, numbered_columns, plain
from lca_core.formats.document import Document, line_list
from lca_core.wording import quote

Ends = tuple[int, int]

NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_MOST_TITLES = 10


def take_header(document: Document, table: Table) -> Ends | None:
    """Leaves only data in `table`. Gives the columns of a link's ends, if a header names them."""
    if ends := _take_named_header(document, table):
        table.has_header = None
        _drop_total(document, table, ends)
        return ends
    if table.rows and not table.rows[0][0] and _is_indexed(table.rows):
        table.has_header = None
        table.drop_top(1)
        table.rows = [row[1:] for row in table.rows]
        document.warnings.append("Skipped the header and the column of row numbers.")
        return None
    top, ends = (0, _likely_ends(table.rows)) if table.has_header else _guess_top(document, table)
    if top and len(table.rows[top - 1]) > 1:
        top, table.has_header = top - 1, True
    elif not table.has_header and _may_be_header(table.rows[top:]):
        table.has_header = False
    if document.has_header is not None:
        table.has_header = document.has_header
    # A header that the user has confirmed needs no warning.
    for index in range(top + bool(table.has_header and not document.has_header)):
        text = quote(table.separator.join(table.rows[index]))
        document.warnings.append(
            f"Skipped line {table.lines[index]}, {text}, as a title or header."
        )
    table.drop_top(top + bool(table.has_header))
    return ends if table.has_header else None


def _guess_top(document: Document, table: Table) -> tuple[int, Ends | None]:
    """How many rows look like titles or a header, and the ends that the last of them names."""
    top = 0
    while top < _MOST_TITLES and len(rows := table.rows[top:]) > 1:
        if ends := _likely_ends(rows):
            return top + 1, ends
        if not _is_heading(rows, document.kind):
            break
        top += 1
    return top, None


def _may_be_header(rows: list[Row]) -> bool:
    """Words above words, as in student,course. A header's names occur nowhere else."""
    return len(rows) > 1 and not _is_numeric(rows[:2]) and not _recurs(rows)


def _take_named_header(document: Document, table: Table) -> Ends | None:
    ends = link_columns(table.comment)
    if ends and (max(ends) == 1 or any(len(row) == len(table.comment) for row in table.rows[:1])):
        if table.rows and list(map(plain, table.rows[0])) == list(map(plain, table.comment)):
            table.drop_top(1)
        _drop_repeats(document, table, table.comment)
        return ends
    for index, row in enumerate(table.rows[:_MOST_TITLES]):
        ends = link_columns(row)
        if not ends:
            continue
        if index:
            # In a flow network, a link may well join 'source' and 'target'.
            names = {row[end] for end in ends}
            if any(other != row and not names.isdisjoint(other) for other in table.rows):
                continue
            document.warnings.append(f"Skipped {line_list(table.lines[:index])} above the header.")
        table.drop_top(index + 1)
        _drop_repeats(document, table, row)
        return ends
    return None


def _drop_repeats(document: Document, table: Table, header: Row) -> None:
    if header in table.rows:
        numbered = list(zip(table.lines, table.rows, strict=True))
        table.lines = [line for line, row in numbered if row != header]
        table.rows = [row for _, row in numbered if row != header]
        repeats = [line for line, row in numbered if row == header]
        document.warnings.append(f"Skipped the repeated header on {line_list(repeats)}.")


def _drop_total(document: Document, table: Table, ends: Ends) -> None:
    """A sheet's last row of sums, which names one end only."""
    last = table.rows[-1] if table.rows else []
    named = [last[end].casefold() for end in ends if end < len(last) and last[end]]
    if named in (["total"], ["sum"]) and sum(map(bool, last)) > 1:
        table.rows.pop()
        document.warnings.append(f"Skipped the total on line {table.lines.pop()}.")


def _is_indexed(rows: list[Row]) -> bool:
    """As pandas and R write a table: an unnamed first column that counts the rows."""
    numbers = [row[0] for row in rows[1:] if len(row) > 2 and row[0].isdigit()]
    return 0 < len(set(numbers)) == len(rows) - 1


def _likely_ends(rows: list[Row]) -> Ends | None:
    first = rows[0]
    columns = _numbered_header(rows)
    ends = link_columns(first, likely=True)
    if len(columns) == 2:
        ends = columns[0], columns[1]
    elif not ends and not columns and len(first) > 2 and is_attribute(first[2]):
        ends = 0, 1
    return ends if ends and not _recurs(rows) else None


def _numbered_header(rows: list[Row]) -> list[int]:
    """node1,node2 is a header, unless node3 follows below it."""
    stem, columns = numbered_columns(rows[0])
    sibling = re.compile(re.escape(stem) + r"[ _.-]?([0-9]+|[a-z])", re.IGNORECASE)
    return [] if any(map(sibling.fullmatch, chain.from_iterable(rows[1:100]))) else columns


def _is_heading(rows: list[Row], kind: str | None) -> bool:
    """Whether the first row is unlike all the others."""
    first, below = rows[0], rows[1:200]
    if all(NUMBER.fullmatch(cell) for cell in first if cell):
        return False
    if len(first) == 1 and ("://" in first[0] or " " in first[0]):
        return not _recurs(rows) and any(len(row) > 1 for row in below[:_MOST_TITLES])
    if _numbered_header(rows) or _stands_above_numbers(first, below):
        return not _recurs(rows)
    if _is_numeric(below[len(below) // 2 :]) and not _is_numeric([first]) and len(below) > 2:
        # Several titles may follow each other, and may hold a year or a count.
        above = next(i for i, row in enumerate(below) if _is_numeric([row]))
        return above < _MOST_TITLES and _is_numeric(below[above:]) and not _recurs(rows)
    only_pairs = len(below) > 2 and all(len(row) == 2 for row in islice(rows, 1, None))
    return kind != "hypergraph" and only_pairs and len(first) > 2 and not _recurs(rows)


def _stands_above_numbers(first: Row, below: list[Row]) -> bool:
    if any(map(NUMBER.fullmatch, first)):
        return False
    return _is_numeric(below) or (
        len(first) > 2 and all(len(row) == len(first) and NUMBER.fullmatch(row[2]) for row in below)
    )


def _is_numeric(rows: list[Row]) -> bool:
    return all(NUMBER.fullmatch(cell) for row in rows for cell in row[:2] if cell)


def _recurs(rows: list[Row]) -> bool:
    """Whether the first row shares a vertex with another. A title's numbers may, by chance."""
    first = rows[0]
    names = {cell for cell in first if cell and (len(first) == 2 or not NUMBER.fullmatch(cell))}
    return not names.isdisjoint(chain.from_iterable(islice(rows, 1, None)))
