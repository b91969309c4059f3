"""A set of rules becomes a problem here."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from lca_core.engine.problem import VETTED, Needs, Problem, Tuning
from lca_core.engine.query import Fail, Query
from lca_core.engine.violations import odd_cycle_in
from lca_core.instances.base import Hypergraph, Instance
from lca_core.options import Settings
from lca_core.problems.three_phase import algorithm, parameters
from lca_core.problems.three_phase.assignment import Rules
from lca_core.problems.three_phase.pseudocode import by_count, by_reserve
from lca_core.problems.three_phase.reserve import phases_under
from lca_core.randomness.tape import Tape
from lca_core.traces.events import State
from lca_core.wording import quote


def three_phase_problem(rules: Rules, **own: Any) -> Problem:
    """`own` are the fields that the rules do not settle, such as the name and the checker."""
    tuning = Tuning(
        options=(*parameters.COUNTING_OPTIONS, parameters.RESERVE),
        headline=parameters.SHARES,
        shares_of_k=parameters.SHARES,
        complete=partial(parameters.complete, rules),
        stops=parameters.k1_stops,
        alternatives=_alternatives,
    )
    return Problem(
        **own,
        origin=VETTED,
        answer=partial(_answer, rules),
        pseudocode=by_count(rules, has_short_edges=False),
        tuning=tuning,
        narrowed=partial(_narrowed, rules),
        coins=partial(_coins, rules),
        needs=_needs,
        guarantee=partial(parameters.guarantee, rules),
        first_fail=partial(_first_fail, rules),
        obstacle=partial(_obstacle, rules),
    )


def _answer(rules: Rules, query: Query, x: int) -> State:
    return algorithm.answer(rules, phases_under(query.settings), query, x)


def _first_fail(rules: Rules, query: Query) -> tuple[int, Fail] | None:
    return algorithm.first_fail(rules, phases_under(query.settings), query)


def _narrowed(rules: Rules, problem: Problem, instance: Hypergraph, settings: Settings) -> Problem:
    if "reserve" in settings:
        tuning = replace(
            problem.tuning,
            options=parameters.RESERVE_OPTIONS,
            headline=("reserve",),
            shares_of_k=(),
            stops=_reserve_stops,
        )
        return replace(problem, tuning=tuning, pseudocode=by_reserve(rules))
    has_short_edges = instance.smallest_edge <= settings["k1"] + settings["k2"]
    tuning = replace(problem.tuning, options=parameters.COUNTING_OPTIONS)
    return replace(problem, tuning=tuning, pseudocode=by_count(rules, has_short_edges))


def _obstacle(rules: Rules, instance: Instance) -> str:
    """Say what plainly leaves no solution: an edge that is too small, or an odd cycle."""
    fewest = rules.bad_ways  # an edge needs two vertices, and a clause one
    if not (isinstance(instance, Hypergraph) and instance.edge_count):
        return ""
    if instance.smallest_edge >= fewest:
        return odd_cycle_in(instance) if fewest == 2 else ""
    edge = next(e for e, members in enumerate(instance.rows()) if len(members) < fewest)
    name = quote(instance.shortened(instance.edge_name_of(edge), 60))
    return f"edge {name} has only one vertex" if instance.smallest_edge else f"{name} is empty"


def _reserve_stops(instance: Hypergraph) -> range:
    return range(1, min(60, instance.k) + 1)


def _alternatives(instance: Hypergraph) -> Iterator[Settings]:
    return ({"reserve": reserve} for reserve in parameters.reserves(instance.k))


def _needs(instance: Instance, settings: Settings) -> Needs:
    return Needs(ranks=True, coin_bits=1 + settings["attempts"])


def _coins(
    rules: Rules, instance: Instance, tape: Tape, settings: Settings, vertex: int
) -> dict[str, Any]:
    attempts = range(settings["attempts"] + 1)
    coins = [rules.values[algorithm.coin(tape, vertex, attempt)] for attempt in attempts]
    return {"rank": tape.rank(vertex), "coins": coins}
