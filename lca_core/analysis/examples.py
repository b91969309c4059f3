"""Finds a vertex, and if need be a seed, whose query shows something worth teaching."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lca_core.algorithms.oracle import Oracle, Result
from lca_core.algorithms.problem import Problem
from lca_core.analysis.trials import spread

# A search is bounded in work, not in time, so that it finds the same example everywhere.
_WORK_IN_ALL = 4_000_000
_WORK_AFTER_A_HIT = 400_000
_MOST_SEEDS = 500


@dataclass(frozen=True)
class Goal:
    label: str
    is_met: Callable[[Result], bool]
    merit: Callable[[Result], float]
    hint: str = ""  # what to say when nothing is found inside the theorem
    superlative: bool = False  # wants the best of all vertices, not just a good one


@dataclass(frozen=True)
class Example:
    result: Result | None
    seed: int
    asked: int
    seeds: int


def ends_in(phase: int) -> Callable[[Result], bool]:
    return lambda result: result.failure is None and result.phase == phase


def watchable(result: Result) -> float:
    """Prefers a query that has something to show, yet ends within a few minutes."""
    return -abs(result.stats.get("tree", 9) - 9) - result.seen / 12


def _most(label: str, merit: Callable[[Result], float]) -> Goal:
    return Goal(label, lambda _: True, merit, superlative=True)


_LARGEST_TREE = _most("The largest tree", lambda result: result.stats.get("tree", 0))
_RARE = "Inside the theorem this is very rare: try a teaching preset."
_THREE_PHASE = (
    Goal("A vertex that ends in Phase 1", ends_in(1), watchable),
    Goal("A vertex that ends in Phase 2", ends_in(2), watchable, _RARE),
    Goal("A vertex that ends in Phase 3", ends_in(3), watchable, _RARE),
    Goal(
        "A Phase 2 attempt that is dropped",
        lambda result: result.failure is None and result.stats.get("attempts", 0) > 1,
        watchable,
        _RARE,
    ),
    _LARGEST_TREE,
)
_MOST_PROBES = _most("The most probes", lambda result: result.probes)
_LUBY = (
    Goal(
        "A vertex decided in the rounds",
        ends_in(1),
        lambda result: 6 * result.stats.get("has_conflict", 0) - abs(result.probes - 7),
    ),
    Goal(
        "A vertex that survives the rounds",
        ends_in(2),
        lambda result: -abs(result.stats.get("component", 0) - 4) - result.probes / 30,
        "With this many rounds that is very rare: lower them.",
    ),
    _MOST_PROBES,
)
_GREEDY = (
    Goal("A vertex in the set", lambda result: result.answer is True, watchable),
    Goal("A vertex outside the set", lambda result: result.answer is False, watchable),
    _LARGEST_TREE,
)
_OFFERS = (
    Goal("A vertex that keeps its offer", ends_in(1), watchable),
    Goal(
        "A vertex that is frozen",
        ends_in(2),
        lambda result: watchable(result) - 2 * abs(result.stats.get("component", 0) - 3),
        "With this many offers that is rare: lower them.",
    ),
    _LARGEST_TREE,
)
_OF_A_PLUGIN = (
    Goal("A typical vertex", ends_in(1), lambda result: -abs(result.probes - 6)),
    _MOST_PROBES,
    Goal("A FAIL", lambda result: result.failure is not None, watchable),
)
GOALS: dict[str, tuple[Goal, ...]] = {
    "coloring": _THREE_PHASE,
    "weak-coloring": _THREE_PHASE,
    "graph-coloring": _OFFERS,
    "mis": _LUBY,
    "greedy-mis": _GREEDY,
    "ksat": _THREE_PHASE,
    "broadcast": _LUBY,
}


def goals_for(problem: Problem) -> tuple[Goal, ...]:
    return GOALS.get(problem.family, _OF_A_PLUGIN)


def find_example(oracle: Oracle, goal: Goal, vertices: Sequence[int]) -> Example:
    """The best of `vertices` under the first seed, from the oracle's own on, that has any."""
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
        oracle = oracle.reseeded((oracle.seed.number + 1) % 2**53)  # a browser's numbers end there
    return Example(best, oracle.seed.number, asked, seeds)
