"""The main picture: an instance, or a window of it, before any query."""

import hashlib
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import msgspec

from lca_core.instances.base import Graph, Hypergraph, Instance, Point
from lca_core.instances.formulas import Formula
from lca_core.instances.lattices import Cycle, Grid, Honeycomb, Tree
from lca_core.scenes.drawing import (
    DrawingBuilder,
    edge_subject,
    link_key,
    links_key,
    literal_key,
    rounded,
    vertex_subject,
)
from lca_core.scenes.layouts import REGION_MARGIN, VERTEX_RADIUS, Layout
from lca_core.scenes.layouts.geometry import ASPECT, Points
from lca_core.scenes.layouts.graph import graph_layout, links_in
from lca_core.scenes.layouts.hypergraph import hypergraph_layout
from lca_core.scenes.layouts.natural import displacement
from lca_core.scenes.layouts.window import IN_VIEW, MOST_LINES, Window
from lca_core.scenes.panels.rows import Row
from lca_core.scenes.types import Drawing, EdgeOptions, NodeOptions, Sheet, Whole
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import count, plural, shorten

_MOST_INK = 8
_MOST_TANGLED_LINES = 300  # up to here, it is enough to fade what a step is not about


@dataclass(frozen=True)
class Stage:
    """The main picture, with the window that it shows and its layout."""

    window: Window
    layout: Layout
    picture: Drawing
    all_places: Points | None = field(default=None, compare=False)  # if only a sample is drawn

    @property
    def is_tangled(self) -> bool:
        """Whether a query cannot be followed in it, and needs a close-up."""
        picture = self.picture
        is_large = len(picture["edges"]) > _MOST_TANGLED_LINES
        return self.layout.is_crowd or "cloud" in picture or (is_large and "isDense" in picture)

    def places_beside(self, vertices: Iterable[int]) -> dict[int, Point]:
        """The places of those vertices that the sample of an overview leaves out."""
        places, drawn = self.all_places, self.layout.vertices
        return {} if places is None else {v: tuple(places[v]) for v in vertices if v not in drawn}


def lay_out(instance: Instance, window: Window) -> Layout:
    if isinstance(instance, Hypergraph):
        return hypergraph_layout(instance, window)
    assert isinstance(instance, Graph)
    return graph_layout(instance, window)


def build_stage(instance: Instance, window: Window, name: str = "") -> Stage:
    """Lay out a window of the instance, and draw it."""
    layout = lay_out(instance, window)
    drawing = DrawingBuilder(
        {"radius": VERTEX_RADIUS, "margin": REGION_MARGIN, "period": layout.period}
    )
    if layout.is_lattice and len(window.vertices) < instance.n:
        drawing.fields["sheet"] = _sheet(instance, window, layout)
    add_vertices(drawing, instance, layout)
    if isinstance(instance, Hypergraph) and layout.has_rows:
        drawing.fields["table"] = [_row(instance, e, layout).to_json() for e in window.edges]
    elif isinstance(instance, Hypergraph):
        _add_hyperedges(drawing, instance, layout)
    elif isinstance(instance, Graph):
        drawing.fields["hasCaptions"] = True
        for u, v in links_in(instance, window):
            add_link(drawing, u, v)
    if layout.is_crowd or (not layout.is_lattice and _ink(drawing) > _MOST_INK):
        drawing.fields["isDense"] = True
    is_whole = len(window.vertices) == instance.n  # the title of a patch has no room for the name
    return finish_stage(drawing, instance, window, layout, name if is_whole else "")


def _ink(drawing: DrawingBuilder) -> float:
    """The total length of the lines, divided by the number of nodes."""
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
    """Give a drawing its title, and a key by which the player knows it again."""
    picture = drawing.to_json()
    picture["title"] = " · ".join(filter(None, (shorten(name, 24), _figures(instance, window))))
    if len(drawing.edges) >= MOST_LINES:
        picture["title"] += f" · {MOST_LINES:,} lines drawn"
    picture["key"] = hashlib.sha256(msgspec.json.encode(picture)).hexdigest()[:16]
    return Stage(window, layout, picture)


def add_link(drawing: DrawingBuilder, one: int, other: int) -> None:
    keys = [link_key(one, other), links_key(one), links_key(other)]
    drawing.add_edge(vertex_subject(one), vertex_subject(other), keys=keys)


