"""Phase 3: the lexicographically first way to finish a small component."""

from collections.abc import Iterable, Iterator

from lca_core.algorithms.query import HEAVY_STEP, Fail
from lca_core.algorithms.three_phase.assignment import SETTLED, Assignment
from lca_core.traces.events import State
from lca_core.wording import count


def first_completion(fixed: Assignment, edges: list[int]) -> dict[int, State]:
    """Values for the open vertices of `edges` that settle them all: the first such, by index.

    At a dead end the search returns to the latest vertex that had a part in it. Skipping the
    ones in between loses no solution, and spares trying all their combinations.
    """
    query, probes, rules = fixed.query, fixed.query.probes, fixed.rules
    order = sorted(fixed.open_vertices(edges))
    open_in = {e: sorted(fixed.open_vertices([e])) for e in edges}
    coins: dict[int, int] = {}
    blamed: dict[int, set[int]] = {v: set() for v in order}
    at_fault: dict[int, set[int]] = {v: set() for v in order}  # the edges that it ran into

    def is_settled(e: int) -> bool:
        query.spend(len(open_in[e]))
        marks = fixed.marks(e)
        for u in open_in[e]:
            marks |= rules.mark(probes, e, u, coins[u]) if u in coins else 0
        return marks == SETTLED

    def states(vertices: list[int]) -> dict[int, State]:
        own = {e for v in vertices for e in probes.edges_of(v) if e in open_in}
        return {e: "settled" if is_settled(e) else "survives" for e in sorted(own)}

    def members(own: Iterable[int]) -> Iterator[int]:
        return (u for e in own for u in probes.vertices_of(e))

    query.note("phase3.start", vertices=order, edges=edges)
    place = 0
    while place < len(order):
        query.spend(HEAVY_STEP)
        v = order[place]
        coin = coins.get(v, -1) + 1
        if coin < 2:
            coins[v] = coin
            own = states([v])
            lost = [e for e, state in own.items() if state != "settled" and open_in[e][-1] == v]
            if lost:
                blamed[v].update(open_in[lost[0]][:-1])
                at_fault[v].add(lost[0])
                own.update(dict.fromkeys(lost, "violated"))
                query.note(
                    "phase3.conflict",
                    v,
                    rules.values[coin],
                    edge=lost[0],
                    edge_states=own,
                    because=members(lost[:1]),
                )
            else:
                query.note(
                    "phase3.try", v, rules.values[coin], edge_states=own, because=members(own)
                )
                place += 1
        elif blamed[v]:
            culprit = max(blamed[v])
            blamed[culprit] |= blamed[v] - {culprit}
            at_fault[culprit] |= at_fault[v]
            undone = order[order.index(culprit) + 1 : place + 1]
            place -= len(undone)
            for u in undone:
                del coins[u]
                blamed[u].clear()
                at_fault[u].clear()
            reopened = dict.fromkeys(undone, "frozen again")
            query.note(
                "phase3.back",
                v,
                to=culprit,
                vertex_states=reopened,
                edge_states=states(undone),
                because=[v],
            )
        else:
            raise no_completion(fixed, edges, at_fault[v])
    query.note("phase3.done", edges=edges)
    return {v: rules.values[coins[v]] for v in order}


def no_completion(fixed: Assignment, edges: list[int], at_fault: set[int]) -> Fail:
    """If no earlier value has a part in the edges at fault, nothing could settle them."""
    rules, members = fixed.rules, fixed.query.probes.vertices_of
    is_hopeless = not any(v in fixed.values for e in at_fault for v in members(e))
    reason = (
        f"Phase 3 found no way to settle the remaining {count(len(edges), rules.edge)} "
        f"while keeping the earlier {rules.value}s."
    )
    if is_hopeless:
        reason = (
            f"Phase 3 found {count(len(at_fault), rules.edge)} that no {rules.value}s can settle, "
            "so there is no solution."
        )
    return Fail("fail.search", reason, at_fault, is_hopeless)
