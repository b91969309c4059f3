"""The main picture: an instance, or a window of it, before any query."""

import hashlib
import math
from dataclasses import dataclass

import msgspec

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula
from lca_core.scenes.drawing import (
    DrawingBuilder,
    edge_subject,
    link_key,
    links_key,
    literal_key,
    rounded,
    vertex_subject,
)
from lca_core.scenes.layouts.graph import graph_layout, links_in
from lca_core.scenes.layouts.hypergraph import hypergraph_layout
from lca_core.scenes.layouts.layout import REGION_MARGIN, VERTEX_RADIUS, Layout
from lca_core.scenes.layouts.window import MOST_LINES, Window
from lca_core.scenes.panels.rows import Row
from lca_core.scenes.sheet import sheet
from lca_core.scenes.types import Drawing, EdgeOptions, NodeOptions
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import count, shorten

_MOST_INK = 8


@dataclass(frozen=True)
class Stage:
    window: Window
    layout: Layout
    picture: Drawing


def lay_out(instance: Instance, window: Window) -> Layout:
    if isinstance(instance, Hypergraph):
        return hypergraph_layout(instance, window)
    assert isinstance(instance, Graph)
    return graph_layout(instance, window)


def build_stage(instance: Instance, window: Window, name: str = "") -> Stage:
    layout = lay_out(instance, window)
    drawing = DrawingBuilder(
        {"radius": VERTEX_RADIUS, "margin": REGION_MARGIN, "period": layout.period}
    )
    if layout.is_lattice and len(window.vertices) < instance.n:
        drawing.fields["sheet"] = sheet(instance, window, layout)
    add_vertices(drawing, instance, layout)
    if isinstance(instance, Hypergraph) and layout.has_rows:
        drawing.fields["table"] = [_row(instance, e, layout).to_json() for e in window.edges]
    elif isinstance(instance, Hypergraph):
        _add_hyperedges(drawing, instance, layout)
    elif isinstance(instance, Graph):
        drawing.fields["hasCaptions"] = True
        for u, v in links_in(instance, window):
            keys = [link_key(u, v), links_key(u), links_key(v)]
            drawing.add_edge(vertex_subject(u), vertex_subject(v), keys=keys)
    if not layout.is_lattice and _ink(drawing) > _MOST_INK:
        drawing.fields["isDense"] = True
    is_whole = len(window.vertices) == instance.n  # the title of a patch has no room for the name
    return finish_stage(drawing, instance, window, layout, name if is_whole else "")


def _ink(drawing: DrawingBuilder) -> float:
    """The length of all lines, for each node."""
    places = {node["id"]: (node["x"], node["y"]) for node in drawing.nodes}
    lengths = (math.dist(places[edge["from"]], places[edge["to"]]) for edge in drawing.edges)
    return sum(lengths) / max(1, len(places))


def add_vertices(drawing: DrawingBuilder, instance: Instance, layout: Layout) -> None:
    noun = VOCABULARIES[instance.kind].vertex.capitalize()
    for vertex, place in layout.vertices.items():
        own, name = instance.names.id_of(vertex), instance.name_of(vertex)
        fields: NodeOptions = {"title": f"{noun} {instance.shortened(own, 80)}", "vertex": own}
        fields |= {"name": instance.shortened(name, 120)} if name != own else {}
        drawing.add_node(vertex_subject(vertex), instance.shortened(name), place, **fields)


def _row(instance: Hypergraph, edge: int, layout: Layout) -> Row:
    members = instance.vertices_of(edge)
    drawn = [place for place, vertex in enumerate(members) if vertex in layout.vertices]
    signs = instance.signs_of(edge) if isinstance(instance, Formula) else ()
    return Row(
        edge_subject(edge),
        instance.shortened(instance.edge_name_of(edge)),
        {members[place]: "" for place in drawn},  # their nodes have the names
        [signs[place] for place in drawn if signs],
    )


def finish_stage(
    drawing: DrawingBuilder, instance: Instance, window: Window, layout: Layout, name: str
) -> Stage:
    picture = drawing.to_json()
    picture["title"] = " · ".join(filter(None, (shorten(name, 24), _figures(instance, window))))
    if len(drawing.edges) >= MOST_LINES:
        picture["title"] += f" · {MOST_LINES:,} lines drawn"
    picture["key"] = hashlib.sha256(msgspec.json.encode(picture)).hexdigest()[:16]
    return Stage(window, layout, picture)


def _add_hyperedges(drawing: DrawingBuilder, instance: Hypergraph, layout: Layout) -> None:
    words = VOCABULARIES[instance.kind]
    for edge, place in layout.hubs.items():
        subject, name = edge_subject(edge), instance.shortened(instance.edge_name_of(edge))
        members = instance.vertices_of(edge)
        title = f"{words.edge.capitalize()} {name}, {count(len(members), words.vertex)}"
        outline: NodeOptions = (
            {"region": list(map(rounded, layout.regions[edge]))} if layout.regions else {}
        )
        drawing.add_node(
            subject, name, place, **outline | {"title": title, "style": "edge untouched"}
        )
        if not outline:
            signs = (
                instance.signs_of(edge) if isinstance(instance, Formula) else [True] * len(members)
            )
            for vertex, sign in zip(members, signs, strict=True):
                if vertex in layout.vertices and len(drawing.edges) < MOST_LINES:
                    negation: EdgeOptions = {} if sign else {"label": "¬", "dashes": True}
                    keys = [literal_key(edge, vertex), subject]
                    drawing.add_edge(subject, vertex_subject(vertex), **negation | {"keys": keys})


def _figures(instance: Instance, window: Window) -> str:
    words = VOCABULARIES[instance.kind]
    parts = [count(instance.n, words.vertex), count(instance.edge_count, words.edge)]
    if len(window.vertices) < instance.n:
        if instance.edge_count >= 10**8:  # two such numbers do not fit
            del parts[1]
        parts[0] = f"{len(window.vertices):,} of {parts[0]}"
    if isinstance(instance, Hypergraph):
        uneven = f"{instance.smallest_edge} to " if instance.smallest_edge < instance.k else ""
        parts.append(f"k = {uneven}{instance.k}")
    return " · ".join(parts)
