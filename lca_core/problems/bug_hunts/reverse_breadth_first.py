"""Coloring that takes "bottom up" to mean the tree's breadth-first order, backward."""

from functools import partial

from lca_core.engine import tree_notes
from lca_core.engine.query_tree import breadth_first, sharing_an_edge
from lca_core.problems.bug_hunts.variant import variant
from lca_core.problems.coloring import algorithm as coloring
from lca_core.problems.three_phase import algorithm as phases
from lca_core.problems.three_phase.assignment import Assignment


def _phase1(assignment: Assignment, x: int) -> None:
    query = assignment.query
    tree = breadth_first(query, x, partial(sharing_an_edge, query), decided=assignment)[::-1]
    tree_notes.phase1_starts(query, x, tree)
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
