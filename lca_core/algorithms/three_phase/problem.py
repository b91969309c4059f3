"""Turns a set of rules into a problem for the table."""

from functools import partial
from typing import Any

from lca_core.algorithms import query_tree
from lca_core.algorithms.problem import Needs, Problem
from lca_core.algorithms.three_phase import parameters, phases
from lca_core.algorithms.three_phase.assignment import Rules
from lca_core.instances.base import Hypergraph
from lca_core.options import Settings
from lca_core.randomness.tape import Tape
from lca_core.traces.events import Pseudocode


def three_phase_problem(name: str, title: str, kind: str, rules: Rules) -> Problem:
    return Problem(
        name=name,
        title=title,
        kind=kind,
        options=parameters.OPTIONS,
        headline=parameters.SHARES,
        pseudocode=_pseudocode(rules),
        answer=partial(phases.answer, rules),
        complete=partial(parameters.complete, rules),
        coins=partial(_coins, rules),
        needs=_needs,
        stops=parameters.k1_stops,
        guarantee=partial(parameters.guarantee, rules),
    )


def _needs(instance: Hypergraph, settings: Settings) -> Needs:
    return Needs(ranks=True, coin_bits=1 + settings["attempts"])


def _coins(
    rules: Rules, instance: Hypergraph, tape: Tape, settings: Settings, vertex: int
) -> dict[str, Any]:
    attempts = range(settings["attempts"] + 1)
    coins = [rules.values[phases.coin(tape, vertex, attempt)] for attempt in attempts]
    return {"rank": tape.rank(vertex), "coins": coins}


def _pseudocode(rules: Rules) -> Pseudocode:
    edge, value = rules.edge, rules.value
    first, second = (str(value).lower() for value in rules.values)
    return Pseudocode(
        {
            "Query tree": query_tree.PSEUDOCODE,
            "Phase 1": {
                "for each v in the tree, lowest rank first:": "phase1.start",
                f"  if v is in a dangerous {edge}: freeze v": "phase1.freeze",
                f"  else: give v the {value} of its coin": "phase1.assign",
                f"    {rules.danger}: dangerous": "phase1.danger",
                "if x is frozen: find its surviving component": "",
            },
            "Surviving component": {
                f"start from the {edge}s of x; for each e reached:": "component.start",
                "  run Phase 1 on its members until e is settled": "component.ask",
                f"  if e has {rules.settled}: it is settled": "component.settled",
                f"  else: e survives; reach the {edge}s that meet it": "component.survives",
                "FAIL if too many survive; else go to Phase 2": "component.done fail.component",
            },
            "Phase 2": {
                "each attempt: thaw the frozen, lowest rank first": "phase2.attempt",
                f"  freeze v again, or give it a new coin's {value}": "phase2.freeze phase2.assign",
                "    as in Phase 1, but danger begins at k₁ + k₂": "phase2.danger",
                "  keep the attempt if only small pieces survive": "phase2.good",
                "  else drop it; FAIL after too many": "phase2.bad fail.attempts",
            },
            "Phase 3": {
                "for each v still frozen in x's piece, by index:": "phase3.start",
                f"  try {first}, then {second}": "phase3.try",
                f"  reject a {value} that leaves a full {edge} unsettled": "phase3.conflict",
                "  if both are rejected: go back; FAIL at the start": "phase3.back fail.search",
                "keep the first completion that works": "phase3.done",
            },
            "The query": {
                "grow the query tree of x, and run Phase 1 on it": "",
                "if x is frozen: run Phase 2 on its component": "",
                "if x is frozen again: run Phase 3 on its piece": "",
                f"return the {value} of x, and forget all but the seed": "answer",
            },
        }
    )
