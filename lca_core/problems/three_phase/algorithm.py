"""The three phases as the paper has them, and the query that ties them together.

`cause` and `found` are the numbers of events. They only tell a trace what led to what.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from lca_core.engine.query import HEAVY_STEP, Fail, Query
from lca_core.engine.query_tree import grow_tree, note_phase1_start, sharing_an_edge
from lca_core.problems.three_phase import notes, search
from lca_core.problems.three_phase.assignment import Assignment, Rules, coin_name
from lca_core.problems.three_phase.components import split, surviving_component
from lca_core.randomness.tape import Tape
from lca_core.traces.events import State
from lca_core.wording import count

Pieces = list[list[int]]  # connected groups of edges


class Phases(NamedTuple):
    """The three phases. `PAPER` has the paper's, and a variant replaces some of them."""

    phase1: Callable[[Assignment, int], None]
    phase2: Callable[[Assignment, list[int], int], tuple[Assignment, Pieces]]
    phase3: Callable[[Assignment, list[int]], dict[int, State]]


def answer(rules: Rules, phases: Phases, query: Query, x: int) -> State:
    """The value of x when all of the instance is treated in rank order, found locally.

    It takes polylogarithmic time and space under the conditions of Theorem 5.1 in Alon, Rubinfeld,
    Vardi and Xie, "Space-efficient Local Computation Algorithms", SODA 2012.
    """
    _refuse_empty_edges(rules, query)
    first = Assignment(query, rules)
    phases.phase1(first, x)
    if x in first.values:
        return first.values[x]

    query.phase = 2
    component, found = surviving_component(first, x, phases.phase1)
    second, pieces = phases.phase2(first, component, found)
    if x in second.values:
        return second.values[x]

    query.phase = 3
    edges_of_x = set(query.probes.edges_of(x))
    around_x = next(edges for edges in pieces if edges_of_x.intersection(edges))
    return phases.phase3(second, around_x)[x]


def phase1(assignment: Assignment, x: int) -> None:
    """Treat x and all that it depends on, lowest rank first."""
    query = assignment.query
    tree = grow_tree(query, x, partial(sharing_an_edge, query), decided=assignment)
    note_phase1_start(query, x, tree)
    for v in tree:
        treat(assignment, v, attempt=0)


def phase2(first: Assignment, component: list[int], cause: int) -> tuple[Assignment, Pieces]:
    """Make attempts until one leaves only small pieces, and return it with those pieces."""
    settings = first.query.settings
    for attempt in range(1, settings["attempts"] + 1):
        second, pieces = treat_again(first, component, attempt, cause)
        largest = max(pieces, key=len, default=[])
        is_good = len(largest) <= settings["max_residual"]
        cause = notes.verdict(first, component, attempt, pieces, is_good)
        if is_good:
            return second, pieces
    raise _no_good_attempt(first, largest)


def treat_again(
    first: Assignment, component: list[int], attempt: int, cause: int
) -> tuple[Assignment, Pieces]:
    """One attempt treats the frozen vertices with fresh coins. Unsettled edges form its pieces."""
    query, frozen = first.query, first.open_by_rank(component)
    query.stats["attempts"] = attempt
    second = first.thawed()
    notes.attempt(second, attempt, frozen, component, cause)
    for v in frozen:
        query.spend(HEAVY_STEP)
        treat(second, v, attempt)
    return second, split(query, [e for e in component if not second.is_settled(e)])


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


PAPER = Phases(phase1, phase2, phase3=search.first_completion)


def first_fail(rules: Rules, phases: Phases, query: Query) -> tuple[int, Fail] | None:
    """Find a vertex whose query FAILs, in one run over the whole instance. No query does this."""
    first, finished, x = Assignment(query, rules), set[int](), 0
    try:
        _refuse_empty_edges(rules, query)
        for x in sorted(range(query.probes.instance.n), key=query.tape.order):
            query.spend(len(query.probes.edges_of(x)))
            treat(first, x, attempt=0)
        for x in sorted(first.frozen):
            if x not in finished:
                component, _ = surviving_component(first, x, phases.phase1)
                finished |= first.open_vertices(component)
                second, pieces = phases.phase2(first, component, 0)
                for piece in pieces:
                    x = min(second.open_vertices(piece))
                    phases.phase3(second, piece)
    except Fail as fail:
        return x, fail
    return None


def _refuse_empty_edges(rules: Rules, query: Query) -> None:
    if query.probes.has_empty_edge:
        raise Fail("fail.empty", f"An empty {rules.edge} leaves no solution.", is_hopeless=True)


def _no_good_attempt(first: Assignment, largest: list[int]) -> Fail:
    settings = first.query.settings
    reason = (
        f"Phase 2 made {count(settings['attempts'], 'attempt')}, and each left a component of "
        f"more than {count(settings['max_residual'], first.rules.edge)}."
    )
    return Fail("fail.attempts", reason, largest)
