"""From a table and its layout to an instance."""

import re
from itertools import chain, islice, pairwise

from lca_core.formats import apostrophes
from lca_core.formats.choices import ROWS
from lca_core.formats.document import Document, line_list
from lca_core.formats.tables import columns, matrices
from lca_core.formats.tables.expansions import expand
from lca_core.formats.tables.roles import lay_out
from lca_core.formats.tables.shapes import parts_of
from lca_core.formats.tables.spellings import warn_of_twins
from lca_core.formats.tables.table import SHEET_ERRORS, Layout, Row, Table, cells_of, is_count
from lca_core.instances.base import Graph, Instance
from lca_core.instances.formulas import StoredFormula
from lca_core.instances.stored import StoredGraph, StoredHypergraph
from lca_core.wording import count, listing, quote

_FORMATS = {
    "neighbors": "adjacency-list",
    "hyperedges": "hyperedge-list",
    "incidences": "incidence-list",
    "clauses": "clause-list",
    "matrix": "adjacency-matrix",
}
_CUT_OFF = re.compile(r"[0-9,]+ more rows|only showing top [0-9]+ rows")
_NOT_PRINTED = "stands for rows that were not printed. Save the whole table."


def read_table(document: Document, table: Table) -> Instance:
    document.table = table
    if not table.rows and not table.is_typed:
        raise document.error("there are no edges, only a header, comments or empty rows.")
    if not table.is_as_we_write:
        if cut := _CUT_OFF.search(document.text[-300:]):
            raise document.error(f"{quote(cut[0])} {_NOT_PRINTED}")
        expand(document, table)
    if not table.rows:
        instance: Instance = (
            StoredHypergraph([]) if document.kind == "hypergraph" else StoredGraph([])
        )
        layout = Layout(rows="hyperedges" if document.kind == "hypergraph" else "links")
    elif matrix := _matrix(document, table):
        has_header = len(matrix.cells) + matrix.top < len(table.rows)
        document.layout = layout = Layout(matrix.top, has_header, rows="matrix")
        _report_top(document, table, layout)
        instance = matrices.read_matrix(document, table, matrix)
    else:
        layout = lay_out(document, table)
        _report_top(document, table, layout)
        instance = _build(document, table, layout)
    is_csv = table.separator.strip() and not table.format
    name = _FORMATS.get(layout.rows, "csv" if is_csv else "edge-list")
    instance.format = (table.format or "{}").format(name)
    if layout.is_kind_open and document.extension != ".hyperedges":
        instance.readings = ("graph", "hypergraph")
    instance.has_header = layout.has_header if layout.is_header_open else None
    return instance


def _matrix(document: Document, table: Table) -> matrices.Matrix | None:
    reading = document.reading
    if reading.rows == "matrix":
        if matrix := matrices.find_matrix(table, is_chosen=True):
            return matrix
        raise document.error("--rows matrix needs a square of numbers, with or without names.")
    is_other = table.is_labeled or table.rows_are in ("links", "ends", "clauses")
    if (
        is_other
        or reading.rows
        or reading.columns
        or (table.is_typed and document.kind == "hypergraph")
    ):
        return None
    if document.kind == "cnf" or any(map(columns.names_ends, (table.comment, *table.rows[:10]))):
        return None
    matrix = matrices.find_matrix(table, is_chosen=False)
    if not matrix and table.rows_are != "neighbors":
        matrices.refuse_other_matrix(document, table)
    return matrix


def _report_top(document: Document, table: Table, layout: Layout) -> None:
    if layout.top and not layout.doubts:
        lines = table.lines[: layout.top]
        is_counts = all(map(is_count, table.rows[layout.top - 1]))
        what = (
            "as counts" if is_counts else "above the header" if layout.has_header else "as a title"
        )
        document.warnings.append(
            f"Skipped {line_list(lines)} {what}. To read from there, use --skip {lines[0] - 1}."
        )
    if (
        layout.has_header
        and layout.is_header_open
        and document.reading.header is None
        and not table.has_header
    ):
        document.warnings.append(
            f"Skipped line {table.lines[layout.top]}, {quote(', '.join(table.rows[layout.top]))}, "
            "as a header. If it is an edge, use --no-header."
        )


