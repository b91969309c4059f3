"""No edge may be all one color. An edge of one vertex always is, and is set aside."""

from collections.abc import Iterator

from lca_core.engine.violations import Answers, Violation, edges_within
from lca_core.instances.base import Hypergraph
from lca_core.options import Settings


def check(instance: Hypergraph, settings: Settings, answers: Answers) -> Iterator[Violation]:
    for edge in edges_within(instance, answers):
        members = tuple(instance.vertices_of(edge))
        if len(members) > 1 and len({answers[v] for v in members}) == 1:
            yield Violation(f"edge {instance.edge_name_of(edge)} has only one color", members)
