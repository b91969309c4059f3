"""Shapes and text as SVG elements. A point is a complex number of pixels, with y downward."""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lca_core.exports.painting.text import markup
from lca_core.exports.painting.theme import SIZES, color
from lca_core.scenes.types import Style

Segment = tuple[complex, complex]
# Corners, their distance in radii, and the angle of the first.
_POLYGONS = {"hexagon": (6, 0), "diamond": (4, 0), "pentagon": (5, -math.tau / 4)}


class Box(NamedTuple):
    center: complex
    size: complex

    def overlap(self, other: "Box") -> float:
        """The area that the two share."""
        (a, b), away = (self.size, other.size), self.center - other.center
        width = min(a.real, b.real, (a.real + b.real) / 2 - abs(away.real))
        height = min(a.imag, b.imag, (a.imag + b.imag) / 2 - abs(away.imag))
        return max(0, width) * max(0, height)

    def holding(self, other: "Box") -> "Box":
        """The other, moved as little as brings it inside; where it is too large, centered."""
        slack = (self.size - other.size) / 2
        slack = complex(max(0, slack.real), max(0, slack.imag))
        least, most, at = self.center - slack, self.center + slack, other.center
        x, y = min(most.real, at.real), min(most.imag, at.imag)
        return Box(complex(max(least.real, x), max(least.imag, y)), other.size)


def _pair(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


def _paint(attribute: str, name: str) -> str:
    digits, opacity = color(name)
    return f' {attribute}="#{digits}"' + (f' {attribute}-opacity="{opacity}"' * (opacity < 1))


def _ink(style: Style, weight: float = 1) -> str:
    """`weight` thins the outlines of small things."""
    ink = _paint("fill", fill) if (fill := style.get("fill")) else ' fill="none"'
    if style.get("stroke"):
        ink += _paint("stroke", style["stroke"])
        ink += f' stroke-width="{style.get("width", 1) * weight:.2f}"'
        if dashes := " ".join(f"{length * weight:.1f}" for length in style.get("dash", ())):
            ink += f' stroke-dasharray="{dashes}"'
    return ink


def box(center: complex, size: complex, corner: float, style: Style, weight: float = 1) -> str:
    start = center - size / 2
    return (
        f'<rect x="{start.real:.1f}" y="{start.imag:.1f}" width="{size.real:.1f}" '
        f'height="{size.imag:.1f}" rx="{corner:.1f}"{_ink(style, weight)}/>'
    )


def polygon(corners: Iterable[complex], style: Style, weight: float = 1) -> str:
    return f'<path d="M{"L".join(map(_pair, corners))}Z"{_ink(style, weight)}/>'


def shape(at: complex, radius: float, style: Style, half_width: float = 0) -> str:
    """`half_width` is that of a tile."""
    weight = max(0.45, min(1, radius / 11))
    match style.get("shape"):
        case "square":
            return box(at, 1.84 * radius * (1 + 1j), 0.22 * radius, style, weight)
        case "tile":
            tile = SIZES.inRadii.tile
            size = 2 * complex(half_width or tile.width * radius, tile.height * radius)
            backing = box(at, size, 0.45 * radius, {"fill": "surface"})  # washes are translucent
            return backing + box(at, size, 0.45 * radius, style, weight)
        case str(name) if name in _POLYGONS:
            (count, first), reach = _POLYGONS[name], getattr(SIZES.inRadii.reach, name)
            turns = (first + corner * math.tau / count for corner in range(count))
            return polygon((at + cmath.rect(reach * radius, turn) for turn in turns), style, weight)
    return f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="{radius:.1f}"{_ink(style, weight)}/>'


def region(corners: Sequence[complex], margin: float, style: Style) -> str:
    """A convex, clockwise outline, grown by `margin` with round corners."""
    sides = [(a, b) for a, b in zip(corners, [*corners[1:], corners[0]], strict=True) if a != b]
    if not sides:
        return shape(corners[0], margin, style | {"shape": "circle"})
    shifts = [-1j * margin * (b - a) / abs(b - a) for a, b in sides]
    path = f"M{_pair(sides[-1][1] + shifts[-1])}" + "".join(
        f"A{margin:.1f} {margin:.1f} 0 0 1 {_pair(a + shift)}L{_pair(b + shift)}"
        for (a, b), shift in zip(sides, shifts, strict=True)
    )
    return f'<path d="{path}Z"{_ink(style, max(0.5, min(1, margin / 12)))}/>'


def blob(outlines: Iterable[Sequence[complex]], reach: float, name: str) -> str:
    """All that lies within `reach` of some polygons or segments."""
    path = "".join(f"M{'L'.join(map(_pair, corners))}Z" for corners in outlines)
    ink = _ink({"fill": name, "stroke": name, "width": 2 * reach})
    return f'<path d="{path}" stroke-linecap="round" stroke-linejoin="round"{ink}/>' if path else ""


def lines(segments: Iterable[Segment], style: Style, weight: float = 1) -> str:
    path = "".join(f"M{_pair(start)}L{_pair(end)}" for start, end in segments)
    return f'<path d="{path}"{_ink(style | {"fill": None}, weight)}/>' if path else ""


def arrow(start: complex, end: complex, gap: float, style: Style) -> str:
    """`gap` is left open at both ends."""
    length = abs(end - start)
    if length <= 2 * gap:
        return ""
    way, head = (end - start) / length, min(9, length - 2 * gap + 2)
    tip = end - way * gap
    neck, aside = tip - way * head, 0.55j * head * way
    point = polygon((tip, neck + aside, neck - aside), {"fill": style["stroke"]})
    return lines([(start + way * gap, neck)], style) + point


def text(
    words: str,
    at: complex,
    size: float,
    name: str = "ink",
    anchor: str = "middle",
    is_bold: bool = False,
    is_outlined: bool = False,
) -> str:
    attributes = _paint("fill", name) + ' font-weight="bold"' * is_bold
    if is_outlined:
        attributes += _paint("stroke", "surface")
        attributes += ' stroke-width="3.5" stroke-linejoin="round" paint-order="stroke"'
    return f'<text {_place(at, size)} text-anchor="{anchor}"{attributes}>{markup(words)}</text>'


def sentence(lead: str, rest: str, at: complex, size: float) -> str:
    """One line that begins in bold."""
    return (
        f'<text {_place(at, size)} xml:space="preserve"{_paint("fill", "ink")}>'
        f'<tspan font-weight="bold">{markup(lead)}</tspan>'
        f"{markup(rest)}</text>"
    )


def _place(at: complex, size: float) -> str:
    return f'x="{at.real:.1f}" y="{at.imag + 0.36 * size:.1f}" font-size="{size:.1f}"'


def faded(elements: str, strength: float) -> str:
    return f'<g opacity="{strength:.2f}">{elements}</g>' if elements and strength < 1 else elements


def clipped(corner: complex, size: complex, elements: Iterable[str]) -> str:
    """A frame with coordinates of its own."""
    frame = f'x="{corner.real:g}" y="{corner.imag:g}" width="{size.real:g}" height="{size.imag:g}"'
    return "\n".join((f"<svg {frame}>", *filter(None, elements), "</svg>"))
