"""Seeded random graphs, built by networkx and stored."""

import math

from lca_core.errors import InputError
from lca_core.instances.adapters import from_networkx
from lca_core.instances.base import Graph

MAX_VERTICES = 200_000
MAX_LINKS = 1_000_000


def bounded_degree(n: int, d: int, seed: int) -> Graph:
    """Random d-regular. Where n and d are both odd none exists, and some vertices get d - 1."""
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
