"""Phase 2: the component of vertices that the rounds leave undecided, and its greedy finish."""

from lca_core.engine.query import Query
from lca_core.problems.luby import notes
from lca_core.problems.luby.rounds import Simulation


def surviving_component(rounds: Simulation, x: int) -> list[int]:
    """The survivors connected to x, by index: every query that meets them gets the same list."""
    query = rounds.query
    component, members = [x], {x}
    notes.component_starts(query, x)
    for v in component:  # breadth first: the list grows as it is read
        rivals = rounds.rivals(v)
        query.spend(len(rivals))
        notes.expand(query, v, rivals)
        for u in rivals:
            if u in members or u in rounds.answers:
                continue
            with query.nested():
                query.run(rounds.simulate(u, rounds.last))
            notes.sub_query(query, u, v)
            if u not in rounds.answers:
                component.append(u)
                members.add(u)
    component.sort()
    query.stats["component"] = len(component)
    notes.component_found(query, component)
    return component


def component_pseudocode(rival: str) -> dict[str, str]:
    return {
        "start from x, which survived every round": "component.start",
        f"for each survivor reached, for each {rival} u:": "component.expand",
        "  simulate u; if it survives too, reach it": "component.ask",
        "finish the component on its own": "component.done",
    }


PHASE_2 = {
    "Surviving component": component_pseudocode("neighbor"),
    "Greedy finish": {
        "for each v of the component, by index, up to x:": "",
        "  if a neighbor of v was taken: v is out": "finish.skip",
        "  else: take v": "finish.take",
    },
}


def finish_greedily(query: Query, order: list[int], x: int) -> bool:
    """Take each vertex in order unless a neighbor was taken, and say whether x is taken."""
    neighbors, taken = query.probes.neighbors, set[int]()
    for v in order[: order.index(x) + 1]:
        if blockers := taken.intersection(neighbors(v)):
            notes.skip(query, v, by=min(blockers))
        else:
            taken.add(v)
            notes.take(query, v)
    return x in taken


def finish_all(rounds: Simulation, order: list[int]) -> dict[int, bool]:
    """Finish a whole component, for the global run."""
    taken: dict[int, bool] = {}
    for v in order:
        taken[v] = not any(map(taken.get, rounds.rivals(v)))
    return taken
