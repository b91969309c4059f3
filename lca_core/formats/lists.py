"""Lists of links, hyperedges or neighbors. They look alike, so one reader tells them apart."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from lca_core.errors import InputError
from lca_core.formats import adjacency, apostrophes, headerless_rows, matrices
from lca_core.formats.cells import SHEET_ERRORS, Row, Table, split_table
from lca_core.formats.columns import link_columns, plain
from lca_core.formats.document import Document, line_list
from lca_core.formats.format import Solution
from lca_core.formats.headers import Ends, take_header
from lca_core.formats.separators import SPACES
from lca_core.formats.spellings import warn_of_twins
from lca_core.instances.base import Graph, Instance
from lca_core.instances.stored import StoredGraph, StoredHypergraph
from lca_core.wording import quote

_HEADER = ["source", "target"]
_NEEDS_NO_QUOTES = re.compile(r"\w[\w.~'-]*")
_LOST = re.compile("[\x00-\x1f\x7f\x85\xa0\u2028\u2029\u200b\ufeff\ud800-\udfff]")
_SEPARATOR = re.compile(r"[\s,;|]")


def read_list(document: Document) -> Instance:
    """Links or hyperedges, as --as, the header or else the shape of the rows says."""
    return _read(document, document.kind)


def read_hyperedges(document: Document) -> Instance:
    return _read(document, "hypergraph")


def read_adjacency(document: Document) -> Instance:
    """For a file whose name or first lines say that it lists neighbors."""
    if document.kind == "hypergraph" or adjacency.has_labels(document):
        return read_list(document)
    table = split_table(document)
    if not table.rows:
        raise document.error("there are no vertices, only comments or empty rows.")
    if matrix := matrices.find_matrix(document, table):
        return matrices.read_matrix(document, table, matrix)
    return adjacency.adjacency_graph(document, _names(document, table, table.rows))


def _read(document: Document, kind: str | None) -> Instance:
    if not document.separator and adjacency.has_labels(document):
        return adjacency.read_labeled(replace(document, kind=kind))
    return read_table(document, split_table(document), kind)


def read_table(document: Document, table: Table, kind: str | None) -> Instance:
    if table.rows and not any(map(link_columns, (table.comment, *table.rows[:10]))):
        if matrix := matrices.find_matrix(document, table):
            return matrices.read_matrix(document, table, matrix)
        matrices.refuse_other_matrix(document, table)
        headerless_rows.refuse_other_tables(document, table)
    ends = take_header(document, table)
    if not table.rows:
        raise document.error("there are no edges, only a header, comments or empty rows.")
    document.check_size(edges=sum(len(row) > 1 for row in table.rows))
    instance = _instance(document, table, kind, ends) if ends else _by_shape(document, table, kind)
    instance.has_header = table.has_header
    return instance


def _by_shape(document: Document, table: Table, kind: str | None) -> Instance:
    _drop_empty_columns(table)
    if kind != "hypergraph":
        headerless_rows.refuse_single_column(document, table)
    either = any(len(row) > 2 for row in table.rows)
    instance: Instance
    if either and _lists_neighbors(table, kind):
        document.warnings.append(
            "Read each row as a vertex followed by its neighbors."
            + ("" if kind else " If each row is a hyperedge, use --as hypergraph.")
        )
        instance = adjacency.adjacency_graph(document, _names(document, table, table.rows))
    elif (kind or headerless_rows.guess_kind(document, table)) == "graph":
        either |= headerless_rows.doubt_first_row(document, table)
        instance = _instance(document, table, "graph", (0, 1))
    else:
        instance = _instance(document, table, "hypergraph", None)
    if either and document.extension != ".hyperedges":
        instance.readings = ("graph", "hypergraph")
    return instance


def _lists_neighbors(table: Table, kind: str | None) -> bool:
    if kind == "hypergraph":
        return False
    return (kind == "graph" and headerless_rows.is_ragged(table)) or adjacency.is_mutual(table.rows)


def _instance(document: Document, table: Table, kind: str | None, ends: Ends | None) -> Instance:
    rows = _names(document, table, _pick_columns(document, table, ends) if ends else table.rows)
    instance: Instance
    if kind == "hypergraph":
        instance = StoredHypergraph(rows)
        instance.format = "hyperedge-list"
    else:
        instance = _graph(document, table, rows)
        instance.format = "edge-list" if table.separator.isspace() else "csv"
    return instance


def _drop_empty_columns(table: Table) -> None:
    if not all(map(all, table.rows)):
        used = {column for row in table.rows for column, cell in enumerate(row) if cell}
        table.rows = [[cell for i, cell in enumerate(row) if i in used] for row in table.rows]


def _pick_columns(document: Document, table: Table, ends: Ends) -> list[Row]:
    first, second = ends
    if ends == (0, 1) and all(len(row) <= 2 for row in table.rows):
        return table.rows
    if any(sum(map(bool, row)) > 2 for row in table.rows):
        document.warnings.append(
            f"Ignored all but columns {min(ends) + 1} and {max(ends) + 1}, the ends of each link."
        )
    return [row[first : first + 1] + row[second : second + 1] for row in table.rows]


def _names(document: Document, table: Table, rows: list[Row]) -> list[Row]:
    """The rows as checked names, without empty cells."""
    rows = [row if all(row) else [cell for cell in row if cell] for row in rows]
    names = set(chain.from_iterable(rows))
    document.check_size(vertices=len(names))
    if broken := {name for name in names if "\n" in name or name in SHEET_ERRORS}:
        numbered = zip(table.lines, rows, strict=True)
        line, name = next((n, cell) for n, row in numbered for cell in row if cell in broken)
        cause = "runs over the end of the line" if "\n" in name else "is a spreadsheet error"
        raise document.error(f"the name {quote(name)} {cause}.", line)
    warn_of_twins(document, names)
    return apostrophes.unguard(document, rows, names)


def _graph(document: Document, table: Table, rows: list[Row]) -> Graph:
    links, alone, alone_lines = [], [], []
    for line, row in zip(table.lines, rows, strict=True):
        if len(row) == 2:
            links.append((row[0], row[1]))
            continue
        text = document.lines[line - 1]
        if not row:
            raise document.error(f"{quote(text)} names neither end of a link.", line)
        is_split = document.separator or table.separator in text or '"' in text
        if _SEPARATOR.search(row[0]) and not is_split:
            raise document.error(
                f"{quote(text)} is not split by {quote(table.separator)}, as the other rows are.",
                line,
            )
        alone += row
        alone_lines.append(line)
    if alone:
        document.warnings.append(
            f"Found one name instead of two on {line_list(alone_lines)}, "
            "and kept each as a vertex without a link."
        )
    return StoredGraph(links, alone)


def write_links(graph: Graph, solution: Solution | None, separator: str) -> Iterator[str]:
    """A header, the links, then each isolated vertex on a row of its own. No solution fits."""
    if graph.n == 0:
        raise InputError("an edge list cannot hold a graph without vertices.")
    cells = [_cell(graph.names.id_of(vertex)) for vertex in range(graph.n)]
    yield ("# " if separator == SPACES else "") + separator.join(_HEADER)
    # A link from 'source' to 'target' would be taken for a header.
    sources = {vertex for vertex, cell in enumerate(cells) if plain(cell) == "source"}
    for u, v in graph.rows():
        yield cells[v] + separator + cells[u] if u in sources else cells[u] + separator + cells[v]
    for vertex, cell in enumerate(cells):
        if not graph.neighbors(vertex):
            yield cell + separator.strip(SPACES)


def _cell(name: str) -> str:
    if _NEEDS_NO_QUOTES.fullmatch(name):
        return name
    if not name or name != name.strip() or name in SHEET_ERRORS or _LOST.search(name):
        raise InputError(
            f"the id {quote(name)} would not survive in an edge list, which keeps no empty ids, "
            "outer spaces or control characters. Rename that vertex."
        )
    return '"' + apostrophes.guard(name).replace('"', '""') + '"'
