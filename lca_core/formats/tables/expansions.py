"""Tables whose links lie across the rows or inside a cell, put into the usual form."""

import re

from lca_core.formats.document import Document, line_list
from lca_core.formats.tables.columns import named_ends, names_ends
from lca_core.formats.tables.counts import are_counted
from lca_core.formats.tables.shapes import is_mutual
from lca_core.formats.tables.table import SAMPLE, Row, Table, is_count

_LINK_IN_CELL = re.compile(r"(.{1,200}?) (?:\([^()]+\)|-+>|--) (.+)")  # as Cytoscape names an edge
_PRINTED = re.compile(
    r"(<\w+> ?)+|\[[0-9]+ rows x [0-9]+ columns\]|[-= ]+"
    r"|\(?[0-9]+ rows (affected\)|selected\.)"
)


def expand(document: Document, table: Table) -> None:
    rows = table.rows
    if 0 < len(rows) < 5 and len(set(map(len, rows))) == 1 and len(rows[0]) > 2:
        heads = [row[0].rstrip(":") for row in rows]
        if names_ends(heads) and not any(set(heads) & set(row[1:]) for row in rows):
            table.rows = [heads, *map(list, list(zip(*rows, strict=True))[1:])]
            table.lines, table.is_labeled = table.lines[:1] * len(table.rows), False
            return
    if not rows or table.is_labeled:
        return
    for index in (len(rows) - 1, 1) if len(rows) > 2 and table.separator.isspace() else ():
        if _PRINTED.fullmatch(" ".join(rows[index])) and rows[index][0] != "-":
            del rows[index], table.lines[index]  # what R, pandas and SQL print around a table
    if len(rows) > 4 and document.reading.skip is None and (end := _end_of_task(rows)):
        document.warnings.append(
            f"Skipped {line_list(table.lines[end:])} after the links. To read all, use --skip 0."
        )
        del rows[end:], table.lines[end:]
    if len(rows) > 1 and len(rows[0]) > 2 and not named_ends(rows[0]):
        _split_links(table)
    if not (document.reading.rows or document.reading.columns or document.kind == "hypergraph"):
        _number_rows(document, table)


def _end_of_task(rows: list[Row]) -> int | None:
    """In a contest's input, a mark of the end or shorter rows of queries follow the links."""
    if len(rows[0]) > 2 or not all(map(is_count, rows[0])):
        return None
    n, m, *_ = *map(int, rows[0]), 0
    is_mark = rows[-1] in (["0", "0"], ["-1", "-1"])
    if is_mark and (m == len(rows) - 2 or not any(rows[-1][0] in row for row in rows[:-1])):
        return len(rows) - 1
    is_followed = m + 1 < len(rows) and len(rows[m + 1]) < len(rows[1])
    return m + 1 if is_followed and are_counted(n, m, rows[1:]) else None


def _split_links(table: Table) -> None:
    header, *body = table.rows
    for column, name in enumerate(header[:50]):
        cells = (row[column] if column < len(row) else "" for row in body)
        if not _LINK_IN_CELL.fullmatch(name) and all(map(_LINK_IN_CELL.fullmatch, cells)):
            found = filter(None, (_LINK_IN_CELL.fullmatch(row[column]) for row in body))
            if "(" in body[0][column] and not {"interaction", "suid"} & {*map(str.lower, header)}:
                continue
            pairs = [["source", "target"], *(list(match.groups()) for match in found)]
            table.rows = [pair + row for pair, row in zip(pairs, table.rows, strict=True)]
            return


def _number_rows(document: Document, table: Table) -> None:
    """Row i may list the neighbors of vertex i. Then every neighbor lists it in turn."""
    rows = table.rows
    if len(set(map(len, rows[:SAMPLE]))) == 1 and len(rows[0]) < 3:
        return
    top = int(rows[0] == [str(len(rows) - 1)])
    if len(rows) < 4 or not all(is_count(cell) for row in rows[:SAMPLE] for cell in row):
        return
    first = int(not any("0" in row for row in rows))
    if not is_count(rows[top][0]) or int(rows[top][0]) - first not in range(len(rows) - top):
        return
    if str(first) not in rows[top + int(rows[top][0]) - first]:
        return
    numbered = [[str(vertex), *row] for vertex, row in enumerate(rows[top:], first)]
    if is_mutual(numbered):
        document.warnings.append(
            f"Read the rows as the neighbors of {first}, {first + 1} and so on. "
            "If each row is a hyperedge, use --as hypergraph."
        )
        table.rows, table.titles, table.is_labeled = rows[:top] + numbered, top, True
