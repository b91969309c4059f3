"""The generators that networkx builds: well-known graphs, and seeded random ones."""

import math

from lca_core.errors import InputError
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
MAX_VERTICES = 200_000
MAX_LINKS = 1_000_000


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


def bounded_degree(n: int, d: int, seed: int) -> Graph:
    """A random d-regular graph. If n and d are both odd, some vertices get d - 1."""
    import networkx as nx

    if d >= n:
        raise InputError(f"d must be below {n} here, not {d}: there are only {n - 1} others.")
    _check_links(n * d // 2)
    size = n + n * d % 2
    if 2 * d < size:
        graph = nx.random_regular_graph(d, size, seed=seed)
    else:  # random pairing all but never ends on a dense graph
        graph = nx.complement(nx.random_regular_graph(size - 1 - d, size, seed=seed))
    graph.remove_nodes_from(range(n, size))
    return from_networkx(graph)


def regular(n: int, d: int, seed: int) -> Graph:
    if n * d % 2:
        raise InputError(f"n = {n} and d = {d} are both odd, and no such regular graph exists.")
    return bounded_degree(n, d, seed)


def geometric(n: int, degree: int, seed: int) -> Graph:
    """Random points in a square, linked within the distance that gives about this mean degree."""
    import networkx as nx

    _check_links(n * degree // 2)
    return from_networkx(nx.random_geometric_graph(n, math.sqrt(degree / math.pi / n), seed=seed))


def small_world(n: int, degree: int, rewire: float, seed: int) -> Graph:
    """Watts and Strogatz's ring of near neighbors, with some links rewired at random."""
    import networkx as nx

    if degree % 2 or degree >= n:
        raise InputError(f"degree must be even and below n = {n}, not {degree}.")
    _check_links(n * degree // 2)
    return from_networkx(nx.watts_strogatz_graph(n, degree, rewire, seed=seed))


def _check_links(links: int) -> None:
    if links > MAX_LINKS:
        raise InputError(f"That would be {links:,} links; a random graph may have {MAX_LINKS:,}.")
