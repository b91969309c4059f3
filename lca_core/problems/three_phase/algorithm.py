"""The three phases, and the query that ties them together."""

from collections.abc import Callable
from functools import partial

from lca_core.engine import tree_notes
from lca_core.engine.query import HEAVY_STEP, OUT_OF_BUDGET, Fail, Query
from lca_core.engine.query_tree import grow_tree, sharing_an_edge
from lca_core.problems.three_phase import notes, propagation, search
from lca_core.problems.three_phase.assignment import Assignment, Rules, coin_name
from lca_core.problems.three_phase.components import split, surviving_component
from lca_core.randomness.tape import Tape
from lca_core.traces.events import State
from lca_core.wording import count


def answer(rules: Rules, query: Query, x: int) -> State:
    """The value of x when all of the instance is treated in rank order, found locally.

    Polylogarithmic time and space under the conditions of Theorem 5.1 in Alon, Rubinfeld, Vardi
    and Xie, "Space-efficient Local Computation Algorithms", SODA 2012.
    """
    return answer_after(phase1, rules, query, x)


def answer_after(
    phase1: Callable[[Assignment, int], None], rules: Rules, query: Query, x: int
) -> State:
    _refuse_empty_edges(rules, query)
    first = Assignment(query, rules)
    phase1(first, x)
    if x in first.values:
        return first.values[x]

    query.phase = 2
    component, found = surviving_component(first, x, phase1)
    second, remains = phase2(first, component, found)
    if x in second.values:
        return second.values[x]

    query.phase = 3
    edges_of_x = set(query.probes.edges_of(x))
    around_x = next(edges for edges in remains if edges_of_x.intersection(edges))
    return phase3(second, around_x)[x]


def first_fail(rules: Rules, query: Query) -> tuple[int, Fail] | None:
    """A vertex whose query FAILs. No query may do this: it is one run over the whole instance."""
    first, finished, x = Assignment(query, rules), set[int](), 0
    try:
        _refuse_empty_edges(rules, query)
        for x in sorted(range(query.probes.instance.n), key=query.tape.order):
            query.spend(len(query.probes.edges_of(x)))
            treat(first, x, attempt=0)
        for x in sorted(first.frozen):
            if x not in finished:
                component, _ = surviving_component(first, x, phase1)
                finished |= first.open_vertices(component)
                second, remains = phase2(first, component, 0)
                for piece in remains:
                    x = min(second.open_vertices(piece))
                    phase3(second, piece)
    except Fail as fail:
        return x, fail
    return None


def _refuse_empty_edges(rules: Rules, query: Query) -> None:
    if query.probes.has_empty_edge:
        raise Fail("fail.empty", f"An empty {rules.edge} leaves no solution.", is_hopeless=True)


def phase1(assignment: Assignment, x: int) -> None:
    query = assignment.query
    tree = grow_tree(query, x, partial(sharing_an_edge, query), decided=assignment)
    tree_notes.phase1_starts(query, x, tree)
    for v in tree:
        treat(assignment, v, attempt=0)


def phase2(
    first: Assignment, component: list[int], cause: int
) -> tuple[Assignment, list[list[int]]]:
    """The first attempt that leaves only small pieces, and those pieces.

    Under `reserve` each must have a completion too, and if no attempt is good, all is one piece.
    """
    query, settings = first.query, first.query.settings
    frozen = sorted(first.open_vertices(component), key=query.tape.order)
    for attempt in range(1, settings["attempts"] + 1):
        query.stats["attempts"] = attempt
        second = first.thawed()
        notes.attempt(second, attempt, frozen, component, cause)
        for v in frozen:
            query.spend(HEAVY_STEP)
            treat(second, v, attempt)
        remains = split(query, [e for e in component if not second.is_settled(e)])
        largest = max(remains, key=len, default=[])
        is_small = len(largest) <= settings["max_residual"]
        stuck = _stuck(second, remains) if is_small and "reserve" in settings else []
        cause = notes.verdict(second, attempt, frozen, remains, is_small and not stuck, stuck)
        if is_small and not stuck:
            return second, remains
    if "reserve" in settings:
        notes.whole(first, frozen, component, cause)
        return first, [sorted(component)]
    raise Fail(
        "fail.attempts",
        f"Phase 2 made {count(settings['attempts'], 'attempt')}, and each left a component of "
        f"more than {count(settings['max_residual'], first.rules.edge)}.",
        largest,
    )


def _stuck(second: Assignment, pieces: list[list[int]]) -> list[int]:
    """Edges that no completion settles together, if a piece has such."""
    try:
        with second.query.unrecorded():
            for piece in pieces:
                phase3(second, piece)
    except Fail as fail:
        if fail.kind == OUT_OF_BUDGET:
            raise
        return fail.edges
    return []


def phase3(fixed: Assignment, piece: list[int]) -> dict[int, State]:
    method = propagation if "reserve" in fixed.query.settings else search
    values: dict[int, State] = method.first_completion(fixed, piece)
    return values


def treat(assignment: Assignment, v: int, attempt: int) -> None:
    """Freeze v if one of its edges is dangerous, and otherwise give it its coin."""
    query = assignment.query
    if dangerous := list(filter(assignment.is_dangerous, query.probes.edges_of(v))):
        assignment.frozen.add(v)
        notes.freeze(assignment, v, attempt, dangerous)
    else:
        settled = assignment.assign(v, coin(query.tape, v, attempt))
        notes.assign(assignment, v, attempt, settled)


def coin(tape: Tape, vertex: int, attempt: int) -> int:
    return int(tape.coin(coin_name(attempt), vertex))
