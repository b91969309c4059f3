"""Well-known graphs, from networkx."""

import math

from lca_core.instances.adapters import from_networkx
from lca_core.instances.base import Graph

_MAKERS = {
    "petersen": "petersen_graph",
    "dodecahedron": "dodecahedral_graph",
    "heawood": "heawood_graph",
    "frucht": "frucht_graph",
    "tutte": "tutte_graph",
    "karate": "karate_club_graph",
    "lesmis": "les_miserables_graph",
    "florentine": "florentine_families_graph",
}
CREDITS = {
    "karate": "Friendships in a karate club, recorded by Wayne Zachary (1977).",
    "lesmis": "Characters who meet in Victor Hugo's novel, compiled by Donald Knuth (1993).",
    "florentine": "Marriages among the families of Renaissance Florence, from John Padgett's data "
    "as published by Ronald Breiger and Philippa Pattison (1986).",
}
_LABELS = {"karate": {"0": "Mr. Hi", "33": "Officer"}}  # the two whom the club split between
NAMES = tuple(_MAKERS)
# Concentric rings, outermost first, give the pictures by which these are known.
_RINGS = {"petersen": (5, 5), "heawood": (14,)}


def named_graph(name: str) -> Graph:
    import networkx as nx

    graph = getattr(nx, _MAKERS[name])()
    angles = (
        (2 * math.pi * place / size, 1 / (1 + ring))
        for ring, size in enumerate(_RINGS.get(name, ()))
        for place in range(size)
    )
    for node, (angle, radius) in enumerate(angles):
        graph.nodes[node]["pos"] = (radius * math.sin(angle), radius * math.cos(angle))
    stored = from_networkx(graph)
    stored.labels, stored.credit = _LABELS.get(name, {}), CREDITS.get(name, "")
    return stored
