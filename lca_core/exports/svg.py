"""Recorded shapes as SVG, in which text stays text, and as PNG."""

from collections.abc import Iterator
from html import escape
from itertools import count, groupby

import resvg_py

from lca_core.exports.painter import FONT_FILES, has_letters, width_of
from lca_core.exports.shapes import Box, Group, Path, Shape, Sheet, Stroke, Text
from lca_core.wording import printable

PNG_WIDTH = 1920
_FAMILY = "'Source Sans Pro', 'Source Sans 3', Calibri, Arial, sans-serif"
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def svg(sheet: Sheet) -> str:
    size = f'width="{sheet.width:g}" height="{sheet.height:g}"'
    lines = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
        f'viewBox="0 0 {sheet.width:g} {sheet.height:g}" font-family="{_FAMILY}" role="img">',
        f"<title>{markup(sheet.title)}</title>",
        *_elements(sheet.shapes, count()),
        "</svg>\n",
    )
    return "\n".join(lines)


def png(sheet: Sheet) -> bytes:
    """The machine's own fonts serve only for letters that ours lack."""
    fonts = list(FONT_FILES.values())
    return resvg_py.svg_to_bytes(svg(sheet), width=PNG_WIDTH, font_files=fonts)


def markup(text: str) -> str:
    """Any text as XML or HTML. XML cannot hold control characters, so they are spelled out."""
    return escape(printable(text))


def _elements(shapes: list[Shape], ids: Iterator[int]) -> list[str]:
    """Shapes that erase become a mask on all that came before them."""
    elements: list[str] = []
    for erases, run in groupby(shapes, lambda shape: shape.erases):
        own = [_element(shape, ids) for shape in run]
        if erases:
            name, everywhere = f"cut{next(ids)}", 'x="0" y="0" width="100%" height="100%"'
            mask = f'<mask id="{name}" maskUnits="userSpaceOnUse" {everywhere}>'
            kept = f'<rect {everywhere} fill="#ffffff"/>'
            elements = [mask, kept, *own, "</mask>", f'<g mask="url(#{name})">', *elements, "</g>"]
        else:
            elements += own
    return elements


def _element(shape: Shape, ids: Iterator[int]) -> str:
    common = f' opacity="{shape.opacity:.3g}"' if shape.opacity < 1 else ""
    if shape.matrix:
        common += f' transform="matrix({" ".join(f"{number:g}" for number in shape.matrix)})"'
    match shape:
        case Path():
            return f'<path d="{shape.data}"{_ink(shape.fill, shape.stroke, shape.erases)}{common}/>'
        case Text():
            ink = _ink(shape.fill, shape.halo) + (' paint-order="stroke"' if shape.halo else "")
            return f"<text {_setting(shape)}{ink}{common}>{markup(shape.text)}</text>"
        case Group():
            inside = "\n".join(_elements(shape.shapes, ids))
            return f"<g{common}><svg {_window(shape.box, shape.part)}>\n{inside}\n</svg></g>"


def _window(box: Box, part: Box) -> str:
    return (
        f'x="{box.x:g}" y="{box.y:g}" width="{box.width:g}" height="{box.height:g}" '
        f'viewBox="{part.x:g} {part.y:g} {part.width:g} {part.height:g}"'
    )


def _setting(text: Text) -> str:
    """A text states its length, so that it keeps its room where another typeface stands in."""
    setting = (
        f'x="{text.x:.1f}" y="{text.y:.1f}" font-size="{text.size:g}" font-weight="{text.weight}" '
        f'text-anchor="{_ANCHORS[text.align]}"'
    )
    width = text.size * width_of(text.text, text.weight)
    length = min(width, text.room or width)
    if length < width or (len(text.text) > 3 and has_letters(text.text)):
        setting += f' textLength="{length:.1f}" lengthAdjust="spacingAndGlyphs"'
    return setting + (' xml:space="preserve"' if "  " in text.text else "")


def _ink(fill: str | None, stroke: Stroke | None, erases: bool = False) -> str:
    ink = _paint("fill", fill, erases) if fill else ' fill="none"'
    return ink + (_paint("stroke", stroke.color, erases) + _line(stroke) if stroke else "")


def _paint(attribute: str, color: str, erases: bool) -> str:
    """Opacity goes into an attribute of its own, since few programs read eight digits."""
    paint = f' {attribute}="{"#000000" if erases else color[:7]}"'
    return paint + (f' {attribute}-opacity="{int(color[7:], 16) / 255:.3f}"' if color[7:] else "")


def _line(stroke: Stroke) -> str:
    line = f' stroke-width="{stroke.width:.2f}"'
    if stroke.cap != "butt":
        line += f' stroke-linecap="{stroke.cap}"'
    if stroke.join != "miter":
        line += f' stroke-linejoin="{stroke.join}"'
    if stroke.dash:
        line += f' stroke-dasharray="{" ".join(f"{length:.1f}" for length in stroke.dash)}"'
    return line
