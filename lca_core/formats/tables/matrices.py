"""Adjacency matrices in a table, with names for the rows, the columns, both or neither."""

from dataclasses import dataclass
from itertools import chain

from lca_core.formats.document import Document
from lca_core.formats.tables.table import MOST_TITLES, NUMBER, SHEET_ERRORS, Row, Table
from lca_core.instances.base import Graph
from lca_core.instances.stored import StoredGraph
from lca_core.wording import count, quote

_MARKS = {"": 0.0, "-": 0.0, "false": 0.0, "inf": 0.0, "∞": 0.0, "true": 1.0, "x": 1.0}
_BITS = {"0", "1", "0.0", "1.0"}


@dataclass
class Matrix:
    row_names: Row
    column_names: Row
    cells: list[Row]  # the last rows of its table, without their names
    is_named: bool = True
    top: int = 0  # rows of titles


def find_matrix(table: Table, is_chosen: bool) -> Matrix | None:
    if len(table.rows) > max(map(len, table.rows[: 2 * MOST_TITLES])) + MOST_TITLES:
        return None
    for top in range(min(MOST_TITLES, len(table.rows) - 2 + is_chosen)):
        rows = table.rows[top:]
        if matrix := _named_twice(rows) or _named_once_at_most(rows, is_chosen):
            matrix.top = top
            return matrix
        is_size = set(rows[0]) == {str(len(rows) - 1)} and len(rows[0]) < 3
        is_row = any(map(NUMBER.fullmatch, rows[0][1:2])) or len(rows[0]) == len(rows[-1]) > 3
        if is_row and not is_size:
            break
    return None


