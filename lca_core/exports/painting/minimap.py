"""A small map of all of the stage, as in the player's minimap.js."""

from collections.abc import Iterator

from lca_core.exports.painting import elements
from lca_core.exports.painting.elements import Box
from lca_core.exports.painting.framing import extent
from lca_core.exports.painting.labels import Taken
from lca_core.exports.painting.theme import SIZES
from lca_core.exports.painting.view import View
from lca_core.scenes.types import Style

_MOST_LARGE_DOTS = 200


def map_box(view: View, taken: Taken) -> Box | None:
    """In the corner where it hides the least."""
    if not view.is_close_up or "sheet" in view.drawing:
        return None
    span = extent(view.drawing["nodes"]).size + 2 + 2j
    side = min(SIZES.minimap.longestSide, view.size.real / 4.2, view.size.imag / 3.4)
    span *= side / max(span.real, span.imag)
    size = complex(
        max(SIZES.minimap.shortestSide, span.real), max(SIZES.minimap.shortestSide, span.imag)
    )
    way = (view.size - size) / 2 - (8 + 4j)
    corners = (way, -way.conjugate(), way.conjugate(), -way)
    spots = (Box(view.size / 2 + corner, size) for corner in corners)
    return min(spots, key=lambda spot: sum(cost * spot.overlap(box) for box, cost in taken))


def paint_map(view: View, box: Box) -> Iterator[str]:
    snapshot, edges = view.snapshot, view.drawing["edges"]
    middle, span = extent(view.drawing["nodes"])

    def at(point: complex) -> complex:
        away, whole = point - middle, span + 2 + 2j
        x, y = away.real / whole.real * box.size.real, away.imag / whole.imag * box.size.imag
        return box.center + complex(x, y)

    places = {name: at(complex(node["x"], node["y"])) for name, node in view.nodes.items()}
    yield elements.box(*box, 5, {"fill": "surface", "stroke": "faint"})
    if len(edges) <= SIZES.minimap.mostLinks:
        links = ((places[edge["from"]], places[edge["to"]]) for edge in edges)
        yield elements.lines(links, {"stroke": "rule", "width": 0.8})
    for color, is_seen in (("faint", False), ("muted", True)):
        dots = ([place] for name, place in places.items() if (name in snapshot.state) == is_seen)
        yield elements.blob(dots, 0.8 if len(places) > _MOST_LARGE_DOTS else 1.4, color)
    if root := places.get(snapshot.film["root"]):
        yield elements.shape(root, 3, {"fill": "ink"})
    start, end = (box.holding(Box(at(view.unproject(p)), 0)).center for p in (0, view.size))
    style: Style = {"fill": "line-wash", "stroke": "accent", "width": 1.4}
    yield elements.box((start + end) / 2, end - start, 2, style)
