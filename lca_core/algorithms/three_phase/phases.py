"""Phases 1 and 2, and the query that ties the three together."""

from collections.abc import Callable
from functools import partial

from lca_core.algorithms.query import HEAVY_STEP, Fail, Query
from lca_core.algorithms.query_tree import grow_tree
from lca_core.algorithms.three_phase import notes
from lca_core.algorithms.three_phase.assignment import Assignment, Rules, coin_name
from lca_core.algorithms.three_phase.components import (
    dependent_vertices,
    split,
    surviving_component,
)
from lca_core.algorithms.three_phase.search import first_completion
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
    if query.probes.has_empty_edge:
        raise Fail("fail.empty", f"An empty {rules.edge} leaves no solution.", "Remove it.")
    first = Assignment(query, rules, threshold=query.settings["k1"])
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
    return first_completion(second, around_x)[x]


def phase1(assignment: Assignment, x: int) -> None:
    query = assignment.query
    tree = grow_tree(query, x, partial(dependent_vertices, query), decided=assignment)
    query.note("phase1.start", x, size=len(tree), lowest=tree[0])
    for v in tree:
        treat(assignment, v, attempt=0)


def phase2(
    first: Assignment, component: list[int], cause: int
) -> tuple[Assignment, list[list[int]]]:
    """The first attempt that leaves only small components, and those components."""
    query, settings = first.query, first.query.settings
    frozen = sorted(first.open_vertices(component), key=query.tape.order)
    for attempt in range(1, settings["attempts"] + 1):
        query.stats["attempts"] = attempt
        second = first.thawed(threshold=settings["k1"] + settings["k2"])
        notes.attempt(second, attempt, frozen, component, cause)
        for v in frozen:
            query.spend(HEAVY_STEP)
            treat(second, v, attempt)
        remains = split(query, [e for e in component if not second.is_settled(e)])
        largest = max(map(len, remains), default=0)
        if largest <= settings["max_residual"]:
            query.note("phase2.good", attempt=attempt, components=remains, because=frozen)
            return second, remains
        cause = query.note("phase2.bad", attempt=attempt, components=remains, because=frozen)
    raise Fail(
        "fail.attempts",
        f"Phase 2 made {count(settings['attempts'], 'attempt')}, and each left a component of "
        f"more than {count(settings['max_residual'], first.rules.edge)}.",
        "Try another seed, or raise attempts or max_residual.",
    )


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
