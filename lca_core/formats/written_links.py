"""Edge lists as we write them. Each row is one link, so that any program reads them rightly.

What no row can say stands where other programs pass over it: in comments, or in a third column.
"""

import csv
import io
import json
import re
from collections.abc import Iterator
from itertools import count as counting

import msgspec

from lca_core.errors import InputError
from lca_core.formats import apostrophes
from lca_core.formats.document import Document
from lca_core.formats.format import Solution
from lca_core.formats.tables.shapes import inner_separator
from lca_core.formats.tables.table import SAMPLE
from lca_core.instances.base import Graph
from lca_core.instances.stored import StoredGraph
from lca_core.wording import quote

_ISOLATED = "lca-isolated"
_PLAIN = re.compile(r"\w[\w.~'-]*")
_LOST = re.compile("[\x00-\x1f\x7f\x85\xa0\u2028\u2029\u200b\ufeff\ud800-\udfff]")
_SHEET_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0]+!)")
_BEGINNING = re.compile(rf"# source target\n# lca-|source([,\t])target\1{_ISOLATED}\n")


def is_plain(name: str) -> bool:
    return bool(_PLAIN.fullmatch(name))


def isolated(graph: Graph) -> list[int]:
    return [vertex for vertex in range(graph.n) if not graph.neighbors(vertex)]


def write_words(graph: Graph, solution: Solution | None) -> Iterator[str]:
    """Two words a line. An id that is no plain word gets one to stand in for it."""
    ids = _ids(graph)
    words, taken = list(ids), set(ids)
    yield "# source target"
    for vertex, name in enumerate(ids):
        if not is_plain(name):
            stem = re.sub(r"\W", "_", name) or "_"
            spellings = (stem + f"_{number}" * (number > 1) for number in counting(1))
            words[vertex] = next(word for word in spellings if word not in taken)
            taken.add(words[vertex])
            yield f"# lca-id {words[vertex]} {json.dumps(name)}"
    yield from (f"# {_ISOLATED} {words[vertex]}" for vertex in isolated(graph))
    yield from map(" ".join, _links(graph, words))


def write_cells(graph: Graph, solution: Solution | None, separator: str) -> Iterator[str]:
    """The isolated vertices are shared out over the rows, as lists in a third column."""
    ids = _ids(graph)
    cells = list(map(_cell, ids))
    alone, rows = [ids[vertex] for vertex in isolated(graph)], list(_links(graph, cells))
    if alone and not rows:  # nothing else can carry them
        rows, alone = [[cell, ""] for cell in cells], []
    # The third column also marks a file whose names could be taken for lists of neighbors.
    pairs = [[cell.strip('"') for cell in row] for row in rows[:SAMPLE]]
    has_third = bool(alone) or inner_separator(pairs, is_list=False) == separator
    yield separator.join(["source", "target", *[_ISOLATED] * has_third])
    for place, row in enumerate(rows):
        share = alone[place :: len(rows)]
        more = [_quoted(json.dumps(share)) if share else ""] if has_third else []
        yield separator.join([*row, *more])


def _ids(graph: Graph) -> list[str]:
    if graph.n == 0:
        raise InputError("an edge list cannot hold a graph without vertices.")
    return [graph.names.id_of(vertex) for vertex in range(graph.n)]


def _links(graph: Graph, names: list[str]) -> Iterator[list[str]]:
    for u, v in graph.rows():
        # A link from 'source' to 'target' would be taken for a header.
        is_like_header = re.sub(r"[\W_]", "", names[u]).lower() == "source"
        yield [names[v], names[u]] if is_like_header else [names[u], names[v]]


def _cell(name: str) -> str:
    if is_plain(name):
        return name
    if not name or name != name.strip() or _SHEET_ERROR.fullmatch(name) or _LOST.search(name):
        raise InputError(
            f"the id {quote(name)} would not survive in a table, which keeps no empty ids, "
            "outer spaces or control characters. Rename that vertex, or write GraphML."
        )
    return _quoted(apostrophes.guard(name))


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def has_extras(document: Document) -> bool:
    """Without them, it is a table like any other."""
    is_as_written = document.kind in (None, "graph") and not document.reading.table_flags
    return is_as_written and bool(_BEGINNING.match(document.text))


def read_with_extras(document: Document) -> StoredGraph:
    beginning = _BEGINNING.match(document.text)
    assert beginning
    links, alone = _read_cells(document, beginning[1]) if beginning[1] else _read_words(document)
    document.check_size(edges=len(links), vertices=len(alone))
    graph = StoredGraph(links, alone)
    graph.format = "csv" if beginning[1] == "," else "edge-list"
    return graph


def _read_words(document: Document) -> tuple[list[tuple[str, str]], list[str]]:
    ids, links, alone = dict[str, str](), [], []
    for line, text in document.content(()):
        match text.split(None, 3):
            case ["#", "lca-id", word, spelling]:
                [ids[word]] = _strings(document, f"[{spelling}]", line, most=1)
            case ["#", "lca-isolated", word]:
                alone.append(word)
            case [first, *_] if first.startswith("#"):
                pass
            case [u, v]:
                links.append((u, v))
            case _:
                raise document.error("a link here is two words.", line)
    return [(ids.get(u, u), ids.get(v, v)) for u, v in links], [ids.get(v, v) for v in alone]


def _read_cells(document: Document, separator: str) -> tuple[list[tuple[str, str]], list[str]]:
    links, alone = [], []
    rows = csv.reader(io.StringIO(document.text), delimiter=separator)
    try:
        next(rows)
        for row in filter(any, rows):
            if len(row) not in (2, 3) or not all(row[:2]):
                raise document.error("a link here has a source and a target.", rows.line_num)
            links.append((_unguarded(row[0]), _unguarded(row[1])))
            alone += _strings(document, row[2], rows.line_num) if any(row[2:]) else []
    except csv.Error as error:
        raise document.error(f"{error}.", rows.line_num) from None
    return links, alone


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and apostrophes.guard(cell[1:]) == cell else cell


def _strings(document: Document, spelling: str, line: int, most: int | None = None) -> list[str]:
    try:
        return msgspec.json.decode(spelling, type=list[str])[:most]
    except msgspec.DecodeError:
        raise document.error("ids here stand in double quotes, as in JSON.", line) from None
