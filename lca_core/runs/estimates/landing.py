"""The stage on which samples land: the instance itself, or a rectangle that stands for it."""

import math
from collections.abc import Mapping
from hashlib import sha256

import msgspec

from lca_core.instances.base import Instance, Point
from lca_core.instances.lattices import Grid
from lca_core.scenes.drawing import DrawingBuilder, vertex_subject
from lca_core.scenes.layouts.window import choose_window, is_drawn_whole
from lca_core.scenes.stage import build_stage
from lca_core.scenes.types import Drawing, Style
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import count

_WIDTH, _HEIGHT = 90, 50
_RADIUS = 0.56
UNSEEN = "unseen"
STYLES: dict[str, Style] = {
    UNSEEN: {"title": "", "shape": "circle", "size": 0},
    "expanse": {
        "title": "never asked",
        "shape": "tile",
        "fill": "faint-wash",
        "stroke": "stub",
        "width": 1.2,
    },
}


def landing_stage(instance: Instance, since: Mapping[int, int]) -> Drawing:
    """`since` has the step at which each vertex is first asked."""
    if is_drawn_whole(instance):
        return build_stage(instance, choose_window(instance, None)).picture
    noun = VOCABULARIES[instance.kind].vertex
    everything = count(instance.n, noun)
    order = "row by row" if isinstance(instance, Grid) else "in rows, by id"
    drawing = DrawingBuilder({"title": f"All {everything}, {order}", "radius": _RADIUS})
    corners = [(0, 0), (_WIDTH, 0), (_WIDTH, _HEIGHT), (0, _HEIGHT)]
    middle = (_WIDTH / 2, _HEIGHT / 2)
    drawing.add_node("all", "", middle, title=everything, style="expanse", region=corners)
    for number, corner in enumerate(corners):  # the camera frames nodes
        drawing.add_node(f"corner{number}", "", corner, subject="all", style=UNSEEN)
    for vertex, step in since.items():
        drawing.add_node(
            vertex_subject(vertex),
            "",
            _place(instance, vertex),
            title=f"{noun.capitalize()} {instance.short_name_of(vertex)}",
            vertex=instance.names.id_of(vertex),
            style=UNSEEN,
            since=step,
        )
    picture = drawing.to_json()
    picture["key"] = sha256(msgspec.json.encode(picture)).hexdigest()[:16]
    return picture


def _place(instance: Instance, vertex: int) -> Point:
    n = instance.n
    columns = instance.width if isinstance(instance, Grid) else math.isqrt(n)
    row, column = divmod(vertex, columns)
    return _WIDTH * (column + 0.5) / columns, _HEIGHT * (row + 0.5) / -(-n // columns)
