"""The tables that name the algorithms: the real ones, the faulty ones, and the user's own."""

from lca_core.algorithms import broadcast, coloring, greedy_mis, ksat, mis
from lca_core.algorithms.faulty import no_last_deletion, own_vertex_first, reverse_breadth_first
from lca_core.algorithms.problem import Problem
from lca_core.errors import InputError
from lca_core.wording import listing, quote

PROBLEMS: dict[str, Problem] = {
    module.PROBLEM.name: module.PROBLEM for module in (coloring, mis, greedy_mis, ksat, broadcast)
}
FAULTY: dict[str, Problem] = {
    module.PROBLEM.name: module.PROBLEM
    for module in (no_last_deletion, reverse_breadth_first, own_vertex_first)
}
_PLUGINS: dict[str, Problem] = {}


def plugins() -> dict[str, Problem]:
    """Those that are registered so far."""
    return dict(_PLUGINS)


def problem_named(name: str) -> Problem:
    known = PROBLEMS | FAULTY | _PLUGINS
    if name not in known:
        choices = listing([*PROBLEMS, *_PLUGINS], most=12, last="or")
        raise InputError(f"There is no problem {quote(name)}. Choose {choices}.")
    return known[name]
