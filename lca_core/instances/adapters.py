"""Instances from objects that Python users already have."""

from collections.abc import Hashable, Iterable
from typing import Any

from lca_core.errors import InputError
from lca_core.instances.places import Places
from lca_core.instances.stored import StoredGraph, StoredHypergraph
from lca_core.wording import quote


def from_networkx(graph: Any) -> StoredGraph:
    """Any networkx graph, read as simple and undirected.

    A `pos` attribute places its nodes, and so do a latitude and a longitude.
    """
    ids = _text_ids(graph.nodes)
    places = Places()
    for node, position in graph.nodes(data="pos"):
        try:
            x, y = position
            places.drawn[ids[node]] = (float(x), -float(y))
        except (TypeError, ValueError):
            break  # `pos` means something else in this graph
    for node, attributes in graph.nodes(data=True):
        places.locate(ids[node], attributes)
    links = ((ids[u], ids[v]) for u, v in graph.edges())
    stored = StoredGraph(links, ids.values(), places.positions())
    if graph.is_directed():
        stored.warnings += ("Dropped the directions of links.",)
    return stored


def from_sets(edges: Iterable[Iterable[Hashable]]) -> StoredHypergraph:
    """A hypergraph with these edges.

    >>> from_sets([{1, 2, 3}, {3, 4}]).n
    4
    """
    try:
        rows = [list(edge) for edge in edges]
        ids = _text_ids(dict.fromkeys(vertex for row in rows for vertex in row))
    except TypeError:
        raise InputError(
            "An instance is a file, a generator, a networkx graph or a list of sets of vertices."
        ) from None
    return StoredHypergraph([ids[vertex] for vertex in row] for row in rows)


def _text_ids(vertices: Iterable[Hashable]) -> dict[Hashable, str]:
    owners: dict[str, Hashable] = {}
    for vertex in vertices:
        text = str(vertex)
        if text in owners:
            raise InputError(
                f"The vertices {owners[text]!r} and {vertex!r} would share the id {quote(text)}. "
                "Rename one of them."
            )
        owners[text] = vertex
    return {vertex: text for text, vertex in owners.items()}
