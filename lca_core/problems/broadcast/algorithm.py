"""A radio broadcast schedule: vertices within two hops get different slots (section 1.1)."""

from functools import cache
from itertools import count

from lca_core.engine.query import Query
from lca_core.problems.broadcast.checker import check
from lca_core.problems.luby import notes
from lca_core.problems.luby.problem import luby_problem
from lca_core.problems.luby.rounds import Rounds
from lca_core.problems.luby.survivors import component_pseudocode, surviving_component
from lca_core.traces.events import Pseudocode, State


def answer(query: Query, x: int) -> State:
    """The round that selects x in the square of the graph, or else a slot after the last round."""
    rounds = start(query)
    query.run(rounds.simulate(x, rounds.last))
    if x in rounds.answers:
        return rounds.answers[x]

    query.phase = 2
    order = surviving_component(rounds, x)
    return later_slots(rounds, order[: order.index(x) + 1])[x]


def start(query: Query) -> Rounds:
    @cache
    def within_two_hops(v: int) -> list[int]:
        near = set(query.probes.neighbors(v))
        for u in query.probes.neighbors(v):
            near.update(query.probes.neighbors(u))
            query.spend(len(query.probes.neighbors(u)))
        return sorted(near - {v})

    return Rounds(query, within_two_hops, query.probes.d**2, prize=lambda i: i, deletes=False)


def later_slots(rounds: Rounds, order: list[int]) -> dict[int, int]:
    slots: dict[int, int] = {}
    for v in order:
        earlier = [u for u in rounds.rivals(v) if u in slots]
        used = {slots[u] for u in earlier}
        slots[v] = next(slot for slot in count(rounds.last + 1) if slot not in used)
        notes.slot(rounds.query, v, slots[v], earlier)
    return slots


PSEUDOCODE = Pseudocode(
    {
        "Simulating v": {
            "each round: if v has heads, look two hops around": "luby.ask luby.quiet luby.coins",
            "  of each heads there, ask: still without a slot?": "luby.learn",
            "  if one is: a conflict, and v must try again": "luby.conflict",
            "  else: v takes this round as its slot": "luby.select",
            "with no slot after the last round, v survives": "luby.survive",
        },
        "Surviving component": component_pseudocode("rival"),
        "Greedy finish": {
            "for each v of the component, by index, up to x:": "",
            "  give v the first slot after the last round": "finish.slot",
            "  that nothing within two hops of v has": "",
        },
        "The query": {
            "simulate Luby's rounds for x, two hops wide": "",
            "if x survives: find its component of survivors": "",
            "  and give those later slots, greedily": "",
            "return the slot of x; forget all but the seed": "answer",
        },
    }
)
PROBLEM = luby_problem(
    power=2,
    name="broadcast",
    title="Radio broadcast",
    answer=answer,
    check=check,
    pseudocode=PSEUDOCODE,
    teaching="lca_core.problems.broadcast.teaching:TEACHING",
)
