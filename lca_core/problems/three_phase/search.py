"""Phase 3: the lexicographically first way to finish a small component."""

from lca_core.engine.query import HEAVY_STEP, Fail
from lca_core.problems.three_phase import notes
from lca_core.problems.three_phase.assignment import SETTLED, Assignment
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

    def standing(vertices: list[int]) -> dict[int, bool]:
        own = {e for v in vertices for e in probes.edges_of(v) if e in open_in}
        return {e: is_settled(e) for e in sorted(own)}

    notes.search_starts(fixed, order, edges)
    place = 0
    while place < len(order):
        query.spend(HEAVY_STEP)
        v = order[place]
        if coins.get(v) != 1:
            coins[v] = coins.get(v, -1) + 1
            settled = standing([v])
            lost = [e for e in settled if not settled[e] and open_in[e][-1] == v]
            notes.tried(fixed, v, coins[v], settled, lost)
            if lost:
                blamed[v].update(open_in[lost[0]][:-1])
                at_fault[v].add(lost[0])
            else:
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
            notes.back(fixed, v, culprit, undone, standing(undone))
        else:
            raise no_completion(fixed, edges, at_fault[v])
    notes.search_ends(fixed, edges)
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
