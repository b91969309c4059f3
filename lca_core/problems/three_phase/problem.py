"""Turns a set of rules into a problem."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from lca_core.engine.problem import Needs, Problem, Switch
from lca_core.engine.query import Fail, Query
from lca_core.instances.base import Hypergraph, Instance
from lca_core.options import Settings
from lca_core.problems.three_phase import algorithm, parameters
from lca_core.problems.three_phase.assignment import Rules
from lca_core.problems.three_phase.pseudocode import by_count, by_reserve
from lca_core.problems.three_phase.reserve import phases_under
from lca_core.randomness.tape import Tape
from lca_core.traces.events import State

_RESERVE = Switch(
    {"reserve": 2},
    "Keep a reserve in each edge, for edges of uneven size",
    on="Reserve 2",
    off="The paper's rule",
)


def three_phase_problem(rules: Rules, **own: Any) -> Problem:
    """`own` are the fields that rules do not settle, such as its name and its checker."""
    return Problem(
        **own,
        is_vetted=True,
        is_headline_k=True,
        switch=_RESERVE,
        options=(*parameters.COUNTING_OPTIONS, parameters.RESERVE),
        headline=parameters.SHARES,
        pseudocode=by_count(rules, has_short_edges=False),
        answer=partial(_answer, rules),
        complete=partial(parameters.complete, rules),
        coins=partial(_coins, rules),
        needs=_needs,
        stops=parameters.k1_stops,
        guarantee=partial(parameters.guarantee, rules),
        narrowed=partial(_narrowed, rules),
        fewest_in_edge=rules.bad_ways,  # an edge needs two vertices, and a clause one
        alternatives=_alternatives,
        first_fail=partial(_first_fail, rules),
    )


def _answer(rules: Rules, query: Query, x: int) -> State:
    return algorithm.answer(rules, phases_under(query.settings), query, x)


def _first_fail(rules: Rules, query: Query) -> tuple[int, Fail] | None:
    return algorithm.first_fail(rules, phases_under(query.settings), query)


def _narrowed(rules: Rules, problem: Problem, instance: Hypergraph, settings: Settings) -> Problem:
    if "reserve" in settings:
        return replace(
            problem,
            options=parameters.RESERVE_OPTIONS,
            headline=("reserve",),
            is_headline_k=False,
            pseudocode=by_reserve(rules),
            stops=_reserve_stops,
        )
    has_short_edges = instance.smallest_edge <= settings["k1"] + settings["k2"]
    pseudocode = by_count(rules, has_short_edges)
    return replace(problem, options=parameters.COUNTING_OPTIONS, pseudocode=pseudocode)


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
