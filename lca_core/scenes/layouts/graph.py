"""Lays out a plain graph."""

import numpy as np

from lca_core.instances.base import Graph
from lca_core.scenes.layouts import Layout
from lca_core.scenes.layouts.cloud import roomy_cloud
from lca_core.scenes.layouts.geometry import make_room
from lca_core.scenes.layouts.natural import has_unit_links, natural_places, own_places
from lca_core.scenes.layouts.stress import MOST_EXACT, stress_layout
from lca_core.scenes.layouts.window import IN_VIEW, MOST_LINES, Window

_LINK = 1.9  # leaves room for a caption under each vertex
_ROOM = 0.7


def links_in(graph: Graph, window: Window) -> list[tuple[int, int]]:
    drawn = set(window.vertices)
    links = []
    for u in window.vertices:  # the first in a patch are those that the query probed
        drawn.remove(u)
        links += [(u, v) for v in graph.neighbors(u) if v in drawn]
    return links[:MOST_LINES]


def graph_layout(graph: Graph, window: Window) -> Layout:
    vertices = window.vertices
    places = (
        natural_places(graph, vertices, most_on_oval=40, in_view=IN_VIEW)
        if has_unit_links(graph)
        else None
    )
    if places:
        layout = Layout(
            {v: (_LINK * x, _LINK * y) for v, (x, y) in places.items()}, is_lattice=True
        )
        if graph.period and len(vertices) == graph.n:
            layout.period = (_LINK * graph.period[0], _LINK * graph.period[1])
        return layout
    if (given := own_places(graph, vertices)) is not None:
        centers = make_room(given, _ROOM)
    else:
        number = {vertex: place for place, vertex in enumerate(vertices)}
        links = [(number[u], number[v]) for u, v in links_in(graph, window)]
        if len(vertices) <= MOST_EXACT:
            centers = stress_layout([_ROOM] * len(vertices), links, gap=1.2, crowding=0.3)
        else:
            pairs = np.array(links, np.int64).reshape(-1, 2)
            centers = roomy_cloud(len(vertices), pairs, _ROOM)
    return Layout({v: (x, y) for v, (x, y) in zip(vertices, centers.tolist(), strict=True)})
