"""The share of vertices that the random greedy set takes, on the graphs where that is known."""

import math

from lca_core.engine.oracle import Oracle
from lca_core.instances.lattices import Cycle, Grid, Torus
from lca_core.randomness.tape import default_independence
from lca_core.scenes.teaching import KnownShare

_LARGE = 10_000  # vertices
_LONG_SIDE = 1000  # of a grid, whose border is denser than its inside
_LONG_WAY_AROUND = 100


def known_share(oracle: Oracle) -> KnownShare | None:
    """These are limits, for ranks in a random order."""
    graph = oracle.instance
    is_random = oracle.settings["independence"] >= default_independence(graph.n)
    if graph.n < _LARGE or oracle.alterations or not is_random:
        return None
    if isinstance(graph, Cycle):
        return KnownShare(True, (1 - math.exp(-2)) / 2, "a long cycle")
    if isinstance(graph, Grid) and type(graph) in (Grid, Torus):
        is_wide = min(graph.height, graph.width) >= (
            _LONG_WAY_AROUND if graph.period else _LONG_SIDE
        )
        return KnownShare(True, 0.3641, "the square lattice") if is_wide else None
    if (graph.recipe or "").startswith(("regular:", "shuffled:")) and graph.d == 3:
        return KnownShare(True, 3 / 8, "a large random cubic graph")
    return None
