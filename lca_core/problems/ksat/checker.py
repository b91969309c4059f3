"""Every clause must have a true literal."""

from collections.abc import Iterator

from lca_core.engine.violations import Answers, Violation, edges_within
from lca_core.instances.formulas import Formula
from lca_core.options import Settings


def check(formula: Formula, settings: Settings, answers: Answers) -> Iterator[Violation]:
    for edge in edges_within(formula, answers):
        members = tuple(formula.vertices_of(edge))
        if all(answers[v] != sign for v, sign in zip(members, formula.signs_of(edge), strict=True)):
            yield Violation(f"clause {formula.edge_names.id_of(edge)} is false", members)
