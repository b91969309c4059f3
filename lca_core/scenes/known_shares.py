"""The graphs on which the outcome of a greedy pass in random order is known."""

from lca_core.engine.oracle import Oracle
from lca_core.instances.lattices import Cycle, Grid, Torus
from lca_core.randomness.tape import default_independence
from lca_core.scenes.teaching import KnownShare
from lca_core.traces.events import State

_LARGE = 10_000  # vertices
_LONG_SIDE = 1000  # of a grid, whose border is denser than its inside
_LONG_WAY_AROUND = 100


def in_random_order(
    answer: State, oracle: Oracle, *, cycle: float, lattice: float, cubic: float
) -> KnownShare | None:
    """The shares of vertices with that answer are limits, as each of these graphs grows."""
    graph = oracle.instance
    is_random = oracle.settings["independence"] >= default_independence(graph.n)
    if graph.n < _LARGE or oracle.alterations or not is_random:
        return None
    if isinstance(graph, Cycle):
        return KnownShare(answer, cycle, "a long cycle")
    if isinstance(graph, Grid) and type(graph) in (Grid, Torus):
        is_wide = min(graph.height, graph.width) >= (
            _LONG_WAY_AROUND if graph.period else _LONG_SIDE
        )
        return KnownShare(answer, lattice, "the square lattice") if is_wide else None
    if (graph.recipe or "").startswith(("regular:", "shuffled:")) and graph.d == 3:
        return KnownShare(answer, cubic, "a large random cubic graph")
    return None
