"""What Phase 1 leaves of a whole instance, worked out from the answers of its vertices."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from lca_core.algorithms.oracle import Result
from lca_core.analysis.checks import edges_within
from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula


@dataclass(frozen=True)
class Component:
    """`members` are edges or vertices, whichever survive; `links` join two of them."""

    members: tuple[int, ...]
    links: tuple[tuple[int, int], ...]


def surviving_components(
    problem: str, instance: Instance, results: Mapping[int, Result]
) -> list[Component]:
    """The largest first. A vertex whose query ran out of budget in Phase 1 is left out."""
    known = {v: r for v, r in results.items() if r.phase > 1 or r.failure is None}
    if isinstance(instance, Hypergraph):
        alive = {e for e in edges_within(instance, known) if _survives(instance, e, known)}
        groups = ([e for e in instance.edges_of(v) if e in alive] for v in known)
    elif problem == "weak-coloring":
        assert isinstance(instance, Graph)
        closed = {v: (v, *instance.neighbors(v)) for v in known}
        colors = {v: r.answer if r.phase == 1 else None for v, r in known.items()}
        alive = {
            v
            for v, members in closed.items()
            if len(members) > 1
            and all(u in known for u in members)
            and not {"red", "blue"} <= {colors[u] for u in members}
        }
        groups = ([u for u in members if u in alive] for members in closed.values())
    else:
        assert isinstance(instance, Graph)
        alive = {v for v, result in known.items() if result.phase > 1}
        if problem == "broadcast":
            centers = {u for v in alive for u in (v, *instance.neighbors(v))}
            groups = ([v for v in (c, *instance.neighbors(c)) if v in alive] for c in centers)
        else:
            groups = ([v, u] for v in alive for u in instance.neighbors(v) if u in alive)
    return _components(alive, ((group[0], other) for group in groups for other in group[1:]))


def _survives(instance: Hypergraph, edge: int, results: Mapping[int, Result]) -> bool:
    members = (results[v] for v in instance.vertices_of(edge))
    values = [result.answer if result.phase == 1 else None for result in members]
    if isinstance(instance, Formula):
        return all(v != sign for v, sign in zip(values, instance.signs_of(edge), strict=True))
    return not {"red", "blue"} <= set(values)


def _components(members: set[int], links: Iterable[tuple[int, int]]) -> list[Component]:
    import networkx as nx

    graph = nx.empty_graph(sorted(members))
    graph.add_edges_from(links)
    parts = sorted(nx.connected_components(graph), key=len, reverse=True)
    return [Component(tuple(sorted(part)), tuple(graph.edges(part))) for part in parts]
