"""Satisfying a k-CNF formula by the three phases of coloring (a remark in section 1.1)."""

from lca_core.instances.probes import Probes
from lca_core.problems.ksat.checker import check
from lca_core.problems.three_phase.assignment import SETTLED, Rules
from lca_core.problems.three_phase.problem import three_phase_problem


def _mark(probes: Probes, edge: int, vertex: int, coin: int) -> int:
    """One true literal settles a clause."""
    return SETTLED if probes.sign(edge, vertex) == bool(coin) else 0


RULES = Rules(
    values=(False, True),
    mark=_mark,
    bad_ways=1,
    edge="clause",
    value="value",
    settled="a true literal",
    danger="a clause with k₁ set, all false",
    unsettled="all false",
)
PROBLEM = three_phase_problem(
    RULES,
    name="ksat",
    title="k-SAT",
    kind="cnf",
    check=check,
    teaching="lca_core.problems.ksat.teaching:TEACHING",
)
