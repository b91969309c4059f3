"""Three faulty variants of real problems. To read this file is to learn their bugs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from lca_core.engine.problem import Condition, Guarantee, Origin, Problem
from lca_core.engine.query import Query
from lca_core.engine.query_tree import breadth_first, note_phase1_start, sharing_an_edge
from lca_core.options import Settings
from lca_core.problems.coloring import algorithm as coloring
from lca_core.problems.luby.rounds import Rounds
from lca_core.problems.luby.survivors import finish_greedily, surviving_component
from lca_core.problems.mis import algorithm as mis
from lca_core.problems.three_phase import algorithm as three_phase
from lca_core.problems.three_phase.assignment import Assignment
from lca_core.problems.three_phase.reserve import phases_under
from lca_core.traces.events import State


class _NoLastDeletion(Rounds):
    """The rounds as the paper's figure has them, where the last one deletes nobody."""

    def watched(self, v: int, i: int) -> Sequence[int]:
        return (v,) if i == self.last else super().watched(v, i)


def _no_last_deletion(query: Query, x: int) -> State:
    probes = query.probes
    rounds = _NoLastDeletion(query, probes.neighbors, probes.d, prize=lambda _: True, deletes=True)
    return mis.answer_by(rounds, x)


def _phase1_backward(assignment: Assignment, x: int) -> None:
    """This takes "bottom up" to mean the tree's breadth-first order, backward."""
    query = assignment.query
    tree = breadth_first(query, x, partial(sharing_an_edge, query), decided=assignment)[::-1]
    note_phase1_start(query, x, tree)
    for v in tree:
        three_phase.treat(assignment, v, attempt=0)


def _reverse_breadth_first(query: Query, x: int) -> State:
    phases = phases_under(query.settings)._replace(phase1=_phase1_backward)
    return three_phase.answer(coloring.RULES, phases, query, x)


def _own_vertex_first(query: Query, x: int) -> State:
    rounds = mis.start(query)
    query.run(rounds.simulate(x, rounds.last))
    if x in rounds.answers:
        return rounds.answers[x]

    query.phase = 2
    order = sorted(surviving_component(rounds, x), key=lambda v: v != x)
    return finish_greedily(query, order, x)


def _no_guarantee(instance: object, settings: Settings) -> Guarantee:
    condition = Condition("The algorithm is the paper's (here it has a bug to hunt)", False)
    return Guarantee("Faulty on purpose: its answers can be wrong", (condition,))


def _variant(
    real: Problem, number: int, topic: str, answer: Callable[[Query, int], State]
) -> Problem:
    """A variant keeps the real pseudocode: the exercise is to find where a run departs from it."""
    return replace(
        real,
        name=f"bug-{number}",
        title=f"Bug hunt {number}: {topic}",
        answer=answer,
        guarantee=_no_guarantee,
        first_fail=None,
        teaching=f"lca_core.problems.bug_hunts.teaching:BUG_{number}",
        origin=Origin(variant_of=real.name, fault=_FAULTS[number]),
    )


_FAULTS = {
    1: "Nobody is deleted after the last round. A neighbor of a vertex that is selected then "
    "survives, and the greedy finish can take it too.",
    2: "Phase 1 treats the tree in reverse breadth-first order instead of by rank. That order "
    "depends on the root, so two queries can disagree about which vertices froze.",
    3: "The greedy finish starts from the queried vertex instead of the lowest index. Each query "
    "finishes the component in its own way, so every survivor takes itself.",
}
BUG_1 = _variant(mis.PROBLEM, 1, "MIS", _no_last_deletion)
BUG_2 = _variant(coloring.PROBLEM, 2, "coloring", _reverse_breadth_first)
BUG_3 = _variant(mis.PROBLEM, 3, "MIS", _own_vertex_first)
