"""Hypergraph 2-coloring: no edge may be all red or all blue (section 5 of the paper)."""

from lca_core.instances.probes import Probes
from lca_core.problems.coloring.checker import check
from lca_core.problems.three_phase.assignment import Rules
from lca_core.problems.three_phase.problem import three_phase_problem


def _mark(probes: Probes, edge: int, vertex: int, coin: int) -> int:
    """Each color is half of what settles an edge."""
    return 1 << coin


RULES = Rules(
    values=("red", "blue"),
    mark=_mark,
    bad_ways=2,
    edge="edge",
    value="color",
    settled="both colors",
    danger="an edge with k₁ colored, all alike",
    unsettled="all alike",
)
PROBLEM = three_phase_problem(
    RULES,
    name="coloring",
    title="Hypergraph coloring",
    kind="hypergraph",
    check=check,
    teaching="lca_core.problems.coloring.teaching:TEACHING",
)
