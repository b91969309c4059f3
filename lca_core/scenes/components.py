"""What Phase 1 leaves of a whole instance, worked out from the answers of its vertices."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from lca_core.engine.oracle import Oracle, Result
from lca_core.instances.base import Graph

Results = Mapping[int, Result]


@dataclass(frozen=True)
class Component:
    """`members` are edges or vertices, whichever survive; `links` join two of them."""

    members: tuple[int, ...]
    links: tuple[tuple[int, int], ...]


def components(members: set[int], groups: Iterable[Sequence[int]]) -> list[Component]:
    """Return the components, the largest first. The members of one group belong together."""
    import networkx as nx

    graph = nx.empty_graph(sorted(members))
    graph.add_edges_from((group[0], other) for group in groups for other in group[1:])
    parts = sorted(nx.connected_components(graph), key=len, reverse=True)
    return [Component(tuple(sorted(part)), tuple(graph.edges(part))) for part in parts]


def linked_survivors(oracle: Oracle, results: Results) -> list[Component]:
    """Find the components where vertices survive, and belong together if they are neighbors."""
    graph, alive = oracle.instance, {v for v, result in results.items() if result.phase > 1}
    assert isinstance(graph, Graph)
    return components(alive, ((v, u) for v in alive for u in graph.neighbors(v) if u in alive))


def edges_among(oracle: Oracle, vertices: Mapping[int, object]) -> dict[int, Sequence[int]]:
    """The edges, as the problem sees them, that lie wholly within these vertices."""
    probes = oracle.problem.probes(oracle.instance, 0)
    met = sorted({edge for vertex in vertices for edge in probes.edges_of(vertex)})
    edges = ((edge, probes.vertices_of(edge)) for edge in met)
    return {edge: members for edge, members in edges if all(v in vertices for v in members)}
