"""Phase 2 begins: the component of vertices that the rounds leave undecided."""

from lca_core.algorithms.luby.rounds import Rounds


def surviving_component(rounds: Rounds, x: int) -> list[int]:
    """The survivors connected to x, by index: every query that meets them gets the same list."""
    query = rounds.query
    component, members = [x], {x}
    query.note("component.start", x)
    for v in component:  # breadth first: the list grows as it is read
        rivals = rounds.rivals(v)
        query.spend(len(rivals))
        query.note("component.expand", v, rivals=list(rivals))
        for u in rivals:
            if u in members or u in rounds.answers:
                continue
            with query.nested():
                query.run(rounds.simulate(u, rounds.last))
            query.note("component.ask", u, via=v, because=[u])
            if u not in rounds.answers:
                component.append(u)
                members.add(u)
    component.sort()
    query.stats["component"] = len(component)
    query.note("component.done", vertices=component, because=component)
    return component
