"""Which pictures of a whole run each problem has."""

from collections.abc import Callable

from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import Problem
from lca_core.runs.whole import WholeRun
from lca_core.scenes.overview import MOST_DOTS
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Film
from lca_core.views.global_film import global_film
from lca_core.views.stills import after_phase_1, coins_alone, probe_heat, solution

SOLUTION, COINS_ALONE, AFTER_PHASE_1, PROBES = "Solution", "Coins alone", "After Phase 1", "Probes"
GLOBAL_RUN = "Global run"
ESTIMATE = "Estimate"  # it has samples and a stage of its own: see `estimate_scene`


def views_for(problem: Problem) -> dict[str, Callable[[WholeRun], Film]]:
    """The problem's views by title, each a function from a whole run to a film."""
    views: dict[str, Callable[[WholeRun], Film]] = {SOLUTION: solution}
    if problem.asked == "link":
        return views
    teaching = teaching_of(problem)
    if teaching.has_coins_alone:
        views[COINS_ALONE] = coins_alone
    if teaching.survivors:
        views[AFTER_PHASE_1] = after_phase_1
    views[PROBES] = probe_heat
    if teaching.sweep:
        views[GLOBAL_RUN] = global_film
    return views


def can_estimate(problem: Problem) -> bool:
    """Whether the problem asks vertices. The estimate's film has no picture for links."""
    return problem.asked == "vertex"


def first_view(oracle: Oracle) -> str:
    """The view to open with. It is the estimate if there are too many vertices to ask all."""
    return ESTIMATE if oracle.instance.n > MOST_DOTS and can_estimate(oracle.problem) else SOLUTION
