"""MIS as the paper's figure has it, where the last round deletes nobody."""

from collections.abc import Sequence

from lca_core.engine.query import Query
from lca_core.problems.bug_hunts.variant import variant
from lca_core.problems.luby.greedy_finish import finish_greedily
from lca_core.problems.luby.rounds import Rounds
from lca_core.problems.luby.survivors import surviving_component
from lca_core.problems.mis import algorithm as mis
from lca_core.traces.events import State


class _Rounds(Rounds):
    def watched(self, v: int, i: int) -> Sequence[int]:
        return (v,) if i == self.last else super().watched(v, i)


def answer(query: Query, x: int) -> State:
    probes = query.probes
    rounds = _Rounds(query, probes.neighbors, probes.d, prize=lambda _: True, deletes=True)
    query.run(rounds.simulate(x, rounds.last))
    if x in rounds.answers:
        return rounds.answers[x]

    query.phase = 2
    return finish_greedily(query, surviving_component(rounds, x), x)


PROBLEM = variant(
    mis.PROBLEM,
    "bug-1",
    "Bug hunt 1: MIS",
    answer,
    "Nobody is deleted after the last round. A neighbor of a vertex that is selected then "
    "survives, and the greedy finish can take it too.",
)
