"""What makes a query worth showing."""

from collections.abc import Callable
from dataclasses import dataclass

from lca_core.engine.oracle import Result


@dataclass(frozen=True)
class Goal:
    label: str
    is_met: Callable[[Result], bool]
    merit: Callable[[Result], float]
    hint: str = ""  # what to say when nothing is found inside the theorem
    superlative: bool = False  # wants the best of all vertices, not just a good one


def ends_in(phase: int) -> Callable[[Result], bool]:
    return lambda result: result.failure is None and result.phase == phase


def watchable(result: Result) -> float:
    """Prefers a query that has something to show, yet ends within a few minutes."""
    return -abs(result.stats.get("tree", 9) - 9) - result.seen / 12


def _most(label: str, merit: Callable[[Result], float]) -> Goal:
    return Goal(label, lambda _: True, merit, superlative=True)


LARGEST_TREE = _most("The largest tree", lambda result: result.stats.get("tree", 0))
MOST_PROBES = _most("The most probes", lambda result: result.probes)
