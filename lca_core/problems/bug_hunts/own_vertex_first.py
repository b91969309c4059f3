"""MIS whose greedy finish starts from the queried vertex."""

from lca_core.engine.query import Query
from lca_core.problems.bug_hunts.variant import variant
from lca_core.problems.luby.greedy_finish import finish_greedily
from lca_core.problems.luby.rounds import Rounds
from lca_core.problems.luby.survivors import surviving_component
from lca_core.problems.mis import algorithm as mis
from lca_core.traces.events import State


def answer(query: Query, x: int) -> State:
    probes = query.probes
    rounds = Rounds(query, probes.neighbors, probes.d, prize=lambda _: True, deletes=True)
    query.run(rounds.simulate(x, rounds.last))
    if x in rounds.answers:
        return rounds.answers[x]

    query.phase = 2
    order = sorted(surviving_component(rounds, x), key=lambda v: v != x)
    return finish_greedily(query, order, x)


PROBLEM = variant(
    mis.PROBLEM,
    "bug-3",
    "Bug hunt 3: MIS",
    answer,
    "The greedy finish starts from the queried vertex instead of the lowest index. Each query "
    "finishes the component in its own way, so every survivor takes itself.",
)
