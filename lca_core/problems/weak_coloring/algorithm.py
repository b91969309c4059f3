"""Weak 2-coloring: every vertex with a neighbor has one of the other color (Naor and Stockmeyer).

That is hypergraph coloring in which each vertex and its neighbors form an edge.
"""

from collections.abc import Iterator
from dataclasses import replace

from lca_core.engine.problem import Guarantee, Problem, Tuning
from lca_core.instances.base import Graph
from lca_core.instances.probes import NeighborhoodProbes
from lca_core.options import Settings
from lca_core.problems.coloring import algorithm as coloring
from lca_core.problems.three_phase import parameters
from lca_core.problems.three_phase.problem import three_phase_problem
from lca_core.problems.three_phase.pseudocode import by_reserve
from lca_core.problems.weak_coloring.checker import check

RULES = replace(coloring.RULES, edge="neighborhood", near="u within 2 hops")


def _complete(graph: Graph, given: Settings) -> Settings:
    return parameters.RESERVE_DEFAULTS | given


def _guarantee(graph: Graph, settings: Settings) -> Guarantee:
    return parameters.reserve_guarantee(RULES, graph.d + 1, settings)


def _stops(graph: Graph) -> range:
    return range(1, min(12, graph.d + 1) + 1)


def _alternatives(graph: Graph) -> Iterator[Settings]:
    return ({"reserve": reserve} for reserve in parameters.reserves(graph.d + 1))


PROBLEM = replace(
    three_phase_problem(
        RULES,
        name="weak-coloring",
        title="Weak coloring",
        kind="graph",
        check=check,
        teaching="lca_core.problems.weak_coloring.teaching:TEACHING",
    ),
    tuning=Tuning(
        options=parameters.RESERVE_OPTIONS,
        headline=("reserve",),
        complete=_complete,
        stops=_stops,
        alternatives=_alternatives,
    ),
    pseudocode=by_reserve(RULES),
    probes=NeighborhoodProbes,
    guarantee=_guarantee,
    narrowed=Problem.narrowed,
)
