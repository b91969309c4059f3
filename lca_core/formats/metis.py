"""METIS graphs: a header of counts, then the neighbors of vertex i on line i."""

import re
from itertools import islice

from lca_core.errors import InputError
from lca_core.formats import limits
from lca_core.formats.document import Document
from lca_core.formats.numbered import Link, numbered_graph, vertex_numbers
from lca_core.formats.tables.table import NUMBER
from lca_core.instances.base import Graph
from lca_core.wording import count, quote

Line = tuple[int, str]

_COMMENTS = ("%", "#")
_HEADER = re.compile(r"([0-9]{1,30})\s+([0-9]{1,30})(?:\s+([01]{1,3})(?:\s+([0-9]{1,3}))?)?")
_MOST_TRIMMED = 1000  # empty last lines that an editor may have removed


def fits_metis(document: Document) -> bool:
    """METIS has no signature: the counts agree, and each neighbor of i lists i."""
    _, first = next(document.content(_COMMENTS), (0, ""))
    if not _HEADER.fullmatch(first) or document.kind in ("hypergraph", "cnf"):
        return False
    try:
        _, promised, arcs, _ = _parse(document)
    except InputError:
        return False
    distinct = {(u, v) for u, v in arcs if u != v}
    return 0 < len(arcs) == 2 * promised == len(distinct) and not _one_way(arcs)


def read_metis(document: Document) -> Graph:
    vertices, promised, arcs, remarks = _parse(document)
    document.warnings += remarks
    if one_way := _one_way(arcs):
        document.warnings.append(f"Kept {count(one_way, 'link')} that only one end lists.")
    if repeats := len(arcs) - len(set(arcs)):
        document.warnings.append(f"Merged {count(repeats, 'repeated neighbor')}.")
    links = {(u, v) if u < v else (v, u) for u, v in arcs} if one_way or repeats else None
    graph = numbered_graph(vertices, links or [(u, v) for u, v in arcs if u <= v])
    if len(arcs) != 2 * promised and graph.edge_count != promised:
        document.warnings.append(
            f"The header promises {count(promised, 'edge')}, but the file has {graph.edge_count:,}."
        )
    return graph


def _parse(document: Document) -> tuple[int, int, list[Link], list[str]]:
    """The two counts, each neighbor as an arc, and warnings."""
    top, first = next(document.content(_COMMENTS), (0, ""))
    header = _HEADER.fullmatch(first.partition("%")[0].rstrip())
    if not header:
        raise document.error(
            "expected a METIS header, 'VERTICES EDGES' and optionally a code such as 11, "
            f"but found {quote(first)}.",
            top,
        )
    vertices, promised, code = int(header[1]), int(header[2]), int(header[3] or 0)
    document.check_size(top, vertices=vertices, edges=promised)
    leading, step = code // 100 + code // 10 % 10 * int(header[4] or 1), 1 + code % 10
    remarks = [
        f"Ignored the {owner} weights."
        for owner, weighted in (("edge", step > 1), ("vertex", leading))
        if weighted
    ]
    body = _body(document, top, vertices)
    arcs: list[Link] = []
    for vertex, (line, text) in enumerate(body, 1):
        words = text.partition("%")[0].split(maxsplit=limits.MAX_INCIDENCES)
        if code:
            _check_weights(document, line, words, leading, step)
        others = vertex_numbers(document, line, words[leading::step], vertices)
        if len(arcs) + len(others) > 2 * limits.MAX_EDGES:
            document.check_size(line, edges=(len(arcs) + len(others) + 1) // 2)
        arcs += [(vertex, other) for other in others]
    if missing := vertices - len(body):
        if leading or missing > _MOST_TRIMMED or len(arcs) != 2 * promised or _one_way(arcs):
            raise _cut_off(document, top, vertices, len(body))
        remarks.append(f"Found no line for the last {count(missing, 'vertex')}: kept as isolated.")
    return vertices, promised, arcs, remarks


def _body(document: Document, top: int, vertices: int) -> list[Line]:
    """An empty line is a vertex without neighbors, unless the file has too many lines for that."""
    numbered = enumerate(islice(document.lines, top, None), top + 1)
    lines = ((line, text) for line, text in numbered if not text.lstrip().startswith(_COMMENTS))
    body = list(islice(lines, vertices))
    if len(body) + _MOST_TRIMMED < vertices:
        raise _cut_off(document, top, vertices, len(body))
    extra = list(islice((line for line in lines if line[1].strip()), vertices + 1))
    if not extra:
        return body
    filled = [line for line in body if line[1].strip()] + extra
    if len(filled) == vertices:
        return filled
    raise document.error(
        f"the file goes on after the {count(vertices, 'vertex')} that its METIS header promises. "
        "If it is an edge list, name it .txt.",
        extra[0][0],
    )


def _cut_off(document: Document, top: int, vertices: int, found: int) -> InputError:
    return document.error(
        f"the header promises {count(vertices, 'vertex')}, a line each, but the file ends after "
        f"{count(found, 'more line')}.",
        top,
    )


def _check_weights(
    document: Document, line: int, words: list[str], leading: int, step: int
) -> None:
    if len(words) < leading or (len(words) - leading) % step:
        raise document.error("a weight that the header announces is missing.", line)
    for word in words[:leading] + (words[leading + 1 :: 2] if step > 1 else []):
        if not NUMBER.fullmatch(word):
            raise document.error(f"expected a weight, but found {quote(word)}.", line)


def _one_way(arcs: list[Link]) -> int:
    distinct = set(arcs)
    return sum((v, u) not in distinct for u, v in distinct)
