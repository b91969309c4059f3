"""Seeded random graphs, built by networkx and stored."""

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


def _check_links(links: int) -> None:
    if links > MAX_LINKS:
        raise InputError(f"That would be {links:,} links; a random graph may have {MAX_LINKS:,}.")