def _build(document: Document, table: Table, layout: Layout) -> Instance:
    rows, lines = _body(document, table, layout)
    document.check_size(edges=len(rows) if layout.rows != "incidences" else 0)
    if layout.rows == "clauses":
        return _formula(document, rows, lines)
    if layout.rows == "ends":
        if len(rows) != 2 or len(rows[0]) != len(rows[1]):
            raise document.error("two lists of ends must be two rows of one length.", lines[0])
        rows, lines = [list(pair) for pair in zip(*rows, strict=True)], lines[:1] * len(rows[0])
    if layout.inner:
        rows = [
            [*r[:1], *(p for cell in r[1:] for p in parts_of(cell, layout.inner))] for r in rows
        ]
        document.check_size(incidences=sum(map(len, rows)))
    if table.is_bipartite and layout.rows == "links":
        document.warnings.append("Each side has its own numbers, so they start with L and with R.")
        rows = [[side + cell for side, cell in zip("LR", row, strict=False)] for row in rows]
    if layout.rows == "incidences" or layout.is_labeled or layout.rows == "neighbors":
        for line, row in zip(lines, rows, strict=True):
            if row and not row[0] and layout.rows != "incidences" and not table.is_typed:
                raise document.error(
                    "the row's first cell is empty, so it belongs to no one.", line
                )
    if layout.rows == "incidences":
        return _of_incidences(document, rows)
    rows, names = _checked(document, table, rows, lines)
    declared = _declared(document, layout, names)
    if ROWS[layout.rows] == "hypergraph":
        return _hypergraph(document, rows, layout.is_labeled, declared)
    if layout.rows == "neighbors":
        return _of_neighbors(document, rows, declared)
    if table.has_chains:
        return StoredGraph([link for row in rows for link in pairwise(row)], declared or names)
    links = _links(document, table, rows, lines)
    return StoredGraph(links, declared or names, lists_ends=True)


def _body(document: Document, table: Table, layout: Layout) -> tuple[list[Row], list[int]]:
    """The chosen columns of the rows that hold data."""
    rows, lines, chosen = table.rows[layout.start :], table.lines[layout.start :], layout.columns
    if columns.names_ends(layout.names) and layout.names in rows:
        numbered = list(zip(lines, rows, strict=True))
        repeats = [line for line, row in numbered if row == layout.names]
        document.warnings.append(f"Skipped the repeated header on {line_list(repeats)}.")
        lines = [line for line, row in numbered if row != layout.names]
        rows = [row for row in rows if row != layout.names]
    is_sum = [cell.casefold() for cell in cells_of(rows[-1:], *chosen)] in (["total"], ["sum"])
    if is_sum and layout.names and sum(map(bool, rows[-1])) > 1:
        rows.pop()
        document.warnings.append(f"Skipped the total on line {lines.pop()}.")
    width = max(map(len, rows), default=0)
    if not chosen or (chosen == tuple(range(len(chosen))) and width <= len(chosen)):
        return rows, lines
    others = (cell for row in rows for c, cell in enumerate(row) if c not in chosen)
    if any(others) and not document.reading.columns:
        document.warnings.append(
            f"Ignored all but columns {listing(column + 1 for column in sorted(chosen))}. "
            "For others, use --columns."
        )
    if chosen == (0, 1):
        return [row[:2] for row in rows], lines
    return [[row[c] if c < len(row) else "" for c in chosen] for row in rows], lines


def _checked(
    document: Document, table: Table, rows: list[Row], lines: list[int]
) -> tuple[list[Row], set[str]]:
    """The rows without empty cells, and the names in them."""
    names = set(chain.from_iterable(rows))
    if "" in names and not (table.is_typed and not table.has_header):
        rows = [row if all(row) else [cell for cell in row if cell] for row in rows]
        names.remove("")
    document.check_size(vertices=len(names))
    warn_of_twins(document, names, is_typed=table.is_typed)
    if table.is_typed:
        return rows, names
    if broken := {name for name in names if "\n" in name} | names.intersection(SHEET_ERRORS):
        numbered = zip(lines, rows, strict=True)
        line, name = next((n, cell) for n, row in numbered for cell in row if cell in broken)
        cause = "runs over the end of the line" if "\n" in name else "is a spreadsheet error"
        raise document.error(f"the name {quote(name)} {cause}.", line)
    dots = set() if table.is_as_we_write else names & {"...", "..", "…", "·"}
    if dots and any(map(dots.issuperset, rows)):
        raise document.error(f"{quote(min(dots))} {_NOT_PRINTED}")
    bare = apostrophes.unguard(document, rows, names)
    return bare, names if bare is rows else set(chain.from_iterable(bare))


