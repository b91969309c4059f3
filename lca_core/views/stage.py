"""The main picture: an instance, or a window of it, before any query."""

import hashlib
from dataclasses import dataclass

import msgspec

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula
from lca_core.views.drawing import (
    Drawing,
    Json,
    edge_subject,
    links_key,
    literal_key,
    rounded,
    vertex_subject,
)
from lca_core.views.layouts.graph import graph_layout, links_in
from lca_core.views.layouts.hypergraph import hypergraph_layout
from lca_core.views.layouts.layout import REGION_MARGIN, VERTEX_RADIUS, Layout
from lca_core.views.layouts.window import Window
from lca_core.views.vocabulary import VOCABULARIES
from lca_core.wording import count


@dataclass(frozen=True)
class Stage:
    window: Window
    layout: Layout
    picture: Json


def build_stage(instance: Instance, window: Window, name: str = "") -> Stage:
    if isinstance(instance, Hypergraph):
        layout = hypergraph_layout(instance, window)
    else:
        assert isinstance(instance, Graph)
        layout = graph_layout(instance, window)
    words = VOCABULARIES[instance.kind]
    drawing = Drawing(
        {
            "title": " · ".join(filter(None, (name, _figures(instance, window)))),
            "radius": VERTEX_RADIUS,
            "margin": REGION_MARGIN,
            "period": layout.period,
        }
    )
    for vertex, place in layout.vertices.items():
        label = instance.names.id_of(vertex)
        title = f"{words.vertex.capitalize()} {label}"
        drawing.add_node(vertex_subject(vertex), label, place, title=title, vertex=label)
    if isinstance(instance, Hypergraph):
        _add_hyperedges(drawing, instance, layout)
    else:
        drawing.fields["notes"] = True
        for u, v in links_in(instance, window):
            drawing.add_edge(
                vertex_subject(u), vertex_subject(v), keys=[links_key(u), links_key(v)]
            )
    picture = drawing.to_json()
    picture["key"] = hashlib.sha256(msgspec.json.encode(picture)).hexdigest()[:16]
    return Stage(window, layout, picture)


def _add_hyperedges(drawing: Drawing, instance: Hypergraph, layout: Layout) -> None:
    words = VOCABULARIES[instance.kind]
    for edge, place in layout.hubs.items():
        subject, name = edge_subject(edge), instance.edge_names.id_of(edge)
        members = instance.vertices_of(edge)
        title = f"{words.edge.capitalize()} {name}, {count(len(members), words.vertex)}"
        outline = {"region": list(map(rounded, layout.regions[edge]))} if layout.regions else {}
        drawing.add_node(subject, name, place, title=title, look="edge untouched", **outline)
        if not outline:
            signs = (
                instance.signs_of(edge) if isinstance(instance, Formula) else [True] * len(members)
            )
            for vertex, sign in zip(members, signs, strict=True):
                if vertex in layout.vertices:
                    negation = {} if sign else {"label": "¬", "dashes": True}
                    keys = [literal_key(edge, vertex), subject]
                    drawing.add_edge(subject, vertex_subject(vertex), keys=keys, **negation)


def _figures(instance: Instance, window: Window) -> str:
    words = VOCABULARIES[instance.kind]
    parts = [count(instance.n, words.vertex), count(instance.edge_count, words.edge)]
    if len(window.vertices) < instance.n:
        parts[0] = f"Showing {len(window.vertices):,} of {parts[0]}"
    if isinstance(instance, Hypergraph):
        uneven = f"{instance.smallest_edge} to " if instance.smallest_edge < instance.k else ""
        parts.append(f"k = {uneven}{instance.k}")
    return " · ".join([*parts, f"d = {instance.d:,}"])
