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
}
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
    return from_networkx(graph)
