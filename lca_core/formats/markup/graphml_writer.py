"""A graph as GraphML, with its labels, its coordinates and a solution."""

import re
from collections.abc import Iterator

from lca_core.errors import InputError
from lca_core.formats.format import Solution
from lca_core.instances.base import Graph
from lca_core.wording import quote

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Besides markup, the characters that XML parsers or our own decoding would normalize.
_FRAGILE = re.compile('[&<>"\t\n\r\x7f-\xa0\u200b\u2028\u2029\ufeff]')
_NAMED = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}


def write_graphml(graph: Graph, solution: Solution | None = None) -> Iterator[str]:
    ids = [_escape(graph.names.id_of(vertex), "id") for vertex in range(graph.n)]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    if graph.labels:
        yield _key("label", "string")
    if any(map(graph.position, range(graph.n))):
        yield _key("x", "double")
        yield _key("y", "double")
    if solution is not None:
        types = set(map(type, solution))
        yield _key(
            "answer", "boolean" if types == {bool} else "long" if types == {int} else "string"
        )
    yield '<graph edgedefault="undirected">'
    for vertex, name in enumerate(ids):
        data = "".join(_node_data(graph, vertex, solution))
        yield f'<node id="{name}">{data}</node>' if data else f'<node id="{name}"/>'
    for source, target in graph.rows():
        yield f'<edge source="{ids[source]}" target="{ids[target]}"/>'
    yield "</graph>"
    yield "</graphml>"


def _key(name: str, type_: str) -> str:
    return f'<key id="{name}" for="node" attr.name="{name}" attr.type="{type_}"/>'


def _node_data(graph: Graph, vertex: int, solution: Solution | None) -> Iterator[str]:
    if label := graph.labels.get(graph.names.id_of(vertex)):
        yield _data("label", label)
    if position := graph.position(vertex):
        yield _data("x", repr(float(position[0])))
        yield _data("y", repr(0.0 - float(position[1])))  # upward, as Gephi and igraph take it
    if solution is not None:
        answer = solution[vertex]
        if isinstance(answer, bool):
            answer = str(answer).lower()
        yield _data("answer", "FAIL" if answer is None else str(answer))


def _data(key: str, text: str) -> str:
    space = "" if text == text.strip() else ' xml:space="preserve"'
    return f'<data key="{key}"{space}>{_escape(text, key)}</data>'


def _escape(text: str, role: str) -> str:
    if forbidden := _FORBIDDEN.search(text):
        raise InputError(
            f"the {role} {quote(text)} has the character {quote(forbidden[0])}, "
            "which XML cannot hold."
        )
    return _FRAGILE.sub(lambda found: _NAMED.get(found[0]) or f"&#{ord(found[0])};", text)
