"""One drawing at one step, layer by layer as in assets/player/painter.js."""

from collections.abc import Iterator

from lca_core.views.drawing import Json
from lca_core.views.exports import paint_backdrop as backdrop
from lca_core.views.exports import shapes
from lca_core.views.exports.paint_text import fitted, measure
from lca_core.views.exports.still import is_long_number
from lca_core.views.exports.still_view import View

_SMALLEST_TEXT = 7
_CAPTION = 11.5
_TAG = 13


def paint(view: View) -> Iterator[str]:
    still, panel = view.still, view.still.panel
    yield from backdrop.axes(view)
    yield from backdrop.outlines(view)
    yield from backdrop.regions(view)
    yield from backdrop.links(view, view.drawing["edges"])
    if view.is_stage and panel and still.step.get("mirror"):
        yield from backdrop.links(view, panel["edges"])
    for node in view.focused():
        if "region" not in node:
            yield _halo(view, node, {"fill": "focus"}, 1.62)
    yield backdrop.stubs(view)
    nodes = [node for node in view.nodes.values() if view.shows(view.at(node), 2 * view.radius)]
    for node in nodes:
        yield from _node(view, node)
    for node in filter(still.is_root, nodes):
        yield _halo(view, node, {"stroke": "ink", "width": 2.4}, 1.42)
    for node in nodes:
        yield from _captions(view, node)
    for start, end, look in still.step.get("arrows", ()):
        if len(parts := view.segments(start, end)) == 1:
            yield shapes.arrow(*parts[0], view.radius + 1, still.looks[look])
    yield from _tags(view)


def _tile_width(view: View, node: Json) -> float:
    radius = view.radius
    needed = measure(view.still.label(node), 0.8 * radius, is_bold=True) / 2 + 0.35 * radius
    return max(1.3 * radius, min(needed, (1.6 if view.is_stage else 3.4) * radius))


def _halo(view: View, node: Json, look: Json, factor: float) -> str:
    shape = "tile" if view.still.look(node)["shape"] == "tile" else "circle"
    radius = max(view.radius * factor, view.radius + 4)
    half_width = _tile_width(view, node) + 0.8 * (radius - view.radius)
    return shapes.shape(view.at(node), radius, look | {"shape": shape}, half_width)


def _label_size(view: View, node: Json) -> float:
    """0 if the label does not fit inside."""
    radius, is_tile = view.radius, view.still.look(node)["shape"] == "tile"
    usual = radius * (0.8 if is_tile else 0.95)
    room = 2 * (_tile_width(view, node) if is_tile else radius) - 0.25 * radius
    if "region" in node:
        usual, room = 0.9 * radius, 4.6 * radius
    size = min(usual, room / (measure(view.still.label(node), 1, is_bold=True) or 1))
    return size if size >= max(0.85 * _SMALLEST_TEXT, 0.55 * usual) else 0


def _node(view: View, node: Json) -> Iterator[str]:
    look, at = view.still.look(node), view.at(node)
    if "region" not in node:
        half_width = _tile_width(view, node) if look.get("text") else 0
        yield shapes.shape(at, view.radius * look.get("size", 1), look, half_width)
    if look.get("text") and (size := _label_size(view, node)):
        yield shapes.text(view.still.label(node), at, size, look["text"], is_bold=True)


def _captions(view: View, node: Json) -> Iterator[str]:
    still, radius, at = view.still, view.radius, view.at(node)
    if radius < _SMALLEST_TEXT or not view.shows(at):
        return
    label, below = still.label(node), radius * (1.4 if still.is_root(node) else 1) + 9
    texts, color = [], "ink"
    if not still.look(node).get("text"):
        if view.roomy_radius > 1.45 * radius and not is_long_number(node["label"]):
            texts, color, below = [label], "muted", 0.5 * radius + 10
    else:
        if not _label_size(view, node) and not is_long_number(label):
            texts.append(label)
        note = node.get("note") or still.state.get(f"{node['id']}#note")
        if note and view.drawing.get("notes") and radius >= 10:
            texts.append(fitted(note, 220, _CAPTION))
    for line, text in enumerate(texts):
        spot = at + 1j * (14 * line + (0 if "region" in node else below))
        spot = _inside(view, spot, complex(measure(text, _CAPTION) + 6, _CAPTION))
        yield shapes.text(text, spot, _CAPTION, color, is_outlined=True)


def _tags(view: View) -> Iterator[str]:
    step = view.still.step
    tags = dict(step.get("tags", ()))
    for node in view.focused()[:1]:  # too small to hold its name, it is named beside
        label = view.still.label(node)
        if view.radius < _SMALLEST_TEXT or is_long_number(label):
            tags[node["id"]] = ": ".join(filter(None, (label, tags.get(node["id"]))))
    sources = {end: start for start, end, _ in step.get("arrows", ()) if start in view.nodes}
    for subject, text in tags.items():
        if subject in view.nodes and view.shows(at := view.at(view.nodes[subject])):
            source = view.at(view.nodes[sources.get(subject, subject)])
            yield _tag(view, fitted(text, view.size.real / 1.5, _TAG, is_bold=True), at, source)


def _tag(view: View, text: str, at: complex, source: complex) -> str:
    """A dark label beside a point: inside the pane, and not on the way from `source`."""
    size = complex(measure(text, _TAG, is_bold=True) + 0.9 * _TAG, 1.6 * _TAG)
    way = (source - at) / (abs(source - at) or 1)
    spots = []
    for side in (-1j, 1j, 1 + 0j, -1 + 0j):
        wanted = at + side * (1.45 * view.radius + (size.real if side.real else size.imag) / 2)
        spot = _inside(view, wanted, size)
        spots.append((abs(((spot - wanted) / side).real) > 3 or (way / side).real > 0.3, spot))
    _, center = min(spots, key=lambda spot: spot[0])
    plate = shapes.box(center, size, 5, {"fill": "ink"})
    return plate + shapes.text(text, center, _TAG, "surface", is_bold=True)


def _inside(view: View, center: complex, size: complex) -> complex:
    least, most = size / 2, view.size - size / 2
    x, y = min(most.real, center.real), min(most.imag, center.imag)
    return complex(max(least.real, x), max(least.imag, y))
