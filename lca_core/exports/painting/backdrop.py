"""What lies below the nodes, as in the player's backdrop.js."""

import cmath
import re
from collections import defaultdict
from collections.abc import Iterator

from lca_core.exports.painting import elements
from lca_core.exports.painting.theme import SIZES
from lca_core.exports.painting.view import View
from lca_core.scenes.types import Outline, SceneEdge, Style

_RULE: Style = {"stroke": "rule"}
_LEVEL: Style = {"stroke": "accent", "width": 1.4, "dash": [5, 4]}
_TICK_WIDTH = 52
_NECK = 0.45  # of an outline's reach, along a tie
_SLANT = 38  # degrees, of the stripes that dash an outline


def tick_column(view: View) -> elements.Box:
    size = complex(_TICK_WIDTH, view.size.imag)
    return elements.Box(size / 2, size)


def axes(view: View) -> Iterator[str]:
    def rule(height: float, style: Style) -> str:
        y = 1j * view.project(0, height).imag
        return elements.lines([(_TICK_WIDTH + 4 + y, view.size.real - 10 + y)], style)

    for height, label in view.drawing.get("yTicks", ()):
        yield rule(height, _RULE)
        at = complex(_TICK_WIDTH, view.project(0, height).imag)
        yield elements.text(label, at, 12.5, "muted", "end")
    if "yTicks" in view.drawing and "level" in view.snapshot.step:
        yield rule(view.snapshot.step["level"], _LEVEL)
    for across, label, since in view.drawing.get("xTicks", ()):
        if since <= view.snapshot.index:
            x = view.project(across, 0).real
            yield elements.lines([(x + 26j, complex(x, view.size.imag - 10))], _RULE)
            yield elements.text(label, x + 14j, 12, "muted")


def outlines(view: View) -> Iterator[str]:
    """Those of one style merge where they touch, and show through those of another."""
    groups: dict[str, list[Outline]] = defaultdict(list)
    for outline in view.snapshot.film.get("outlines", ()) if view.is_stage else ():
        if name := view.snapshot.state.get(outline["id"]):
            groups[name].append(outline)
    for name, group in groups.items():
        yield from _outlined(view, group, view.snapshot.styles[name], name.replace(" ", "-"))


def _outlined(view: View, group: list[Outline], style: Style, key: str) -> Iterator[str]:
    """A line is a wide blob with a narrower one cut out of it."""
    hubs = (view.nodes[hub] for own in group for hub in own.get("regions", ()) if hub in view.nodes)
    ways = (way for own in group for pair in own["pairs"] for way in view.segments(*pair))
    shapes = [*map(list, ways), *filter(None, map(view.outline, hubs))]
    ties = [way for own in group for tie in own.get("ties", ()) for way in view.segments(*tie)]
    radius, weight = min(view.radius, view.roomy_radius), max(0.4, min(1, view.roomy_radius / 5))
    reach = max(1.5 * radius, radius + 3 * weight) * style.get("size", 1)

    def blob(rim: float, name: str) -> str:
        narrow = elements.blob(ties, _NECK * reach + rim, name)
        return elements.blob(shapes, reach + rim, name) + narrow

    page, paper = f'width="{view.size.real:g}" height="{view.size.imag:g}"', "#fff"
    if "dash" in style:
        paper, (on, off) = f"url(#{key}-dashes)", style["dash"]
        yield (
            f'<pattern id="{key}-dashes" width="{on + off:g}" height="99" '
            f'patternUnits="userSpaceOnUse" patternTransform="rotate({_SLANT})">'
            f'<rect width="{on:g}" height="99" fill="#fff"/></pattern>'
        )
    hole = re.sub(r"#\w{6}", "#000", blob(0, "ink"))
    yield (
        f'<mask id="{key}" maskUnits="userSpaceOnUse" x="0" y="0" {page}>'
        f'<rect {page} fill="{paper}"/>{hole}</mask>'
        f'<g mask="url(#{key})">{blob(weight * style["width"], style["stroke"])}</g>'
    )
    if fill := style.get("fill"):
        yield blob(0, fill)


