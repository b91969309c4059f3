"""What a checker takes and gives. No checker shares code with the algorithm that it checks.

Answers may be partial: a rule is checked wherever all the vertices that it names have one.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from lca_core.instances.base import Hypergraph
from lca_core.options import Settings
from lca_core.traces.events import State

Answers = Mapping[int, State]


@dataclass(frozen=True)
class Violation:
    text: str
    vertices: tuple[int, ...]  # or the numbers of links, if those are what is asked


Checker = Callable[[Any, Settings, Answers], Iterable[Violation]]  # of an instance


def edges_within(instance: Hypergraph, vertices: Mapping[int, object]) -> list[int]:
    if len(vertices) == instance.n:
        return list(range(instance.edge_count))  # empty clauses too
    met = {edge for vertex in vertices for edge in instance.edges_of(vertex)}
    return sorted(edge for edge in met if all(v in vertices for v in instance.vertices_of(edge)))
