"""One drawing at one step, layer by layer as in the player's painter.js."""

from collections import Counter
from collections.abc import Iterator

from lca_core.exports.painting import backdrop as backdrop
from lca_core.exports.painting import elements, marks
from lca_core.exports.painting.elements import Box
from lca_core.exports.painting.glyphs import Glyph, dot
from lca_core.exports.painting.labels import FAINT, SACRED, SOLID, Label, Taken, paint_labels
from lca_core.exports.painting.minimap import map_box, paint_map
from lca_core.exports.painting.rows import Rows
from lca_core.exports.painting.snapshot import Snapshot, is_long_number
from lca_core.exports.painting.text import fitted
from lca_core.exports.painting.theme import SIZES
from lca_core.exports.painting.view import View
from lca_core.scenes.types import Drawing, SceneNode

_ROWS_SHARE = 0.58  # of a stage's width
_LONGEST_CAPTION = 220


def paint(drawing: Drawing, snapshot: Snapshot, size: complex) -> Iterator[str]:
    if "table" not in drawing:
        yield from paint_picture(View(drawing, snapshot, size))
        return
    left = round((1 - _ROWS_SHARE) * size.real) if "radius" in drawing else 0
    if left:
        beside = complex(left, size.imag)
        yield elements.clipped(0, beside, paint_picture(View(drawing, snapshot, beside)))
    room = size - left - (14 + 4j)
    yield elements.clipped(left + 8 + 4j, room, Rows(drawing, snapshot).paint(room))


def paint_picture(view: View) -> Iterator[str]:
    snapshot, panel = view.snapshot, view.snapshot.panel
    yield from backdrop.axes(view)
    yield from backdrop.outlines(view)
    yield from backdrop.regions(view)
    yield from backdrop.neighborhoods(view)
    yield from backdrop.links(view, view.drawing["edges"])
    if view.is_stage and panel and snapshot.step.get("mirror") and "table" not in view.drawing:
        yield from backdrop.links(view, panel["edges"])
    near = {name: n for name, n in view.nodes.items() if view.shows(view.at(n), 2 * view.radius)}
    yield from (dot(view, node) for name, node in near.items() if not view.is_open(name))
    glyphs = {name: Glyph(view, node) for name, node in near.items() if view.is_open(name)}
    centers = [view.rings[name][0] for name in snapshot.focus if name in view.rings]
    for name in (*snapshot.focus, *(centers if len(centers) > 1 else ())):
        if name in glyphs and "region" not in near[name]:
            yield glyphs[name].halo({"fill": "focus"}, 2 if view.rings else 1.62)
    yield backdrop.stubs(view)
    yield from (glyph.ring() for glyph in glyphs.values())
    for glyph in sorted(glyphs.values(), key=lambda glyph: glyph.node["id"] in view.leads):
        yield from glyph.body()
        if _is_ringed(view, glyph.node):
            yield glyph.halo({"stroke": "ink", "width": 2.4}, SIZES.inRadii.halo)
    taken: Taken = [(glyph.box, _worth(view, glyph)) for glyph in glyphs.values()]
    if not (view.is_reference or snapshot.film.get("still")):
        yield from map(marks.gauge, glyphs.values())
        if (sole := _sole_focus(view)) in glyphs and "region" not in near[sole]:
            yield marks.brackets(glyphs[sole].box)
        if view.is_stage and (moment := snapshot.step.get("badge")):
            room, badge = marks.badge(moment)
            taken.append((room, SACRED))
            yield badge
    if "yTicks" in view.drawing:
        taken.append((backdrop.tick_column(view), SACRED))
    for start, end, style in snapshot.step.get("arrows", ()):
        if len(parts := view.segments(start, end)) == 1:
            (a, b), gap = parts[0], view.radius_of(view.nodes[end]) + 1
            yield elements.arrow(a, b, gap, snapshot.styles[style])
            count = 1 + int(abs(b - a) / 10)
            taken += ((Box(a + (b - a) * i / count, 6 + 6j), SOLID) for i in range(count))
    if box := map_box(view, taken):
        yield from paint_map(view, box)
        taken.append((box, SACRED))
    degrees = Counter(edge[end] for edge in view.drawing["edges"] for end in ("from", "to"))
    labels = [
        label
        for name, glyph in glyphs.items()
        if view.shows(glyph.at)
        for label in _labels(view, glyph, degrees[name])
    ]
    yield from paint_labels(view, [*labels, *_link_tags(view)], taken)