def regions(view: View) -> Iterator[str]:
    margin, style = view.radius * view.drawing.get("margin", 1), view.snapshot.style
    for node in view.focused():
        if "region" in node:
            yield elements.region(view.outline(node), margin, {"stroke": "focus", "width": 11})
    for node in sorted(view.nodes.values(), key=lambda node: style(node).get("width", 0)):
        if any(view.shows(corner, view.size.imag / 2) for corner in view.outline(node)):
            yield elements.region(view.outline(node), margin, style(node))


def neighborhoods(view: View) -> Iterator[str]:
    """The vertex with its neighbors that the step is about, as a shape."""
    snapshot = view.snapshot
    rings = [name for name in snapshot.focus if name in view.rings]
    if len(rings) > (SIZES.most.neighborhoodShapes if len(rings) == len(snapshot.focus) else 1):
        return
    for ring in rings:
        center, *others = view.rings[ring]
        arms = [arm for other in others for arm in view.segments(center, other)]
        style = snapshot.styles[snapshot.state.get(ring) or "edge seen"]
        usual = 2 if view.names_stand_beside else 1.5
        is_hub = len(others) > SIZES.most.wideArms  # its arms would run together
        reach = view.radius * (0.55 if is_hub else usual)
        yield elements.blob(arms, reach + 2, style["stroke"])
        yield from (
            elements.blob(arms, reach, color) for color in ("surface", style["fill"] or "surface")
        )
    # An arm may pass under a vertex that is no part of it, which then gets a clearing.
    members = {name for ring in rings for name in view.rings[ring]}
    for name, node in view.nodes.items() if rings else ():
        if name not in members and view.shows(view.at(node)):
            yield elements.shape(view.at(node), 1.75 * view.radius, {"fill": "surface"})


def links(view: View, edges: list[SceneEdge]) -> Iterator[str]:
    """One path for each style, the faded and the thinnest first."""
    snapshot, radius = view.snapshot, view.radius
    paths: dict[tuple[bool, str, bool], list[elements.Segment]] = defaultdict(list)
    on_top = []
    for edge in snapshot.shown(edges):
        parts, name = view.segments(edge["from"], edge["to"]), snapshot.link_name(edge)
        if not any(view.shows(end, view.size.imag / 2) for part in parts for end in part):
            continue
        start, end = parts[0]
        if edge.get("arrows"):
            on_top.append(elements.arrow(start, end, radius + 1, snapshot.styles[name]))
            continue
        is_full = not view.is_faded(edge["from"]) and not view.is_faded(edge["to"])
        paths[is_full, name, bool(edge.get("dashes"))] += parts
        if edge.get("label") and radius >= 6 and is_full:
            at = 0.46 * start + 0.54 * end
            color = snapshot.styles[name]["stroke"] if name == "link untouched" else "ink"
            on_top.append(elements.shape(at, 0.5 * radius, {"fill": "surface"}))
            on_top.append(elements.text(edge["label"], at, 1.1 * radius, color, is_bold=True))
    pale = SIZES.opacity.fadedLink * min(
        1, max(0.2, SIZES.most.linksAtFullStrength / (len(edges) or 1))
    )
    for key in sorted(paths, key=lambda key: (key[0], snapshot.styles[key[1]].get("width", 0))):
        is_full, name, is_dashed = key
        style: Style = snapshot.styles[name] | ({"dash": [4, 2.5]} if is_dashed else {})
        path = elements.lines(paths[key], style, max(0.55, min(1, radius / 10)))
        yield elements.faded(
            path, 1 if is_full else pale * (1.5 if style.get("width", 0) > 2 else 1)
        )
    yield from on_top


def stubs(view: View) -> str:
    segments = []
    for node in (node for name, node in view.nodes.items() if view.is_open(name)):
        at, length = view.at(node), view.radius * (1.5 if view.snapshot.is_root(node) else 1.1) + 10
        segments += [(at, at - 1j * cmath.rect(length, turn)) for turn in view.snapshot.stubs(node)]
    return elements.lines(segments, {"stroke": "stub", "width": 1.3})
