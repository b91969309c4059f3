"""Text beside nodes, as in the player's labels.js: what a step names first, the rest if it can."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

from lca_core.exports.painting import elements
from lca_core.exports.painting.elements import Box
from lca_core.exports.painting.text import measure
from lca_core.exports.painting.theme import SIZES
from lca_core.exports.painting.view import View

# What it costs to cover a pixel of a label or a lead, of a lit node, and of a faint one.
SACRED, SOLID, FAINT = 1000, 20, 1
_DETOURS = (0, 18, 40, 70, 110)
_DETOUR_COST = 90
_RIGHT, _LEFT, _BELOW, _ABOVE = 0, 4, 2, 6  # eighths of a turn
_ON = -1
_BESIDE = (_RIGHT, _LEFT, _BELOW, _ABOVE, 7, 1, 5, 3)

Taken = list[tuple[Box, int]]  # each with its cost


class _Role(NamedTuple):
    size: float
    color: str = "ink"
    plate: str = ""
    ways: tuple[int, ...] = _BESIDE
    is_needed: bool = False


_ROLES = {  # in the order of placing
    "asked": _Role(SIZES.text.asked, "surface", "ink", is_needed=True),
    "named": _Role(SIZES.text.named, "ink", "plate", is_needed=True),
    "tag": _Role(SIZES.text.tag, "surface", "ink", (_ABOVE, _BELOW, *_BESIDE), is_needed=True),
    "link": _Role(SIZES.text.link, "surface", "ink", (_ON, *_BESIDE), is_needed=True),
    "listed": _Role(SIZES.text.lit, is_needed=True),
    "playing": _Role(SIZES.text.playing),
    "caption": _Role(SIZES.text.caption, ways=(_BELOW, _ABOVE)),
    "lit": _Role(SIZES.text.lit),
    "faint": _Role(SIZES.text.faint, "muted"),
}


class Label(NamedTuple):
    text: str
    role: str
    at: complex  # the node's center
    gap: float  # the node's reach
    weight: int  # within a role, the heavier is placed first


def paint_labels(view: View, labels: list[Label], taken: Taken) -> Iterator[str]:
    taken, order, optional = list(taken), list(_ROLES), 0
    most = SIZES.most.optionalLabels.faded if view.fades else SIZES.most.optionalLabels.plain
    leaders, written = [], []
    for label in sorted(labels, key=lambda label: (order.index(label.role), -label.weight)):
        role = _ROLES[label.role]
        optional += not role.is_needed
        if not role.is_needed and optional > most:
            break
        box = _best_spot(view, label, taken, optional <= SIZES.most.labelsOverDots)
        if not box:
            continue
        taken.append((box, SACRED))
        nearest = box.holding(Box(label.at, 0)).center
        if (away := abs(nearest - label.at)) > label.gap + 8:
            leaders.append((nearest, label.at + (nearest - label.at) * label.gap / away))
        if has_plate := bool(role.plate):
            written.append(elements.box(*box, 5, {"fill": role.plate}))
        emphasis = {"is_bold": has_plate, "is_outlined": not has_plate}
        written.append(
            elements.text(label.text, box.center, role.size, role.color, "middle", **emphasis)
        )
    yield elements.lines(leaders, {"stroke": "ink", "width": 1.2, "dash": [2, 2]})
    yield from written


def _best_spot(view: View, label: Label, taken: Taken, insists: bool) -> Box | None:
    """Around the node, within the pane. A needed label may also stand off, at the end of a line."""
    role = _ROLES[label.role]
    padding = role.size * (0.4 + 1.4j if role.plate else 0.1 + 1.1j)
    size = measure(label.text, role.size, bool(role.plate)) + padding
    detours = _DETOURS if role.is_needed else _DETOURS[:1]
    vicinity = Box(label.at, 2 * size + 2 * (label.gap + 2 + detours[-1]) * (1 + 1j))
    near = [(box, cost) for box, cost in taken if box.overlap(vicinity)]
    best, least = None, math.inf
    for detour in detours:
        for way in (cmath.rect(eighths != _ON, eighths * math.tau / 8) for eighths in role.ways):
            aside = complex(round(way.real) * size.real, round(way.imag) * size.imag) / 2
            wanted = Box(label.at + way * (label.gap + 2 + detour) + aside, size)
            spot = view.area.holding(wanted)
            covered = [(area, cost) for box, cost in near if (area := spot.overlap(box))]
            is_rude = any(cost > FAINT or not insists for _, cost in covered)
            if not role.is_needed and (is_rude or spot != wanted):
                continue
            price = sum(area * cost for area, cost in covered) + _DETOUR_COST * detour
            if price < least:
                best, least = spot, price
        if least <= _DETOUR_COST * detour:
            break
    return best
