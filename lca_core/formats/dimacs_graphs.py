"""DIMACS and PACE graphs: a header of counts, then one link of two vertex numbers a line."""

import re
from collections.abc import Iterator
from itertools import islice

from lca_core.formats import comments, dimacs, limits
from lca_core.formats.document import Document, line_list
from lca_core.formats.format import Solution
from lca_core.instances.base import Graph
from lca_core.instances.stored import StoredGraph
from lca_core.wording import count, quote

Link = tuple[int, int]

_DIMACS = ("edge", "edges", "col", "clq", "sp")
_PACE = ("tw", "ds", "td", "tdp", "cep", "tww")
_WEIGHT = r"[-+]?(?:[0-9]++(?:[.,][0-9]*+)?|\.[0-9]++)(?:e[-+]?[0-9]++)?"
_VERTEX = r"(-?[0-9]{1,30})"
# A weight needs the letter: three bare numbers could be a hyperedge.
_LINK = re.compile(rf"(?:([ea])\s+)?{_VERTEX}\s+{_VERTEX}(?(1)(\s+{_WEIGHT})?)", re.IGNORECASE)
_VERTEX_WEIGHT = re.compile(rf"n\s+{_VERTEX}\s+{_WEIGHT}", re.IGNORECASE)
_DESCRIPTOR = re.compile(r"[dvx]\s", re.IGNORECASE)  # how a generator made the graph
_EDGE_LINE = re.compile(r"e\s+[0-9]+\s+[0-9]+")


def is_dimacs(document: Document) -> bool:
    if problem := dimacs.problem(document):
        return problem in _DIMACS
    # Edge lines that lost their header would pass for a hyperedge list.
    start = [text for _, text in islice(dimacs.content(document), 2)]
    return len(start) == 2 and all(map(_EDGE_LINE.fullmatch, start))


def is_pace(document: Document) -> bool:
    return dimacs.problem(document) in _PACE


def read_dimacs(document: Document) -> Graph:
    return _read(document, _DIMACS, "p edge VERTICES EDGES", "e 1 2")


def read_pace(document: Document) -> Graph:
    return _read(document, _PACE, "p tw VERTICES EDGES", "1 2")


def write_dimacs(graph: Graph, solution: Solution | None) -> Iterator[str]:
    yield from comments.name_notes(graph, "c")
    yield from comments.answer_notes(solution, "c")
    yield f"p edge {graph.n} {graph.edge_count}"
    for u, v in graph.rows():
        yield f"e {u + 1} {v + 1}"


def _read(document: Document, problems: tuple[str, ...], header: str, example: str) -> Graph:
    lines = dimacs.content(document)
    line, vertices, promised = dimacs.read_header(document, lines, problems, header)
    links = _links(document, lines, vertices, example)
    _check_count(document, line, links, promised)
    ids = comments.restore_names(document, "id", map(str, range(1, vertices + 1)))
    graph = StoredGraph([(ids[u - 1], ids[v - 1]) for u, v in links], ids)
    graph.labels = comments.restore_labels(document, ids)
    return graph


def _links(
    document: Document, lines: Iterator[dimacs.Line], vertices: int, example: str
) -> list[Link]:
    def vertex(word: str, line: int) -> int:
        if not 1 <= (number := int(word)) <= vertices:
            raise document.error(
                f"{quote(word)} is not a vertex: the header allows 1 to {vertices:,}.", line
            )
        return number

    links, descriptors = [], []
    arcs, edge_weights, vertex_weights = 0, False, False
    for line, text in lines:
        if link := _LINK.fullmatch(text):
            links.append((vertex(link[2], line), vertex(link[3], line)))
            arcs += link[1] in ("a", "A")
            edge_weights = edge_weights or bool(link[4])
            if len(links) > limits.MAX_EDGES:
                document.check_size(line, edges=len(links))
        elif weight := _VERTEX_WEIGHT.fullmatch(text):
            vertex(weight[1], line)
            vertex_weights = True
        elif _DESCRIPTOR.match(text):
            descriptors.append(line)
        else:
            dimacs.refuse_second_header(document, line, text)
            raise document.error(
                f"expected an edge such as '{example}', but found {quote(text)}.", line
            )

    for owner, weighted in (("edge", edge_weights), ("vertex", vertex_weights)):
        if weighted:
            document.warnings.append(f"Ignored the {owner} weights.")
    if arcs:
        document.warnings.append(f"Ignored the direction of {count(arcs, 'arc')}.")
    if descriptors:
        document.warnings.append(
            f"Ignored the geometry or parameters (d, v, x) on {line_list(descriptors)}."
        )
    return links


def _check_count(document: Document, line: int, links: list[Link], promised: int) -> None:
    """Published headers count lines, distinct edges, or both directions of each edge."""
    if len(links) == promised:
        return
    distinct = len({(u, v) if u < v else (v, u) for u, v in links})
    if distinct == promised:
        return
    mismatch = f"header promises {count(promised, 'edge')}, but the file lists {len(links):,}"
    if len(links) > promised:
        repeats = f" ({distinct:,} distinct)" if distinct < len(links) else ""
        document.warnings.append(f"The {mismatch}{repeats}. All were read.")
    elif 2 * distinct == 2 * len(links) == promised:
        document.warnings.append(
            f"The {mismatch}. Either it counts both directions, or half the file is missing."
        )
    else:
        raise document.error(f"the {mismatch}. It is cut off, or the header is wrong.", line)
