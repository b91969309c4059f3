"""A patch of a lattice that is too large to draw."""

import math

from lca_core.instances.base import Instance
from lca_core.instances.lattices import Cycle, Tree
from lca_core.scenes.drawing import rounded, vertex_subject
from lca_core.scenes.layouts.geometry import ASPECT
from lca_core.scenes.layouts.layout import Layout
from lca_core.scenes.layouts.window import IN_VIEW, Window
from lca_core.scenes.types import Sheet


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
    }
