"""A patch of a lattice that is too large to draw."""

import math
from collections.abc import Sequence

from lca_core.instances.base import Graph, Instance
from lca_core.instances.lattices import Cycle, Grid, Honeycomb, Tree
from lca_core.scenes.drawing import rounded, vertex_subject
from lca_core.scenes.layouts.geometry import ASPECT
from lca_core.scenes.layouts.layout import Layout
from lca_core.scenes.layouts.natural import displacement
from lca_core.scenes.layouts.window import IN_VIEW, Window
from lca_core.scenes.types import Sheet, Whole
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import plural


def sheet(instance: Instance, window: Window, layout: Layout) -> Sheet:
    """A patch of a lattice: it opens on what is near its center, and can be panned without end."""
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