def _link_tags(view: View) -> Iterator[Label]:
    tags = view.snapshot.step.get("tags", {})
    for edge in view.drawing["edges"]:
        if tag := tags.get(next(iter(edge.get("keys", ())), "")):
            for start, end in view.segments(edge["from"], edge["to"])[:1]:
                if view.shows(middle := (start + end) / 2):
                    yield Label(tag, "link", middle, 0, 0)


def _sole_focus(view: View) -> str:
    first, *others = view.snapshot.focus or [""]
    own = (node["id"] for node in view.focused() if node.get("subject", node["id"]) == first)
    return "" if any(other[0] == first[0] for other in others) else next(own, "")


def _is_ringed(view: View, node: SceneNode) -> bool:
    """Where rings have a meaning, or names stand beside, a dark label marks the vertex asked."""
    may_ring = not view.rings and (view.is_reference or not view.names_stand_beside)
    return may_ring and view.snapshot.is_root(node)


def _worth(view: View, glyph: Glyph) -> int:
    name = glyph.node["id"]
    if name in view.leads or (view.is_reference and glyph.text_size):
        return SACRED
    return SOLID if glyph.style.get("text") else FAINT


def _labels(view: View, glyph: Glyph, weight: int) -> Iterator[Label]:
    snapshot, node, name = view.snapshot, glyph.node, glyph.node["id"]
    is_ringed = _is_ringed(view, node)
    gap = max(glyph.ring_reach, glyph.box.size.real / 2 * (SIZES.inRadii.halo if is_ringed else 1))
    if snapshot.is_root(node) and not is_ringed:
        text = "asked" if glyph.name_size >= SIZES.text.readable else glyph.label
        yield Label(text, "asked", glyph.at, gap, weight)
    elif role := _role_of_name(view, glyph):
        yield Label(glyph.label, role, glyph.at, gap, weight)
    if tag := snapshot.step.get("tags", {}).get(name):
        text = fitted(tag, 0.8 * view.size.real, 14, is_bold=True)
        yield Label(text, "tag", glyph.at, 1.25 * gap, weight)
    caption = node.get("caption") or snapshot.state.get(f"{name}#caption")
    if view.fold and view.fold.hidden[name]:
        yield Label(f"+{view.fold.hidden[name]}", "caption", glyph.at, gap, weight)
    elif (
        caption
        and view.drawing.get("hasCaptions")
        and view.radius >= 10
        and glyph.style.get("text")
    ):
        yield Label(fitted(caption, _LONGEST_CAPTION, 12.5), "caption", glyph.at, gap, weight)


def _role_of_name(view: View, glyph: Glyph) -> str:
    """How its name is written beside a node, if at all."""
    name, color = glyph.node["id"], glyph.style.get("text")
    is_try = glyph.node.get("subject", name) != name and name not in view.snapshot.focus
    is_named = name in view.leads or glyph.node.get("subject") in view.leads
    if view.is_reference and (color or view.names_stand_beside):
        return "" if glyph.name_size else "listed"
    if is_named and not is_try and "root" in view.snapshot.film:
        return "named" if glyph.name_size < SIZES.text.readable else ""
    if glyph.name_size or is_long_number(glyph.label) or view.radius < SIZES.radius.smallestShape:
        return ""
    if view.names_stand_beside:
        is_lit = color and color != "muted" and not view.is_faded(name)
        return "playing" if name in view.in_play else "lit" if is_lit else "faint"
    if color and not glyph.figure:
        return "lit" if view.radius >= SIZES.text.smallest else ""
    has_room = view.roomy_radius > 1.4 * view.radius
    return ("lit" if color else "faint") if has_room else ""
