"""Turns a set of rules into a problem for the table."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from lca_core.algorithms.problem import Needs, Problem
from lca_core.algorithms.three_phase import parameters, phases
from lca_core.algorithms.three_phase.assignment import Rules
from lca_core.algorithms.three_phase.pseudocode import by_count, by_reserve
from lca_core.instances.base import Hypergraph, Instance
from lca_core.options import Settings
from lca_core.randomness.tape import Tape


def three_phase_problem(name: str, title: str, kind: str, rules: Rules) -> Problem:
    return Problem(
        name=name,
        title=title,
        kind=kind,
        options=(*parameters.COUNTING_OPTIONS, parameters.RESERVE),
        headline=parameters.SHARES,
        pseudocode=by_count(rules, has_short_edges=False),
        answer=partial(phases.answer, rules),
        complete=partial(parameters.complete, rules),
        coins=partial(_coins, rules),
        needs=_needs,
        stops=parameters.k1_stops,
        guarantee=partial(parameters.guarantee, rules),
        narrowed=partial(_narrowed, rules),
        fewest_in_edge=rules.bad_ways,  # an edge needs two vertices, and a clause one
        alternatives=_alternatives,
        first_fail=partial(phases.first_fail, rules),
    )


def _narrowed(rules: Rules, problem: Problem, instance: Hypergraph, settings: Settings) -> Problem:
    if "reserve" in settings:
        return replace(
            problem,
            options=parameters.RESERVE_OPTIONS,
            headline=("reserve",),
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
    coins = [rules.values[phases.coin(tape, vertex, attempt)] for attempt in attempts]
    return {"rank": tape.rank(vertex), "coins": coins}
