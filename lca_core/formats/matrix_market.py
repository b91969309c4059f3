"""Matrix Market. A square matrix is a graph, and any other the incidence matrix of a hypergraph."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from lca_core.formats.document import Document
from lca_core.formats.numbered import Link, numbered_graph, whole_number
from lca_core.instances.base import Instance
from lca_core.instances.stored import StoredHypergraph
from lca_core.wording import count, quote

Line = tuple[int, str]
Entry = tuple[int, int, int, list[str]]  # line, row, column, the parts of the value

_START = re.compile(r"\s*%+\s*matrixmarket\b", re.IGNORECASE)
_BANNER = re.compile(
    r"\s*matrix\s+(coordinate|array)\s+(real|double|integer|complex|pattern)"
    r"(?:\s+(general|symmetric|skew-symmetric|hermitian))?\s*"
)
_SIZE = re.compile(r"([0-9]{1,30})\s+([0-9]{1,30})(?:\s+([0-9]{1,30}))?")
_SIZE_AS_COMMENT = re.compile(r"^%+ *([0-9]+ +[0-9]+ +([0-9]{1,9})) *\n[0-9]", re.MULTILINE)


@dataclass
class _Header:
    line: int
    rows: int
    columns: int
    entries: int
    is_array: bool
    parts: int  # numbers in a value
    symmetry: str


def is_matrix_market(document: Document) -> bool:
    return bool(_START.match(document.text))


def read_matrix_market(document: Document) -> Instance:
    lines = document.content(("%", "#"))
    size = _SIZE_AS_COMMENT.search(document.text[:10_000])
    if size and int(size[2]) == sum(1 for _ in document.content(("%", "#"))):
        lines = chain([(document.text.count("\n", 0, size.start()) + 1, size[1])], lines)
    header = _header(document, lines)
    if header.rows != header.columns and document.kind == "graph":
        raise document.error(
            f"a rectangular matrix ({header.rows:,} by {header.columns:,}) is not a graph. "
            "Without --as graph, it is read as an incidence matrix.",
            header.line,
        )
    pairs = _nonzero(document, header, _entries(document, header, lines))
    if header.rows != header.columns or document.kind == "hypergraph":
        return _incidences(document, header, pairs)
    document.check_size(edges=len(pairs) // (2 if header.symmetry == "general" else 1))
    graph = numbered_graph(header.rows, pairs)
    document.check_size(edges=graph.edge_count)
    if header.symmetry == "general" and 2 * graph.edge_count > sum(u != v for u, v in pairs):
        document.warnings.append("The matrix is not symmetric. Ignored the directions.")
    return graph


def _header(document: Document, lines: Iterator[Line]) -> _Header:
    layout, field, symmetry = "coordinate", "pattern", "general"
    if start := _START.match(document.text):
        rest = document.text[start.end() : start.end() + 1000].partition("\n")[0]
        banner = _BANNER.fullmatch(rest.lower())
        if not banner or banner.group(1, 2) == ("array", "pattern"):
            raise document.error(
                "expected a banner such as '%%MatrixMarket matrix coordinate real general', "
                f"but it ends in {quote(rest.strip())}.",
                start[0].count("\n") + 1,
            )
        layout, field, symmetry = banner.groups("general")
    else:
        document.warnings.append("There is no %%MatrixMarket banner. Read a coordinate matrix.")
    line, text = next(lines, (0, ""))
    size, is_array = _SIZE.fullmatch(text), layout == "array"
    if not size or is_array != (size[3] is None):
        wanted = "ROWS COLUMNS" if is_array else "ROWS COLUMNS ENTRIES"
        raise document.error(f"expected the size '{wanted}', but found {quote(text)}.", line)
    rows, columns, entries = map(int, size.groups("0"))
    if symmetry != "general" and rows != columns:
        raise document.error(f"a {symmetry} matrix must be square.", line)
    if is_array:
        diagonal = -1 if symmetry == "skew-symmetric" else 1
        entries = rows * columns if symmetry == "general" else rows * (rows + diagonal) // 2
    document.check_size(line, vertices=rows, edges=columns, incidences=entries)
    parts = {"pattern": 0, "complex": 2}.get(field, 1)
    return _Header(line, rows, columns, entries, is_array, parts, symmetry)


def _entries(document: Document, header: _Header, lines: Iterator[Line]) -> Iterator[Entry]:
    promised, places, found = count(header.entries, "entry"), _array_places(header), 0
    for found, (line, text) in enumerate(lines, 1):
        if found > header.entries:
            raise document.error(f"the file goes on after the {promised} of its header.", line)
        words = text.split(maxsplit=4)
        if header.is_array:
            row, column = next(places)
        else:
            row, column = whole_number(words[0]), whole_number("".join(words[1:2]))
            if not (1 <= row <= header.rows and 1 <= column <= header.columns):
                raise document.error(
                    f"expected a row from 1 to {header.rows:,} and a column from 1 to "
                    f"{header.columns:,}, but found {quote(text)}.",
                    line,
                )
            del words[:2]
        # Published files call themselves patterns and still have weights.
        if len(words) != header.parts and (header.parts, len(words)) != (0, 1):
            raise document.error(
                f"expected a value of {count(header.parts, 'number')} in {quote(text)}.", line
            )
        yield line, row, column, words
    if found < header.entries:
        raise document.error(
            f"the header promises {promised}, but the file ends after {found:,}.", header.line
        )


def _array_places(header: _Header) -> Iterator[Link]:
    """Column by column, and of a symmetric matrix only the lower triangle."""
    for column in range(1, header.columns + 1):
        top = {"general": 1, "skew-symmetric": column + 1}.get(header.symmetry, column)
        for row in range(top, header.rows + 1):
            yield row, column


def _nonzero(document: Document, header: _Header, entries: Iterator[Entry]) -> list[Link]:
    pairs, zeros, weighted = [], 0, False
    for line, row, column, words in entries:
        try:
            # Fortran writes 1D3, and a spreadsheet may write 0,5.
            value = [float(word.lower().replace("d", "e").replace(",", ".")) for word in words]
        except ValueError:
            raise document.error(f"{quote(' '.join(words))} is not a number.", line) from None
        if value and not any(value):
            zeros += 1
            continue
        weighted = weighted or value not in ([], [1])
        pairs.append((row, column))
    if zeros and not header.is_array:
        document.warnings.append(f"Dropped {count(zeros, 'entry')} with the value 0.")
    if weighted:
        document.warnings.append("Ignored the values of the entries.")
    return pairs


def _incidences(document: Document, header: _Header, pairs: list[Link]) -> Instance:
    ids = [str(number) for number in range(1, header.rows + 1)]
    edges: list[list[str]] = [[] for _ in range(header.columns)]
    for row, column in pairs:
        edges[column - 1].append(ids[row - 1])
        if header.symmetry != "general" and row != column:
            edges[row - 1].append(ids[column - 1])
    document.warnings.append(
        f"Read the {header.rows:,} by {header.columns:,} matrix as an incidence matrix: "
        "each row is a vertex, and each column a hyperedge."
    )
    return StoredHypergraph(edges, ids)
