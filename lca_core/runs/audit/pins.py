"""Coins and ranks held in place, so that a violation outlasts a cut that renumbers the vertices."""

from collections.abc import Iterable, Mapping

from lca_core.engine.oracle import Result
from lca_core.randomness.draws import Alterations, Draw, is_rank
from lca_core.randomness.tape import link_rank_name, other_end


def pinned(results: Iterable[Result], alterations: Alterations) -> dict[Draw, float]:
    """All that these queries read, at the values that they read."""
    pins: dict[Draw, float] = {}
    for trace in (result.trace for result in results if result.trace):
        for seen in trace.vertices:
            for name, value in seen.draws.items():
                own = value / 2**trace.rank_bits if is_rank(name) else value
                pins[seen.index, name] = alterations.get((seen.index, name), own)
    return pins


def renumbered(pins: Alterations, numbers: Mapping[int, int]) -> dict[Draw, float]:
    """Those of the vertices that have a new number."""
    kept: dict[Draw, float] = {}
    for (vertex, name), value in pins.items():
        other = other_end(name)
        if vertex in numbers and other is None:
            kept[numbers[vertex], name] = value
        elif vertex in numbers and other is not None and other in numbers:
            kept[numbers[vertex], link_rank_name(numbers[other])] = value
    return kept


def evenly(pins: Alterations) -> dict[Draw, float]:
    """The ranks in the same order, as short decimals.

    >>> evenly({(0, "rank"): 0.8317, (1, "rank"): 0.0004, (1, "coin 0"): 1})
    {(0, 'rank'): 0.67, (1, 'rank'): 0.33, (1, 'coin 0'): 1}
    """
    ranks = sorted({value for (_, name), value in pins.items() if is_rank(name)})
    parts = len(ranks) + 1
    even = {rank: round(i / parts, len(str(parts)) + 1) for i, rank in enumerate(ranks, 1)}
    return {draw: even[value] if is_rank(draw[1]) else value for draw, value in pins.items()}
