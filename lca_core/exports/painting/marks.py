"""Brackets, gauges and the badge, as in the player's marks.js."""

import cmath
import math
from itertools import pairwise

from lca_core.exports.painting import elements
from lca_core.exports.painting.elements import Box
from lca_core.exports.painting.glyphs import Glyph
from lca_core.exports.painting.text import measure
from lca_core.exports.painting.theme import SIZES

_ARC_PARTS = 24


def brackets(box: Box) -> str:
    half = box.size / 2 + SIZES.brackets.gap * (1 + 1j)
    arm, segments = SIZES.brackets.arm * half.imag, []
    for across, down in ((-1, -1), (1, -1), (1, 1), (-1, 1)):
        corner = box.center + complex(across * half.real, down * half.imag)
        segments += [(corner - across * arm, corner + across), (corner, corner - 1j * down * arm)]
    return elements.lines(segments, {"stroke": "pointer", "width": SIZES.brackets.width})


def gauge(glyph: Glyph) -> str:
    view, name, sizes = glyph.view, glyph.node["id"], SIZES.gauge
    owner = f"e{name[1:]}" if glyph.ring_reach else name
    share = float(view.snapshot.state.get(f"{owner}#gauge") or 0)
    if not share or view.is_faded(name) or view.radius < sizes.smallestRadius:
        return ""
    if glyph.ring_reach:
        turns = (share * part / _ARC_PARTS - 0.25 for part in range(_ARC_PARTS + 1))
        points = (glyph.at + cmath.rect(glyph.ring_reach, math.tau * turn) for turn in turns)
        return elements.lines(pairwise(points), {"stroke": "amber", "width": 3.2})
    size = glyph.radius * complex(sizes.width, sizes.height)
    center = glyph.at + 1j * (sizes.below * glyph.radius + size.imag / 2)
    empty = (1 - share) * size.real
    return (
        elements.box(center, size, 1.5, {"fill": "surface"})
        + elements.box(center - empty / 2, size - empty, 1.5, {"fill": "amber"})
        + elements.box(center, size, 1.5, {"stroke": "amber-ink", "width": 1})
    )


def badge(text: str) -> tuple[Box, str]:
    size = SIZES.text.badge
    extent = complex(measure(text, size, is_bold=True) + size, 1.6 * size)
    box = Box(6 + 4j + extent / 2, extent)
    plate = elements.box(*box, 6, {"fill": "surface", "stroke": "ink", "width": 1.6})
    return box, plate + elements.text(text, box.center, size, is_bold=True)
