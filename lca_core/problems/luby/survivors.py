"""Phase 2 begins: the component of vertices that the rounds leave undecided."""

from lca_core.problems.luby import notes
from lca_core.problems.luby.simulation import Simulation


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
