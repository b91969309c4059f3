"""hMETIS and PACE hitting set: a header of counts, then one edge of vertex numbers a line."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from lca_core.formats import comments, dimacs, limits
from lca_core.formats.dimacs import Line
from lca_core.formats.document import Document
from lca_core.formats.format import Solution
from lca_core.formats.numbered import vertex_numbers, whole_number
from lca_core.instances.base import Hypergraph
from lca_core.instances.stored import StoredHypergraph
from lca_core.wording import count, quote

_COMMENTS = ("%", "#")
_HEADER = re.compile(r"([0-9]{1,30})\s+([0-9]{1,30})(?:\s+0?(0?[01]|1[01]))?")
_WEIGHT = re.compile(r"[0-9]+(\.[0-9]+)?")


def is_pace(document: Document) -> bool:
    return dimacs.problem(document) == "hs"


def read_pace(document: Document) -> Hypergraph:
    lines = list(dimacs.content(document))
    _, vertices, edges = dimacs.read_header(document, iter(lines), ("hs",), "p hs VERTICES EDGES")
    return _read_body(document, lines, edges, vertices)


def fits_hmetis(document: Document) -> bool:
    """hMETIS has no signature, so the evidence is that the whole file agrees with its header."""
    _, first = next(document.content(_COMMENTS), (0, ""))
    header = _HEADER.fullmatch(first)
    if not header or document.kind in ("graph", "cnf"):
        return False
    edges, vertices, fmt = map(int, header.groups("0"))
    wanted = 1 + edges + vertices * (fmt // 10)
    if not edges or wanted > len(document.lines):
        return False
    if sum(1 for _ in islice(document.content(_COMMENTS), wanted + 1)) != wanted:
        return False
    body = [line for _, line in _lines(document)[1:]]
    widths, header_width = {len(line.split()) for line in body}, len(first.split())
    if document.kind is None and (widths == {header_width} or max(*widths, header_width) == 2):
        return False  # an edge list can agree by chance; its reader warns of the first row
    if document.kind is None and edges == vertices and widths == {3} and not fmt:
        # `n m` above links with weights agrees as well. A hyperedge has no ends that stand out.
        rows = [list(map(whole_number, line.split())) for line in body]
        are_ends = all(u < v for u, v, _ in rows) and any(v > w for _, v, w in rows)
        if are_ends or any(w in (u, v) for u, v, w in rows):
            return False
    words = (word for line in body[:edges] for word in line.split()[fmt % 10 :])
    return all(1 <= whole_number(word) <= vertices for word in words)


def read_hmetis(document: Document) -> Hypergraph:
    lines = _lines(document)
    if not lines:
        raise document.error("there are only comments, and no hMETIS header.")
    header = _HEADER.fullmatch(lines[0][1])
    if not header:
        wanted = "an hMETIS header, 'EDGES VERTICES' and optionally 0, 1, 10 or 11"
        raise document.error(f"expected {wanted}, but found {quote(lines[0][1])}.", lines[0][0])
    if document.extension != ".hgr":
        document.warnings.append(
            f"Read as hMETIS, since the counts on line {lines[0][0]} fit the rest of the file. "
            "If that line is an edge, use --rows hyperedges --skip 0, or --as graph for links."
        )
    edges, vertices, fmt = map(int, header.groups("0"))
    hypergraph = _read_body(document, lines, edges, vertices, fmt % 10 == 1, fmt >= 10)
    if document.extension != ".hgr" and hypergraph.k <= 3:  # links, perhaps with weights
        hypergraph.readings = ("graph", "hypergraph")
    return hypergraph


def write_hmetis(hypergraph: Hypergraph, solution: Solution | None) -> Iterator[str]:
    yield from comments.name_notes(hypergraph, "%")
    edges: Sequence[int] = range(hypergraph.edge_count)
    if hypergraph.recipe is None:
        # The reader names edges by their line, so the right order saves a note for each.
        order = [hypergraph.edge_names.index_of(f"e{edge + 1}") for edge in edges]
        if None in order:
            yield from (
                comments.note("%", "edge", e, hypergraph.edge_names.id_of(e)) for e in edges
            )
        else:
            edges = [edge for edge in order if edge is not None]
    yield from comments.answer_notes(solution, "%")
    yield f"{hypergraph.edge_count} {hypergraph.n}"
    for edge in edges:
        yield " ".join([str(vertex + 1) for vertex in hypergraph.vertices_of(edge)])


def _lines(document: Document) -> list[Line]:
    return [
        (number, line.partition("%")[0].partition("#")[0].rstrip())
        for number, line in document.content(_COMMENTS)
    ]


def _read_body(
    document: Document,
    lines: list[Line],
    edges: int,
    vertices: int,
    edge_weights: bool = False,
    vertex_weights: bool = False,
) -> Hypergraph:
    document.check_size(lines[0][0], edges=edges, vertices=vertices)
    _check_length(document, lines, edges, vertices if vertex_weights else 0)
    ids = comments.restore_names(document, "id", map(str, range(1, vertices + 1)))
    members = []
    incidences = 0
    for line, text in islice(lines, 1, edges + 1):
        words = text.split(maxsplit=limits.MAX_INCIDENCES + 1)
        if edge_weights:
            _check_weight(document, line, words.pop(0), "an edge's weight")
        incidences += len(words)
        if incidences > limits.MAX_INCIDENCES:
            document.check_size(line, incidences=incidences)
        numbers = vertex_numbers(document, line, words, vertices)
        members.append([ids[number - 1] for number in numbers])
    for line, text in lines[edges + 1 :]:
        _check_weight(document, line, text, "one vertex weight")

    for owner, weighted in (("edge", edge_weights), ("vertex", vertex_weights)):
        if weighted:
            document.warnings.append(f"Ignored the {owner} weights.")
    names = comments.restore_names(document, "edge", (f"e{edge + 1}" for edge in range(edges)))
    hypergraph = StoredHypergraph(members, ids, names)
    hypergraph.labels = comments.restore_labels(document, ids)
    return hypergraph


def _check_length(document: Document, lines: list[Line], edges: int, weights: int) -> None:
    promised = count(edges, "edge") + (f" and {count(weights, 'vertex weight')}" if weights else "")
    found = len(lines) - 1
    if found < edges + weights:
        raise document.error(
            f"the header promises {promised}, but the file ends after {count(found, 'more line')}.",
            lines[0][0],
        )
    if found > edges + weights:
        raise document.error(
            f"the file goes on after the {promised} that its header promises.",
            lines[edges + weights + 1][0],
        )


def _check_weight(document: Document, line: int, text: str, wanted: str) -> None:
    if not _WEIGHT.fullmatch(text):
        raise document.error(f"expected {wanted}, but found {quote(text)}.", line)
