"""Phase 2 of an independent set: a surviving component is finished by index."""

from lca_core.engine.query import Query
from lca_core.problems.luby import notes
from lca_core.problems.luby.problem import component_pseudocode
from lca_core.problems.luby.simulation import Simulation

PHASE_2 = {
    "Surviving component": component_pseudocode("neighbor"),
    "Greedy finish": {
        "for each v of the component, by index, up to x:": "",
        "  if a neighbor of v was taken: v is out": "finish.skip",
        "  else: take v": "finish.take",
    },
}


def finish_greedily(query: Query, order: list[int], x: int) -> bool:
    neighbors, taken = query.probes.neighbors, set[int]()
    for v in order[: order.index(x) + 1]:
        if blockers := taken.intersection(neighbors(v)):
            notes.skip(query, v, by=min(blockers))
        else:
            taken.add(v)
            notes.take(query, v)
    return x in taken


def finish_all(rounds: Simulation, order: list[int]) -> dict[int, bool]:
    """For the global run."""
    taken: dict[int, bool] = {}
    for v in order:
        taken[v] = not any(map(taken.get, rounds.rivals(v)))
    return taken
