"""Lays out a plain graph."""

import math

import numpy as np

from lca_core.instances.base import Graph
from lca_core.views.layouts.geometry import push_apart
from lca_core.views.layouts.layout import Layout
from lca_core.views.layouts.natural import has_unit_links, natural_places
from lca_core.views.layouts.stress import stress_layout
from lca_core.views.layouts.window import Window

_LINK = 1.9  # leaves room for a caption under each vertex
_ROOM = 0.7


def links_in(graph: Graph, window: Window) -> list[tuple[int, int]]:
    drawn = set(window.vertices)
    return [(u, v) for u in window.vertices for v in graph.neighbors(u) if u < v and v in drawn]


def graph_layout(graph: Graph, window: Window) -> Layout:
    vertices = window.vertices
    places = natural_places(graph, vertices, most_on_oval=40)
    if places and has_unit_links(graph):
        layout = Layout(
            {v: (_LINK * x, _LINK * y) for v, (x, y) in places.items()}, is_lattice=True
        )
        if graph.period and len(vertices) == graph.n:
            layout.period = (_LINK * graph.period[0], _LINK * graph.period[1])
        return layout
    given = np.array(list(places.values())) if places else np.zeros((1, 2))
    if extent := np.ptp(given, axis=0).max():
        side = 1.05 * _LINK * math.sqrt(len(vertices))
        centers = push_apart((given - given[0]) * side / extent, np.full(len(vertices), _ROOM))
    else:
        number = {vertex: place for place, vertex in enumerate(vertices)}
        links = [(number[u], number[v]) for u, v in links_in(graph, window)]
        centers = stress_layout([_ROOM] * len(vertices), links, gap=1.2, crowding=0.3)
    return Layout({v: (x, y) for v, (x, y) in zip(vertices, centers.tolist(), strict=True)})
