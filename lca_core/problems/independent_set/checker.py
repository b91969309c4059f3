"""No two members may be neighbors, and no vertex may be left to add."""

from collections.abc import Iterator

from lca_core.engine.violations import Answers, Violation
from lca_core.instances.base import Graph
from lca_core.options import Settings


def check(graph: Graph, settings: Settings, answers: Answers) -> Iterator[Violation]:
    name = graph.name_of
    for v, is_in in answers.items():
        around = graph.neighbors(v)
        if is_in:
            for u in (u for u in around if u > v and answers.get(u)):
                yield Violation(f"the neighbors {name(v)} and {name(u)} are both in", (v, u))
        elif all(answers.get(u) is False for u in around):
            yield Violation(f"{name(v)} could be added to the set", (v, *around))
