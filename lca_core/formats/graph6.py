"""graph6, sparse6 and digraph6: one graph a line, six bits a character, vertices from 0."""

import re
from collections.abc import Iterator
from itertools import islice
from math import isqrt

from lca_core.formats import limits
from lca_core.formats.document import Document
from lca_core.formats.numbered import Link, numbered_graph
from lca_core.instances.base import Graph
from lca_core.wording import count, quote

_HEADER = re.compile(r">>(?:graph|sparse|digraph)6<<\s*")
_GRAPH = re.compile(r"([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)")
_NOT_ZERO = re.compile(r"[@-~]")
_SET_BITS = {chr(63 + n): [bit for bit in range(6) if n & 32 >> bit] for n in range(64)}


def is_graph6(document: Document) -> bool:
    """Some graphs start with { or [, so this has to be asked before JSON."""
    _, first = next(document.content(("#",)), (0, ""))
    return bool(_HEADER.match(first)) or (len(first) > 10 and fits_graph6(document))


def fits_graph6(document: Document) -> bool:
    """Each line is as long as its first characters say."""
    found = [_GRAPH.fullmatch(text) for _, text in islice(_graphs(document), 20)]
    return bool(found) and all(graph and _missing(graph) == 0 for graph in found)


def read_graph6(document: Document) -> Graph:
    graphs = _graphs(document)
    line, text = next(graphs, (0, ""))
    graph = _GRAPH.fullmatch(text)
    if not graph:
        raise document.error(
            f"expected graph6, in the characters from ? to ~, but found {quote(text)}.", line
        )
    mark, vertices, body = graph[1], _vertices(graph), graph[3]
    document.check_size(line, vertices=vertices)
    if missing := _missing(graph):
        raise document.error(
            f"for a graph of {count(vertices, 'vertex')}, this line is "
            f"{count(abs(missing), 'character')} too {'short' if missing > 0 else 'long'}.",
            line,
        )
    found = _sparse(vertices, body) if mark == ":" else _dense(vertices, body, mark == "&")
    links = list(islice(found, limits.MAX_EDGES + 1))
    document.check_size(line, edges=len(links))
    if mark == "&":
        document.warnings.append(f"Ignored the direction of {count(len(links), 'arc')}.")
    if others := sum(1 for _ in graphs):
        document.warnings.append(
            f"The file has {others + 1:,} graphs, a line each. Read the first."
        )
    return numbered_graph(vertices, links, first=0)


def _graphs(document: Document) -> Iterator[tuple[int, str]]:
    for line, text in document.content(("#",)):
        header = _HEADER.match(text)
        if rest := text[header.end() :] if header else text:
            yield line, rest


def _vertices(graph: re.Match[str]) -> int:
    digits = graph[2][{1: 0, 4: 1, 8: 2}[len(graph[2])] :]
    return sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _missing(graph: re.Match[str]) -> int:
    if graph[1] == ":":
        return 0
    n = _vertices(graph)
    bits = n * n if graph[1] else n * (n - 1) // 2
    return (bits + 5) // 6 - (graph.end(3) - graph.start(3))


def _dense(vertices: int, body: str, directed: bool) -> Iterator[Link]:
    """The whole matrix by rows if directed, or else its upper triangle by columns."""
    for character in _NOT_ZERO.finditer(body):
        for bit in _SET_BITS[character[0]]:
            place = 6 * character.start() + bit
            if directed:
                v, u = divmod(place, vertices)
            else:
                v = (1 + isqrt(1 + 8 * place)) // 2
                u = place - v * (v - 1) // 2
            if v < vertices:  # the rest is padding
                yield u, v


def _sparse(vertices: int, body: str) -> Iterator[Link]:
    """Each step is a bit that advances v, and a vertex: a neighbor of v, or else the next v."""
    width = max(1, (vertices - 1).bit_length())
    v = bits = held = 0
    for character in body:
        bits, held = bits << 6 | ord(character) - 63, held + 6
        while held > width:
            held -= width + 1
            step, bits = divmod(bits, 1 << held)
            advance, u = divmod(step, 1 << width)
            v += advance
            if max(u, v) >= vertices:
                return
            if u > v:
                v = u
            else:
                yield u, v
