"""No two neighbors may share a color."""

from collections.abc import Iterator

from lca_core.engine.violations import Answers, Violation
from lca_core.instances.base import Graph
from lca_core.options import Settings


def check(graph: Graph, settings: Settings, answers: Answers) -> Iterator[Violation]:
    name = graph.name_of
    for v, color in answers.items():
        for u in (u for u in graph.neighbors(v) if u > v and answers.get(u) == color):
            yield Violation(f"the neighbors {name(v)} and {name(u)} share color {color}", (v, u))
