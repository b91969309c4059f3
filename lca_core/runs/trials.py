"""A few queries, to learn how a run behaves. They are bounded in work, and so repeatable."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.problem import Guarantee
from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.stored import StoredGraph, StoredIncidences

_MOST_SEARCHED_FOR_A_HUB = 100_000


def spread(vertices: Sequence[int]) -> Iterator[int]:
    """Each vertex once, in strides, so that a search cut short has still looked everywhere."""
    size = len(vertices)
    stride = max(1, round(size * 0.618))
    while math.gcd(stride, size) != 1:
        stride += 1
    return (vertices[(size // 2 + step * stride) % size] for step in range(size))


def later_seed(seed: int, steps: int) -> int:
    """The seed so many steps further on."""
    return (seed + steps) % 2**53 if steps else seed  # a browser's numbers end there


def degree_of(instance: Instance, vertex: int) -> int:
    """How many links or edges the vertex has."""
    if isinstance(instance, Graph):
        return len(instance.neighbors(vertex))
    assert isinstance(instance, Hypergraph)
    return len(instance.edges_of(vertex))


def sample(instance: Instance, size: int) -> list[int]:
    """Vertices from all over, the busiest first: it is the one that people click."""
    chosen = [instance.n * (2 * place + 1) // (2 * size) for place in range(size)]
    is_stored = isinstance(instance, StoredGraph | StoredIncidences)
    if is_stored and instance.n <= _MOST_SEARCHED_FOR_A_HUB:
        chosen[0] = max(range(instance.n), key=partial(degree_of, instance))
    return list(dict.fromkeys(chosen))


def trial(oracle: Oracle, size: int, each: int, in_all: int) -> Iterator[Result]:
    """Ask a sample. One query may do `each` units of work, and all together `in_all`."""
    bounded = oracle.bounded(each)
    for vertex in sample(oracle.instance, size):
        result = bounded.ask(vertex)
        yield result
        in_all -= result.stats["work"]
        if in_all <= 0:
            return


def is_stopped(result: Result) -> bool:
    """Whether the query ran out of budget, which is no FAIL by the algorithm's own rules."""
    return bool(result.stats.get("out_of_budget"))


def exhausts_budget(oracle: Oracle, most_work: int) -> bool:
    """Whether one of a few trial queries runs out of the user's budget."""
    budget = oracle.settings["budget"]
    return budget <= most_work and any(map(is_stopped, trial(oracle, 5, budget, most_work)))


def over_budget(guarantee: Guarantee) -> Guarantee:
    """The theorem's bounds grow so fast with d that it can hold and still be of no use."""
    condition = "Queries end within the work budget (here some do not)"
    return guarantee.unless(condition, "Too costly: queries run out of budget")