def _declared(document: Document, layout: Layout, names: set[str]) -> Row:
    """The vertices that are listed above, or that a count promises: from 0 if the rows have 0."""
    document.check_size(vertices=layout.vertices + len(document.declared))
    if document.declared:
        return [*document.declared, *names.difference(document.declared)]
    first = "0" not in names
    ids = [str(number) for number in range(first, layout.vertices + first)]
    return ids if names.issubset(ids) else []


def _links(document: Document, table: Table, rows: list[Row], lines: list[int]) -> list[Row]:
    odd = [(line, row) for line, row in zip(lines, rows, strict=True) if len(row) != 2]
    for line, row in odd:
        text = document.lines[line - 1] if table.separator else ""
        if not row:
            raise document.error(
                f"{quote(text) if text else 'the row'} names neither end of a link.", line
            )
        if (
            text
            and re.search(r"[\s,;|]", row[0])
            and table.separator not in text
            and '"' not in text
        ):
            raise document.error(
                f"{quote(text)} is not split by {quote(table.separator)}, as the other rows are.",
                line,
            )
    if odd and not table.is_typed:
        document.warnings.append(
            f"Found one name instead of two on {line_list([line for line, _ in odd])}, "
            "and kept each as a vertex without a link."
        )
    return [row for row in rows if len(row) == 2] if odd else rows


def _of_neighbors(document: Document, rows: list[Row], declared: Row) -> Graph:
    """A link may be listed at one end or at both, so only a second listing at one end repeats."""
    arcs = [(row[0], other) for row in rows for other in islice(row, 1, None)]
    document.check_size(edges=len(arcs) // 2)
    present = set(arcs)
    links = [(u, v) for u, v in present if u <= v or (v, u) not in present]
    document.check_size(edges=len(links))
    if repeats := len(arcs) - len(present):
        document.warnings.append(f"Merged {count(repeats, 'repeated neighbor')}.")
    one_way = sum((v, u) not in present for u, v in links)
    if 0 < one_way < sum(u != v for u, v in links):
        document.warnings.append(f"Kept {count(one_way, 'link')} that only one end lists.")
    return StoredGraph(links, [*declared, *cells_of(rows, 0)])


def _hypergraph(document: Document, rows: list[Row], is_labeled: bool, declared: Row) -> Instance:
    if not is_labeled:
        return StoredHypergraph(rows, declared)
    rows = [row for row in rows if row]
    names = [row[0] for row in rows]
    if are_shared := len(set(names)) < len(names):
        document.warnings.append("Some hyperedges share a name, so all were numbered instead.")
    return StoredHypergraph([row[1:] for row in rows], declared, None if are_shared else names)


def _of_incidences(document: Document, rows: list[Row]) -> Instance:
    edges: dict[str, Row] = {}
    for vertex, edge, *_ in ([*row, "", ""] for row in rows):
        edges.setdefault(edge, []).extend(filter(None, [vertex]))
    vertices = set(chain.from_iterable(edges.values()))
    edges.pop("", None)
    document.check_size(vertices=len(vertices), edges=len(edges))
    warn_of_twins(document, vertices)
    return StoredHypergraph(edges.values(), vertices, list(edges))


def _formula(document: Document, rows: list[Row], lines: list[int]) -> Instance:
    clauses = []
    for line, row in zip(lines, rows, strict=True):
        cells = [cell.replace("−", "-") for cell in row if cell]
        if cells[-1:] == ["0"]:
            cells.pop()
        if wrong := [c for c in cells if not re.fullmatch(r"[-+]?[1-9][0-9]{0,8}", c)]:
            raise document.error(f"{quote(wrong[0])} is not a literal, such as 3 or -3.", line)
        clauses.append(list(map(int, cells)))
    variables = max(map(abs, chain.from_iterable(clauses)), default=0)
    document.check_size(vertices=variables)
    return StoredFormula(clauses, variables)
