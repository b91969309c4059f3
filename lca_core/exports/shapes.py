"""What the player's painter painted, as `assets/export/recording.js` writes it down.

Lengths are pixels, with y downward. Colors are `#rrggbb`, or `#rrggbbaa` if they are translucent.
"""

from typing import Literal

from msgspec import Struct


class Box(Struct):
    x: float
    y: float
    width: float
    height: float


class Stroke(Struct):
    color: str
    width: float
    cap: str
    join: str
    dash: list[float]


class _Shape(Struct, tag_field="kind", tag=str.lower, kw_only=True):
    opacity: float
    erases: bool  # it cuts itself out of the shapes before it in its group
    matrix: list[float] | None = None  # as in SVG


class Path(_Shape):
    data: str  # as in SVG
    fill: str | None = None
    stroke: Stroke | None = None


class Text(_Shape):
    text: str
    x: float
    y: float  # of the baseline
    align: Literal["left", "center", "right"]
    size: float
    weight: int
    fill: str
    halo: Stroke | None = None  # a stroke below the letters
    room: float | None = None  # a wider text is narrowed to this


class Group(_Shape):
    """Shapes with coordinates of their own. `part` of them is scaled to fill `box`."""

    shapes: list["Shape"]
    part: Box
    box: Box


Shape = Path | Text | Group


class Sheet(Struct):
    title: str  # what a screen reader says of it
    width: float
    height: float
    shapes: list[Shape]
