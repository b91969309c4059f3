"""Which pictures of a whole run each problem has."""

from collections.abc import Callable

from lca_core.algorithms.problem import Problem
from lca_core.analysis.whole import WholeRun
from lca_core.views import stills
from lca_core.views.coins_alone import coins_alone
from lca_core.views.drawing import Json

SOLUTION, COINS_ALONE, AFTER_PHASE_1, PROBES = "Solution", "Coins alone", "After Phase 1", "Probes"


def views_for(problem: Problem) -> dict[str, Callable[[WholeRun], Json]]:
    views: dict[str, Callable[[WholeRun], Json]] = {SOLUTION: stills.solution}
    if problem.family in ("coloring", "weak-coloring", "ksat"):
        views[COINS_ALONE] = coins_alone
    if problem.family not in ("", "greedy-mis"):
        views[AFTER_PHASE_1] = stills.after_phase_1
    return views | {PROBES: stills.probe_heat}
