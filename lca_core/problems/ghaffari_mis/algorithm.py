"""Ghaffari's maximal independent set (SODA 2016), simulated locally."""

from typing import Any

from lca_core.engine.problem import VETTED, Condition, Guarantee, Needs, Problem, Tuning, outside
from lca_core.engine.query import Query
from lca_core.instances.base import Graph
from lca_core.options import Option, Settings
from lca_core.problems.ghaffari_mis.rounds import DesireRounds
from lca_core.problems.independent_set.checker import check
from lca_core.problems.luby.greedy_finish import PHASE_2, finish_greedily
from lca_core.problems.luby.survivors import surviving_component
from lca_core.randomness.tape import NUMBER_BITS, Tape, log2_ceiling
from lca_core.traces.events import Pseudocode, State

# A desire can halve in every round, and has to stay a float.
ROUNDS = Option("rounds", "Rounds", "How many of Ghaffari's rounds Phase 1 simulates.", most=1000)


def answer(query: Query, x: int) -> State:
    """Whether x is in the set: order log d rounds, then greedily by index among the survivors."""
    rounds = DesireRounds(query)
    query.run(rounds.simulate(x, rounds.last))
    query.stats["halvings"] = round(0.5 / min(rounds.desires[x])).bit_length() - 1
    if x in rounds.answers:
        return rounds.answers[x]

    query.phase = 2
    return finish_greedily(query, surviving_component(rounds, x), x)


def usual_rounds(graph: Graph) -> int:
    return 8 * log2_ceiling(graph.d + 1)


def _complete(graph: Graph, given: Settings) -> Settings:
    return {"rounds": usual_rounds(graph)} | given


def _stops(graph: Graph) -> list[int]:
    return list(range(1, usual_rounds(graph) + 1))


def _numbers(graph: Graph, tape: Tape, settings: Settings, vertex: int) -> dict[str, Any]:
    return {"coins": [tape.number(i, vertex) for i in range(1, settings["rounds"] + 1)]}


def _needs(graph: Graph, settings: Settings) -> Needs:
    return Needs(ranks=False, coin_bits=settings["rounds"] * NUMBER_BITS)


def _guarantee(graph: Graph, settings: Settings) -> Guarantee:
    usual, rounds = usual_rounds(graph), settings["rounds"]
    text = (
        f"Order log d rounds, taken as 8⌈log(d + 1)⌉: {usual:,} (here {rounds:,}). "
        "The constant in Ghaffari's proof is far larger than 8"
    )
    summary = f"Order log d rounds: d = {graph.d:,}"
    if rounds < usual:
        summary = f"{outside(graph)} needs order log d rounds, here {usual:,}"
    return Guarantee(summary, (Condition(text, rounds >= usual),))


PSEUDOCODE = Pseudocode(
    {
        "Simulating v": {
            "each round: bring v's neighbors up to that round": "ghaffari.ask",
            "  mark each whose number is below its desire": "ghaffari.look",
            "  a mark with no undecided mark beside it joins": "ghaffari.conflict ghaffari.select",
            "  and its neighbors are deleted": "ghaffari.delete",
            "  halve desire if theirs sum to ≥ 2, else double": "ghaffari.stay ghaffari.survive",
        },
        **PHASE_2,
        "The query": {
            "simulate x; desires start at 1/2, their maximum": "",
            "if x survives: find its component of survivors": "",
            "  and finish that greedily": "",
            "say if x is in the set; forget all but the seed": "answer",
        },
    }
)
PROBLEM = Problem(
    name="ghaffari-mis",
    title="Ghaffari's MIS",
    kind="graph",
    answer=answer,
    check=check,
    pseudocode=PSEUDOCODE,
    teaching="lca_core.problems.ghaffari_mis.teaching:TEACHING",
    origin=VETTED,
    tuning=Tuning(options=(ROUNDS,), headline=("rounds",), complete=_complete, stops=_stops),
    coins=_numbers,
    needs=_needs,
    guarantee=_guarantee,
)
