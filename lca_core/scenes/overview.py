"""An overview of a stored instance that is too large to draw: a dot for each vertex."""

import math
from dataclasses import replace
from itertools import chain

import numpy as np

from lca_core.instances.base import Hypergraph, Instance
from lca_core.instances.stored import StoredGraph, StoredIncidences
from lca_core.scenes.drawing import DrawingBuilder, vertex_subject
from lca_core.scenes.layouts import Layout
from lca_core.scenes.layouts.cloud import cloud_layout
from lca_core.scenes.layouts.geometry import push_apart, thin_out
from lca_core.scenes.layouts.natural import own_places
from lca_core.scenes.layouts.window import MOST_LINES, Window, is_drawn_whole
from lca_core.scenes.stage import Stage, add_vertices, finish_stage

MOST_DOTS = 25_000
_RADIUS = 0.2
_DOT_GAP = 1.2  # so that no dot hides another, even if a file gives both one position


def needs_overview(instance: Instance) -> bool:
    """Whether it is stored and too large to draw. A computed one looks the same everywhere."""
    is_stored = isinstance(instance, StoredGraph | StoredIncidences)
    return is_stored and not is_drawn_whole(instance)


def build_overview(instance: Instance, name: str = "") -> Stage:
    links = _links(instance)
    dots = list(range(instance.n))
    if instance.n > MOST_DOTS:
        dots = sorted(
            np.random.default_rng(0).choice(instance.n, MOST_DOTS, replace=False).tolist()
        )
    places = own_places(instance, range(instance.n))
    if places is None:
        places = cloud_layout(instance.n, links)
    places = (
        (places - places.mean(axis=0)) * 2 * math.sqrt(len(dots)) / np.ptp(places, axis=0).max()
    )
    places[dots] = push_apart(thin_out(places[dots], _DOT_GAP), np.full(len(dots), _RADIUS))

    layout = Layout(dict(zip(dots, map(tuple, places[dots].tolist()), strict=True)))
    drawing = DrawingBuilder({"radius": _RADIUS, "cloud": True})
    add_vertices(drawing, instance, layout)
    if len(dots) == instance.n and len(links) < MOST_LINES:
        for u, v in links.tolist():
            drawing.add_edge(vertex_subject(u), vertex_subject(v), style="link distant")
    stage = finish_stage(drawing, instance, Window(tuple(dots)), layout, name)
    return replace(stage, all_places=places if len(dots) < instance.n else None)


def _links(instance: Instance) -> np.ndarray:
    """In a hypergraph, an edge's first vertex stands in for its hub."""
    rows = instance.rows()
    if isinstance(instance, Hypergraph):
        rows = ((row[0], other) for row in rows for other in row[1:])
    return np.fromiter(chain.from_iterable(rows), np.int64).reshape(-1, 2)
