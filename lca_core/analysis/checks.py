"""Checks answers against each problem's definition. Nothing here comes from the algorithms.

Answers may be partial: a rule is checked wherever all the vertices that it names have one.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from lca_core.algorithms.oracle import Oracle
from lca_core.algorithms.problem import Problem
from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula
from lca_core.plugins.problem import Plugin
from lca_core.traces.events import State

Answers = Mapping[int, State]


@dataclass(frozen=True)
class Violation:
    text: str
    vertices: tuple[int, ...]


def violations(problem: str, instance: Instance, answers: Answers) -> list[Violation]:
    return list(_CHECKERS[problem](instance, answers))


def has_rule(problem: Problem) -> bool:
    return not isinstance(problem, Plugin) or problem.code.rule is not None


def violations_in(oracle: Oracle, answers: Answers) -> list[Violation]:
    """For any problem: a faulty one is held to the real one's rule, and a plug-in to its own."""
    problem, instance = oracle.problem, oracle.instance
    if isinstance(problem, Plugin):
        return [
            Violation(*rule) for rule in problem.broken_rules(instance, oracle.settings, answers)
        ]
    return violations(problem.family, instance, answers)


def edges_within(instance: Hypergraph, vertices: Mapping[int, object]) -> list[int]:
    if len(vertices) == instance.n:
        return list(range(instance.edge_count))  # empty clauses too
    met = {edge for vertex in vertices for edge in instance.edges_of(vertex)}
    return sorted(edge for edge in met if all(v in vertices for v in instance.vertices_of(edge)))


def _coloring(instance: Hypergraph, answers: Answers) -> Iterator[Violation]:
    for edge in edges_within(instance, answers):
        members = tuple(instance.vertices_of(edge))
        if {answers[v] for v in members} != {"red", "blue"}:
            yield Violation(f"edge {instance.edge_name_of(edge)} has only one color", members)


def _satisfying(formula: Formula, answers: Answers) -> Iterator[Violation]:
    for edge in edges_within(formula, answers):
        members = tuple(formula.vertices_of(edge))
        if all(answers[v] != sign for v, sign in zip(members, formula.signs_of(edge), strict=True)):
            yield Violation(f"clause {formula.edge_names.id_of(edge)} is false", members)


def _weakly_colored(graph: Graph, answers: Answers) -> Iterator[Violation]:
    for v, color in answers.items():
        around = graph.neighbors(v)
        if around and all(answers.get(u) == color for u in around):
            yield Violation(f"{graph.name_of(v)} and all its neighbors are {color}", (v, *around))


def _properly_colored(graph: Graph, answers: Answers) -> Iterator[Violation]:
    name = graph.name_of
    for v, color in answers.items():
        for u in (u for u in graph.neighbors(v) if u > v and answers.get(u) == color):
            yield Violation(f"the neighbors {name(v)} and {name(u)} share color {color}", (v, u))


def _maximal_independent(graph: Graph, answers: Answers) -> Iterator[Violation]:
    name = graph.name_of
    for v, is_in in answers.items():
        around = graph.neighbors(v)
        if is_in:
            for u in (u for u in around if u > v and answers.get(u)):
                yield Violation(f"the neighbors {name(v)} and {name(u)} are both in", (v, u))
        elif all(answers.get(u) is False for u in around):
            yield Violation(f"{name(v)} could be added to the set", (v, *around))


def _schedule(graph: Graph, answers: Answers) -> Iterator[Violation]:
    """Two vertices are within two hops just when some closed neighborhood holds both."""
    name, clashes = graph.name_of, set[tuple[int, int]]()
    for center in {u for v in answers for u in (v, *graph.neighbors(v))}:
        owners: dict[State, int] = {}
        for v in sorted(v for v in (center, *graph.neighbors(center)) if v in answers):
            if owners.setdefault(answers[v], v) != v:
                clashes.add((owners[answers[v]], v))
    for u, v in sorted(clashes):
        yield Violation(f"{name(u)} and {name(v)} share slot {answers[v]}", (u, v))


_CHECKERS: dict[str, Callable[[Any, Answers], Iterator[Violation]]] = {
    "coloring": _coloring,
    "weak-coloring": _weakly_colored,
    "graph-coloring": _properly_colored,
    "ksat": _satisfying,
    "mis": _maximal_independent,
    "greedy-mis": _maximal_independent,
    "broadcast": _schedule,
}
