"""Maximal independent set (section 6 and the appendix of the paper)."""

from lca_core.engine.query import Query
from lca_core.problems.independent_set.checker import check
from lca_core.problems.luby.problem import luby_problem
from lca_core.problems.luby.rounds import Rounds
from lca_core.problems.luby.survivors import PHASE_2, finish_greedily, surviving_component
from lca_core.traces.events import Pseudocode, State


def answer(query: Query, x: int) -> State:
    """Whether x is in the set: Luby's rounds, then greedily by index among the survivors.

    After 20 d log d rounds, surviving components have poly(d) log n vertices with high
    probability (Theorem 6.1 in Alon, Rubinfeld, Vardi and Xie, SODA 2012).
    """
    return answer_by(start(query), x)


def answer_by(rounds: Rounds, x: int) -> State:
    query = rounds.query
    query.run(rounds.simulate(x, rounds.last))
    if x in rounds.answers:
        return rounds.answers[x]

    query.phase = 2
    return finish_greedily(query, surviving_component(rounds, x), x)


def start(query: Query) -> Rounds:
    return Rounds(query, query.probes.neighbors, query.probes.d, prize=lambda _: True, deletes=True)


PSEUDOCODE = Pseudocode(
    {
        "Simulating v": {
            "each round: see the coins of v and its neighbors": "luby.ask luby.quiet luby.coins",
            "  of each heads, ask: undecided until this round?": "luby.learn",
            "  two such neighbors conflict; neither is selected": "luby.conflict",
            "  one without a conflict is selected": "luby.select",
            "  its neighbors are deleted; the rest go on": "luby.delete luby.survive",
        },
        **PHASE_2,
        "The query": {
            "simulate Luby's rounds for x": "",
            "if x survives: find its component of survivors": "",
            "  and finish that greedily": "",
            "say if x is in the set; forget all but the seed": "answer",
        },
    }
)
PROBLEM = luby_problem(
    power=1,
    name="mis",
    title="Maximal independent set",
    answer=answer,
    check=check,
    pseudocode=PSEUDOCODE,
    teaching="lca_core.problems.mis.teaching:TEACHING",
)
