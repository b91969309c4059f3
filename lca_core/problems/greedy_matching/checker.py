"""Partners must be neighbors that name each other, and no link may be left to add."""

from collections.abc import Iterator

from lca_core.engine.violations import Answers, Violation
from lca_core.instances.base import Graph
from lca_core.options import Settings


def check(graph: Graph, settings: Settings, answers: Answers) -> Iterator[Violation]:
    name, id_of = graph.name_of, graph.names.id_of
    for v, answer in answers.items():
        around = graph.neighbors(v)
        if answer is False:
            for u in (u for u in around if u > v and answers.get(u) is False):
                yield Violation(f"the neighbors {name(v)} and {name(u)} are both unmatched", (v, u))
        elif (u := next((u for u in around if id_of(u) == answer), -1)) < 0:
            yield Violation(f"the partner of {name(v)} is no neighbor of it", (v,))
        elif answers.get(u, id_of(v)) != id_of(v):
            yield Violation(f"{name(v)} names {name(u)}, but not the other way around", (v, u))
