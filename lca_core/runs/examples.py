"""Finds a vertex, and if need be a seed, whose query shows something worth teaching."""

from collections.abc import Sequence
from dataclasses import dataclass

from lca_core.engine.oracle import Oracle, Result
from lca_core.runs.trials import later_seed, spread
from lca_core.scenes.teaching import Goal

# A search is bounded in work, not in time, so that it finds the same example everywhere.
_WORK_IN_ALL = 4_000_000
_WORK_AFTER_A_HIT = 400_000
_MOST_SEEDS = 500


@dataclass(frozen=True)
class Example:
    """What a search found, if anything, and how many queries and seeds it tried."""

    result: Result | None
    seed: int
    asked: int
    seeds: int


def find_example(oracle: Oracle, goal: Goal, vertices: Sequence[int]) -> Example:
    """Try seed after seed, from the oracle's own on, until one of `vertices` meets the goal.

    Under that seed, the best of them is the example.
    """
    best: Result | None = None
    asked, work_left = 0, _WORK_IN_ALL
    for seeds in range(1, _MOST_SEEDS + 1):
        for vertex in spread(vertices):
            result = oracle.ask(vertex)
            asked += 1
            work_left -= result.stats["work"]
            if goal.is_met(result) and (best is None or goal.merit(result) > goal.merit(best)):
                best = result
                if not goal.superlative:
                    work_left = min(work_left, _WORK_AFTER_A_HIT)
            if work_left <= 0:
                break
        if best or work_left <= 0 or seeds == _MOST_SEEDS:
            break
        oracle = oracle.reseeded(later_seed(oracle.seed.number, 1))
    return Example(best, oracle.seed.number, asked, seeds)
