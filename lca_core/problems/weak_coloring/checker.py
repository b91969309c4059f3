"""No vertex may share its color with all its neighbors."""

from collections.abc import Iterator

from lca_core.engine.violations import Answers, Violation
from lca_core.instances.base import Graph
from lca_core.options import Settings


def check(graph: Graph, settings: Settings, answers: Answers) -> Iterator[Violation]:
    for v, color in answers.items():
        around = graph.neighbors(v)
        if around and all(answers.get(u) == color for u in around):
            yield Violation(f"{graph.name_of(v)} and all its neighbors are {color}", (v, *around))
