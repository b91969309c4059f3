"""Text beside nodes, as in assets/player/labels.js: what a step names first, the rest if it can."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

from lca_core.views.exports import shapes
from lca_core.views.exports.paint_text import measure
from lca_core.views.exports.shapes import Box
from lca_core.views.exports.still_view import View

# What it costs to cover a pixel of a label or a lead, of a lit node, and of a faint one.
SACRED, SOLID, FAINT = 1000, 20, 1
_MOST_OPTIONAL = {False: 110, True: 45}  # by whether the picture fades
_MOST_INSISTENT = 8  # so many of the optional ones may cover a faint dot
_DETOURS = (0, 18, 40, 70, 110)
_DETOUR_COST = 90
_RIGHT, _LEFT, _BELOW, _ABOVE = 0, 4, 2, 6  # eighths of a turn
_BESIDE = (_RIGHT, _LEFT, _BELOW, _ABOVE, 7, 1, 5, 3)

Taken = list[tuple[Box, int]]  # each with its cost


class _Style(NamedTuple):
    size: float
    color: str = "ink"
    plate: str = ""
    ways: tuple[int, ...] = _BESIDE
    is_needed: bool = False


_STYLES = {  # in the order of placing
    "asked": _Style(14.5, "surface", "ink", is_needed=True),
    "named": _Style(14.5, "ink", "plate", is_needed=True),
    "tag": _Style(14, "surface", "ink", (_ABOVE, _BELOW, *_BESIDE), is_needed=True),
    "listed": _Style(13, is_needed=True),
    "playing": _Style(13.5),
    "note": _Style(12.5, ways=(_BELOW, _ABOVE)),
    "lit": _Style(13),
    "faint": _Style(12, "muted"),
}


class Label(NamedTuple):
    text: str
    style: str
    at: complex  # the node's center
    gap: float  # the node's reach
    weight: int  # within a style, the heavier is placed first


def paint_labels(view: View, labels: list[Label], taken: Taken) -> Iterator[str]:
    taken, order, optional = list(taken), list(_STYLES), 0
    leaders, written = [], []
    for label in sorted(labels, key=lambda label: (order.index(label.style), -label.weight)):
        style = _STYLES[label.style]
        optional += not style.is_needed
        if not style.is_needed and optional > _MOST_OPTIONAL[view.fades]:
            break
        box = _best_spot(view, label, taken, optional <= _MOST_INSISTENT)
        if not box:
            continue
        taken.append((box, SACRED))
        nearest = box.holding(Box(label.at, 0)).center
        if (away := abs(nearest - label.at)) > label.gap + 8:
            leaders.append((nearest, label.at + (nearest - label.at) * label.gap / away))
        if has_plate := bool(style.plate):
            written.append(shapes.box(*box, 5, {"fill": style.plate}))
        emphasis = {"is_bold": has_plate, "is_outlined": not has_plate}
        written.append(
            shapes.text(label.text, box.center, style.size, style.color, "middle", **emphasis)
        )
    yield shapes.lines(leaders, {"stroke": "ink", "width": 1.2, "dash": [2, 2]})
    yield from written


def _best_spot(view: View, label: Label, taken: Taken, insists: bool) -> Box | None:
    """Around the node, within the pane. A needed label may also stand off, at the end of a line."""
    style = _STYLES[label.style]
    padding = style.size * (0.4 + 1.4j if style.plate else 0.1 + 1.1j)
    size = measure(label.text, style.size, bool(style.plate)) + padding
    detours = _DETOURS if style.is_needed else _DETOURS[:1]
    vicinity = Box(label.at, 2 * size + 2 * (label.gap + 2 + detours[-1]) * (1 + 1j))
    near = [(box, cost) for box, cost in taken if box.overlap(vicinity)]
    best, least = None, math.inf
    for detour in detours:
        for way in (cmath.rect(1, eighths * math.tau / 8) for eighths in style.ways):
            aside = complex(round(way.real) * size.real, round(way.imag) * size.imag) / 2
            wanted = Box(label.at + way * (label.gap + 2 + detour) + aside, size)
            spot = view.area.holding(wanted)
            covered = [(area, cost) for box, cost in near if (area := spot.overlap(box))]
            is_rude = any(cost > FAINT or not insists for _, cost in covered)
            if not style.is_needed and (is_rude or spot != wanted):
                continue
            price = sum(area * cost for area, cost in covered) + _DETOUR_COST * detour
            if price < least:
                best, least = spot, price
        if least <= _DETOUR_COST * detour:
            break
    return best
