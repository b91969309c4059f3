"""No two vertices within two hops may share a slot."""

from collections.abc import Iterator

from lca_core.engine.violations import Answers, Violation
from lca_core.instances.base import Graph
from lca_core.options import Settings
from lca_core.traces.events import State


def check(graph: Graph, settings: Settings, answers: Answers) -> Iterator[Violation]:
    """Two vertices are within two hops just when some closed neighborhood holds both."""
    name, clashes = graph.name_of, set[tuple[int, int]]()
    for center in {u for v in answers for u in (v, *graph.neighbors(v))}:
        owners: dict[State, int] = {}
        for v in sorted(v for v in (center, *graph.neighbors(center)) if v in answers):
            if owners.setdefault(answers[v], v) != v:
                clashes.add((owners[answers[v]], v))
    for u, v in sorted(clashes):
        yield Violation(f"{name(u)} and {name(v)} share slot {answers[v]}", (u, v))