def read_matrix(document: Document, table: Table, matrix: Matrix) -> Graph:
    if document.kind == "hypergraph":
        raise document.error("--as hypergraph does not apply: an adjacency matrix holds a graph.")
    values = {cell: _value(cell) for cell in set(chain.from_iterable(matrix.cells))}
    arcs = []
    lines = table.lines[-len(matrix.cells) :]
    for line, name, row in zip(lines, matrix.row_names, matrix.cells, strict=True):
        if len(row) > len(lines):
            raise document.error(f"the row has more than the {len(lines):,} columns named.", line)
        if name in SHEET_ERRORS or "\n" in name:
            raise document.error(f"{quote(name)} cannot name a vertex.", line)
        if wrong := [cell for cell in row if values[cell] is None]:
            raise document.error(f"{quote(wrong[0])} in the matrix is not a number.", line)
        columns = zip(matrix.column_names, row, strict=False)  # empty last cells are gone
        arcs += [(name, other) for other, cell in columns if values[cell]]
        document.check_size(line, edges=len(arcs) // 2)
    present = set(arcs)
    links = [(u, v) for u, v in arcs if u <= v or (v, u) not in present]
    document.check_size(edges=len(links))
    if not matrix.is_named:
        document.warnings.append(
            f"Read an adjacency matrix without names, as the vertices 1 to {len(lines):,}."
        )
    if one_way := sum((v, u) not in present for u, v in links):
        document.warnings.append(
            f"The matrix is not symmetric. Ignored the direction of {count(one_way, 'link')}."
        )
    if set(values.values()) - {0, 1}:
        document.warnings.append("Ignored the weights: each entry other than 0 is a link.")
    graph = StoredGraph(links, matrix.row_names)
    graph.format = "adjacency-matrix"
    return graph


def refuse_other_matrix(document: Document, table: Table) -> None:
    """Rows of zeros and ones, or of numbers under their own names, are no lists of vertices."""
    rows = table.rows[:2000]
    if len(rows) < 3:
        return
    _refuse_unmatched_names(document, table)
    wide = sum(len(row) > 3 and _BITS.issuperset(row[1:]) for row in rows[1:])
    only_bits = len(rows) > 3 and all(len(row) > 2 and _BITS.issuperset(row) for row in rows[1:])
    if not only_bits and (wide < 2 or wide < 0.6 * (len(rows) - 1)):
        return
    width = max(map(len, rows[1:]))
    for line, row in zip(table.lines[1:], rows[1:], strict=False):
        if len(row) != width:
            raise document.error(
                f"this row of a matrix has {count(len(row), 'cell')}, and another {width:,}.", line
            )
        if wrong := [cell for cell in row[1:] if _value(cell) is None]:
            raise document.error(f"{quote(wrong[0])} in the matrix is not a number.", line)
    raise document.error(
        f"this looks like a matrix of {count(len(table.rows), 'row')} and {width:,} columns. An "
        "adjacency matrix is square, with the same names for both. For an incidence matrix, list "
        "one edge a line, or use Matrix Market.",
        table.lines[0],
    )


def _refuse_unmatched_names(document: Document, table: Table) -> None:
    header, *body = table.rows[:200]
    columns = {name for name in header if _value(name) is None}
    named = [row for row in body if len(columns.intersection(row)) == 1]
    names = {name for row in named for name in columns.intersection(row)}
    if len(names) < max(3, 0.7 * len(body)):
        return
    cells = [cell for row in named for cell in row if cell and cell not in names]
    if 2 * sum(_value(cell) is not None for cell in cells) > max(len(cells), len(names) ** 2):
        raise document.error(
            "this looks like an adjacency matrix, but its first column and its header do not "
            "hold the same names. Put the names first, and remove totals and notes.",
            table.lines[0],
        )


def _named_twice(rows: list[Row]) -> Matrix | None:
    header, *body = rows
    names, columns = [row[0] for row in body], header[-len(body) :]
    if len(header) - len(body) not in (0, 1) or not all(names):
        return None
    if len(set(names)) < len(names) or set(names) != set(columns):
        return None
    cells, corner = [row[1:] for row in body], header[: -len(body)]
    if all(map(NUMBER.fullmatch, header)):  # as a list of numbered vertices may start
        is_matrix = not corner and _is_plausible(cells)
    else:
        entries = [cell for row in cells[:50] for cell in row if cell]
        numbers = sum(_value(cell) is not None for cell in entries)
        is_full = any(len(row) >= len(body) for row in cells)
        if corner == [""]:
            is_matrix = numbers > 0 or not entries
        else:  # without the empty corner, `a b` above `a 1` and `b 2` is three links
            is_matrix = 2 * numbers > len(entries) and (is_full or len(body) > 2)
    return Matrix(names, columns, cells) if is_matrix else None


def _named_once_at_most(rows: list[Row], is_chosen: bool) -> Matrix | None:
    if _is_plausible(rows, is_chosen):
        ids = [str(number) for number in range(1, len(rows) + 1)]
        return Matrix(ids, ids, rows, is_named=False)
    above, beside = (rows[0], rows[1:]), ([row[0] for row in rows], [row[1:] for row in rows])
    for names, cells in (above, beside):
        is_one_each = len(set(names)) == len(names) == len(cells) and all(names)
        if is_one_each and _is_plausible(cells, is_chosen):
            return Matrix(names, names, cells)
    return None


def _is_plausible(cells: list[Row], is_chosen: bool = False) -> bool:
    """Whether a square of numbers is a matrix, and not a list that happens to be square."""
    n = len(cells)
    if n < 3 - is_chosen or any(len(row) != n for row in cells):
        return False
    values = {cell: _value(cell) for cell in set(chain.from_iterable(cells))}
    if None in values.values():
        return False
    if is_chosen or set(values.values()) <= {0, 1}:
        return True
    hollow = not any(values[row[i]] for i, row in enumerate(cells))
    symmetric = all(row[j] == cells[j][i] for i, row in enumerate(cells) for j in range(i))
    sparse = sum(not values[cell] for row in cells for cell in row) > n  # 0 twice in some row
    return (hollow and (symmetric or n > 3)) or (sparse and (symmetric or n > 4))


def _value(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else _MARKS.get(cell.casefold())
