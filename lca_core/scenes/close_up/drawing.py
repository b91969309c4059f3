"""Draws a close-up."""

import math
from collections.abc import Iterator

from lca_core.instances.base import Graph, Hypergraph, Instance, Point
from lca_core.instances.formulas import Formula
from lca_core.scenes.close_up.folding import Folding
from lca_core.scenes.drawing import (
    DrawingBuilder,
    index_in,
    is_vertex,
    rounded,
)
from lca_core.scenes.layouts.layout import VERTEX_RADIUS, Layout
from lca_core.scenes.layouts.rings import ring_layout, seats
from lca_core.scenes.layouts.window import MOST_LINES
from lca_core.scenes.stage import add_hub, add_link, add_spoke, add_vertices
from lca_core.scenes.types import Drawing, Fold, Pair
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import count

_ROOM = 0.8  # the radius that a node keeps free
_MOST_UNFADED = 110
_FOLD_RADII = 0.75, 1.3
_MOST_CROSSING = 36  # links beside those that lead outward; more would be a mesh


def close_up_drawing(folding: Folding, instance: Instance) -> Drawing:
    folded = {node for members in folding.folds.values() for node in members}
    parents = {node: parent for node, parent in folding.parents.items() if node not in folded}
    parents |= {f"+{holder}": holder for holder in folding.folds}
    reaches = {f"+{holder}": _fold_radius(len(own)) for holder, own in folding.folds.items()}
    radii = {node: max(_ROOM, reaches.get(node, 0) + 0.15) for node in (folding.root, *parents)}
    rings = ring_layout(folding.root, parents, radii)

    places, folds = rings.places, list[Fold]()
    for holder, members in folding.folds.items():
        (x, y), reach = rounded(places.pop(f"+{holder}")), reaches[f"+{holder}"]
        places |= {node: (x + dx, y + dy) for node, (dx, dy) in _seated(members, reach)}
        folds.append(Fold(holder=holder, members=members, x=x, y=y, radius=reach))

    drawing = DrawingBuilder(
        {
            "radius": VERTEX_RADIUS,
            "folds": folds,
            "orbits": _orbits(instance, rings.sizes) if folding.is_connected else [],
            "edgeNoun": VOCABULARIES[instance.kind].edge,
            "hasCaptions": isinstance(instance, Graph),
            "isDense": len(parents) > _MOST_UNFADED,
        }
    )
    vertices = {index_in(node): at for node, at in places.items() if is_vertex(node)}
    add_vertices(drawing, instance, Layout(vertices))
    for node, place in places.items():
        if isinstance(instance, Hypergraph) and not is_vertex(node):
            add_hub(drawing, instance, index_in(node), place)
    links, always = _by_importance(folding, folded)
    for number, (start, end) in enumerate(links[:MOST_LINES]):
        _add_line(drawing, instance, index_in(start), index_in(end))
        if number >= always:
            drawing.edges[-1]["isQuiet"] = True
    return drawing.to_json()


def _orbits(instance: Instance, sizes: list[Point]) -> list[tuple[float, float, str]]:
    """In a hypergraph, every other ring holds edges, and a hop leads across one."""
    own = sizes[1::2] if isinstance(instance, Hypergraph) else sizes
    return [
        (round(width, 3), round(height, 3), count(hops, "hop"))
        for hops, (width, height) in enumerate(own, 1)
    ]


def _by_importance(folding: Folding, folded: set[str]) -> tuple[list[Pair], int]:
    """The links, and how many are always drawn: those that lead outward, and others if few."""
    outward, working, crossing, idle = [], [], [], []
    for one, other in folding.links:
        if one in folded or other in folded:
            idle.append((one, other))
        elif one == folding.parents.get(other) or other == folding.parents.get(one):
            outward.append((one, other))
        elif one in folding.working and other in folding.working:
            working.append((one, other))
        else:
            crossing.append((one, other))
    totals = (0, len(working), len(working) + len(crossing))
    always = len(outward) + max(total for total in totals if total <= _MOST_CROSSING)
    return [*outward, *working, *crossing, *idle], always


def _add_line(drawing: DrawingBuilder, instance: Instance, start: int, end: int) -> None:
    if isinstance(instance, Formula):
        sign = instance.signs_of(start)[instance.vertices_of(start).index(end)]
        add_spoke(drawing, start, end, sign)
    elif isinstance(instance, Hypergraph):
        add_spoke(drawing, start, end)
    else:
        add_link(drawing, start, end)


def _seated(members: list[str], radius: float) -> Iterator[tuple[str, Point]]:
    """Edges sit above and vertices below, since one sentence often names one of each."""
    edges = [node for node in members if not is_vertex(node)]
    vertices = list(filter(is_vertex, members))
    for own, arc in ((edges, (0.58, 0.92)), (vertices, (0.08, 0.42))):
        places = seats(len(own), 0.86 * radius, arc if edges and vertices else (0, 1))
        yield from zip(own, places, strict=True)


def _fold_radius(members: int) -> float:
    least, most = _FOLD_RADII
    return round(min(most, least + 0.12 * math.log2(max(1, members / 8))), 3)
