"""Lines around parts of the stage: a component, a marked query tree, the region of a query."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.progress import checking_in
from lca_core.scenes.components import Component
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.types import Outline, Pair, Style

COMPONENT, SOLID, DASHED = "outline component", "outline solid", "outline dashed"
# Their sizes differ, so that two lines around the same vertices stay apart.
OUTLINE_STYLES: dict[str, Style] = {
    COMPONENT: {"title": "component", "stroke": "violet", "fill": "violet-soft", "width": 2.2},
    SOLID: {"stroke": "accent", "width": 2.6, "size": 0.95},
    DASHED: {"stroke": "ink", "width": 2.4, "size": 1.24, "dash": [5, 3]},
}


def titled(name: str, title: str, fill: str | None = None) -> dict[str, Style]:
    """An outline's style, with a title for the legend."""
    return {name: OUTLINE_STYLES[name] | {"title": title, "fill": fill}}


def around_component(
    name: str, instance: Instance, component: Component, has_rings: bool
) -> Outline:
    """A line around a component. With `has_rings`, its members are a graph's neighborhoods."""
    if isinstance(instance, Hypergraph):
        edges = component.members
        spokes = [
            (edge_subject(e), vertex_subject(v)) for e in edges for v in instance.vertices_of(e)
        ]
        alone = dict.fromkeys((v, v) for _, v in spokes)  # for a stage on which edges have no place
        return {
            "id": name,
            "pairs": [*spokes, *alone],
            "regions": list(map(edge_subject, edges)),
        }
    assert isinstance(instance, Graph)
    members = set(component.members)
    around = [(v, u) for v in checking_in(component.members) for u in instance.neighbors(v)]
    if has_rings:
        return {
            "id": name,
            "pairs": _subjects((v, u) for v, u in around if v < u or u not in members),
        }
    links = {(v, u) for v, u in around if v < u and u in members}
    hops = (link for link in component.links if (min(link), max(link)) not in links)
    pairs = (*sorted(links), *((v, v) for v in component.members))
    return {"id": name, "pairs": _subjects(pairs), "ties": _subjects(hops)}


def _subjects(pairs: Iterable[tuple[int, int]]) -> list[Pair]:
    return [(vertex_subject(u), vertex_subject(v)) for u, v in pairs]


def around_vertices(name: str, instance: Instance, vertices: Collection[int]) -> Outline:
    """A line around vertices. It is narrow between them, so as to take in no other vertex."""
    pairs = [(own, own) for own in map(vertex_subject, vertices)]
    return {"id": name, "pairs": pairs, "ties": list(_ties(instance, vertices))}


def _ties(instance: Instance, vertices: Collection[int]) -> Iterator[Pair]:
    inside = set(vertices)
    if isinstance(instance, Graph):
        for v in checking_in(vertices):
            higher = (u for u in instance.neighbors(v) if u > v and u in inside)
            yield from ((vertex_subject(v), vertex_subject(u)) for u in higher)
        return
    assert isinstance(instance, Hypergraph)
    members = defaultdict(list)
    for v in checking_in(vertices):
        for edge in instance.edges_of(v):
            members[edge].append(v)
    for edge, own in members.items():
        if len(own) > 1:
            yield from ((edge_subject(edge), vertex_subject(v)) for v in own)
