"""The one table that names the algorithms."""

from lca_core.algorithms import broadcast, coloring, greedy_mis, ksat, mis
from lca_core.algorithms.problem import Problem
from lca_core.errors import InputError
from lca_core.wording import listing, quote

PROBLEMS: dict[str, Problem] = {
    module.PROBLEM.name: module.PROBLEM for module in (coloring, mis, greedy_mis, ksat, broadcast)
}


def problem_named(name: str) -> Problem:
    if name not in PROBLEMS:
        raise InputError(
            f"There is no problem {quote(name)}. Choose {listing(PROBLEMS, last='or')}."
        )
    return PROBLEMS[name]