def add_hub(drawing: DrawingBuilder, instance: Hypergraph, edge: int, place: Point) -> None:
    words, name = VOCABULARIES[instance.kind], instance.shortened(instance.edge_name_of(edge))
    size = count(len(instance.vertices_of(edge)), words.vertex)
    title = f"{words.edge.capitalize()} {name}, {size}"
    drawing.add_node(edge_subject(edge), name, place, title=title, style="edge untouched")


def add_spoke(drawing: DrawingBuilder, edge: int, vertex: int, sign: bool = True) -> None:
    negation: EdgeOptions = {} if sign else {"label": "¬", "dashes": True}
    keys = [literal_key(edge, vertex), edge_subject(edge)]
    drawing.add_edge(edge_subject(edge), vertex_subject(vertex), **negation | {"keys": keys})


def _add_hyperedges(drawing: DrawingBuilder, instance: Hypergraph, layout: Layout) -> None:
    if layout.is_crowd:
        drawing.fields["isCrowd"] = True
    for edge, place in layout.hubs.items():
        add_hub(drawing, instance, edge, place)
        if layout.regions:
            drawing.nodes[-1]["region"] = list(map(rounded, layout.regions[edge]))
            continue
        members = instance.vertices_of(edge)
        signs: Sequence[bool] = [True] * len(members)
        if isinstance(instance, Formula) and not layout.is_crowd:  # which has no room for them
            signs = instance.signs_of(edge)
        for vertex, sign in zip(members, signs, strict=True):
            if vertex in layout.vertices and len(drawing.edges) < MOST_LINES:
                add_spoke(drawing, edge, vertex, sign)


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


def _sheet(instance: Instance, window: Window, layout: Layout) -> Sheet:
    """Describe a patch of a huge lattice. It opens on its center, and pans without end."""
    x, y = layout.vertices[window.vertices[0]]
    xs, ys = zip(*layout.vertices.values(), strict=True)
    share = IN_VIEW / len(xs)
    width = math.sqrt((max(xs) - min(xs)) * (max(ys) - min(ys)) * share * ASPECT)
    if isinstance(getattr(instance, "skeleton", instance), Cycle | Tree):  # it winds in one strip
        x, width = (min(xs) + max(xs)) / 2, max(xs) - min(xs)
    corners = ((x + side * width / 2, y + side * width / ASPECT / 2.2) for side in (-1, 1))
    return {
        "of": instance.fingerprint,
        "center": vertex_subject(window.vertices[0]),
        "home": [{"x": x, "y": y} for x, y in map(rounded, corners)],
        "whole": _whole(instance, window, layout),
    }


def _whole(instance: Instance, window: Window, layout: Layout) -> Whole:
    """The patch's own arrangement, continued to the lattice's ends."""
    lattice = getattr(instance, "skeleton", instance)
    assert isinstance(lattice, Graph)
    places = layout.hubs or layout.vertices  # of the lattice's nodes
    node, (x, y) = next(iter(places.items()))
    gap, nearest = min((math.dist((x, y), at), u) for u, at in places.items() if u != node)
    link = gap / math.hypot(*displacement(lattice, node, nearest) or (1,))
    xs, ys = zip(*places.values(), strict=True)
    cell = (link * math.sqrt(3) / 2, link * 1.5) if isinstance(lattice, Honeycomb) else (link, link)
    if isinstance(lattice, Grid):
        columns, rows = lattice.width, lattice.height
        row, column = divmod(node, columns)
    else:
        columns = round((max(xs) - min(xs)) / link) + 1
        rows, row, column = -(-lattice.n // columns), node // columns, round((x - min(xs)) / link)
    joins = "ends" if isinstance(lattice, Cycle) else "sides" if lattice.period else "nothing"
    if joins != "nothing":  # it has no border, so it is cut open as far from the patch as can be
        column, row = _centered(columns, x, xs, link), _centered(rows, y, ys, link)
    return {
        "x": x - (column + 0.5) * cell[0],
        "y": y - (row + 0.5) * cell[1],
        "width": columns * cell[0],
        "height": rows * cell[1],
        "end": {"x": x + (columns - column - 0.5) * cell[0], "y": y + (rows - row - 0.5) * cell[1]},
        "cell": {"x": cell[0], "y": cell[1]},
        "joins": joins,
        "vertices": float(instance.n),
        "noun": plural(VOCABULARIES[instance.kind].vertex),
    }


def _centered(count: int, at: float, drawn: Sequence[float], link: float) -> int:
    """Which of `count` places `at` has, if those that are drawn are the middle ones."""
    before, after = round((at - min(drawn)) / link), round((max(drawn) - at) / link)
    return before + (count - 1 - before - after) // 2
