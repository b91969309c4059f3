"""The edges of a vertex, in one form for graphs and hypergraphs, and who can freeze it."""

from collections.abc import Sequence

from lca_core.engine.query import Query
from lca_core.engine.query_tree import sharing_an_edge

# An edge as one of its vertices sees it: its index, or None for a link, and its other vertices.
Edge = tuple[int | None, Sequence[int]]
Held = dict[int, int | None]  # a color for each vertex treated so far, or None if it is frozen


def edges_around(query: Query, v: int) -> list[Edge]:
    """The edges of v. One that holds v alone can never have two colors, so it is set aside."""
    probes = query.probes
    if probes.instance.kind == "graph":
        return [(None, (u,)) for u in probes.neighbors(v)]
    edges = ((e, [u for u in probes.vertices_of(e) if u != v]) for e in probes.edges_of(v))
    return [(e, others) for e, others in edges if others]


def near(query: Query, v: int) -> Sequence[int]:
    """The vertices that share an edge with v, by index."""
    is_graph = query.probes.instance.kind == "graph"
    return query.probes.neighbors(v) if is_graph else sharing_an_edge(query, v)


def colors_among(held: Held, vertices: Sequence[int]) -> set[int]:
    return {color for u in vertices if (color := held.get(u))}


def barred_by(held: Held, others: Sequence[int]) -> int | None:
    """The color that all `others` hold, if any. The last vertex of their edge cannot take it."""
    color = held.get(others[0])
    return color if len(others) == 1 or all(held.get(u) == color for u in others) else None


def settled_by(query: Query, held: Held, v: int) -> dict[int, Sequence[int]]:
    """The edges to which v brings their second color, each with its other vertices."""
    return {
        edge: others
        for edge, others in edges_around(query, v)
        if edge is not None and len(before := colors_among(held, others)) == 1
        if held[v] not in before
    }


def offer_of(query: Query, v: int) -> int:
    return query.tape.offer(v, query.settings["colors"])


def non_rival(query: Query, v: int, offer: int, others: Sequence[int]) -> int | None:
    """One of `others` that ranks above v, or else one that is not offered v's `offer`.

    Such a vertex cannot hold that color when v has its turn, so their edge cannot freeze v.
    """
    order, bar = query.tape.order, query.tape.order(v)
    for u in others:
        if order(u) > bar:
            return u
    return next((u for u in others if offer_of(query, u) != offer), None)
