"""Coloring that takes "bottom up" to mean the tree's breadth-first order, backward."""

from functools import partial

from lca_core.algorithms import coloring
from lca_core.algorithms.faulty.variant import variant
from lca_core.algorithms.query_tree import breadth_first
from lca_core.algorithms.three_phase import phases
from lca_core.algorithms.three_phase.assignment import Assignment
from lca_core.algorithms.three_phase.components import dependent_vertices


def _phase1(assignment: Assignment, x: int) -> None:
    query = assignment.query
    tree = breadth_first(query, x, partial(dependent_vertices, query), decided=assignment)[::-1]
    query.note("phase1.start", x, size=len(tree), lowest=tree[0])
    for v in tree:
        phases.treat(assignment, v, attempt=0)


PROBLEM = variant(
    coloring.PROBLEM,
    "bug-2",
    "Bug hunt 2: coloring",
    partial(phases.answer_after, _phase1, coloring.RULES),
    "Phase 1 treats the tree in reverse breadth-first order instead of by rank. That order "
    "depends on the root, so two queries can disagree about which vertices froze.",
)
