"""One step as a 16:9 slide: the stage, the side pane, the legend and the step's sentence."""

from collections.abc import Iterable, Iterator

from lca_core.views.drawing import Json
from lca_core.views.exports import shapes
from lca_core.views.exports.paint import paint
from lca_core.views.exports.paint_text import FAMILY, fitted, markup, measure, wrapped
from lca_core.views.exports.still import Still
from lca_core.views.exports.still_view import View

WIDTH, HEIGHT = 1280, 720
_GAP = 14
_HEADING = 34
_FOOTER = 88
_STAGE_SHARE = 0.61
_LEGEND_ROW = 26


def svg(scene: Json, step: int) -> bytes:
    still = Still(scene["film"], step)
    room = WIDTH - 2 * _GAP
    legend, legend_height = _legend(still, room)
    height = HEIGHT - _FOOTER - legend_height - 1.5 * _GAP
    corner = _GAP * (1 + 1j)
    width = round(room * _STAGE_SHARE) if still.panel else room
    parts = [*_pane(scene["stage"], still, corner, complex(width, height))]
    if still.panel:
        beside = width + _GAP
        parts += _pane(still.panel, still, corner + beside, complex(room - beside, height))
    parts.append(shapes.clipped(corner + 1j * (height + 7), room + 1j * legend_height, legend))
    parts += _sentence(still.step)
    title = f"{still.step['lead']} {still.step.get('text', '')}"
    return _document(complex(WIDTH, HEIGHT), title, parts).encode()


def figure(scene: Json, step: int, size: complex, title: str) -> str:
    """The stage and the legend alone, to stand inside a page."""
    still = Still(scene["film"], step)
    legend, height = _legend(still, size.real)
    parts = (
        shapes.clipped(0, size, paint(View(scene["stage"], still, size))),
        shapes.clipped(1j * size.imag, complex(size.real, height), legend),
    )
    return _document(size + 1j * height, title, parts)


def _document(size: complex, title: str, parts: Iterable[str]) -> str:
    width, height = f"{size.real:g}", f"{size.imag:g}"
    start = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{FAMILY}" role="img">'
    )
    paper = shapes.box(size / 2, size, 0, {"fill": "surface"})
    return "\n".join((start, f"<title>{markup(title)}</title>", paper, *parts, "</svg>\n"))


def _pane(drawing: Json, still: Still, corner: complex, size: complex) -> Iterator[str]:
    room, at = size.real - 28, corner + 14 + 20j
    if "radius" in drawing:
        top = _HEADING
        yield shapes.text(fitted(drawing["title"], room, 14), at, 14, "muted", "start")
    else:
        top = _HEADING + 18
        title = fitted(drawing["title"], room, 15, is_bold=True)
        yield shapes.text(title, at, 15, anchor="start", is_bold=True)
        subtitle = fitted(drawing.get("subtitle", ""), room, 13)
        yield shapes.text(subtitle, at + 20j, 13, "muted", "start")
    inner = size - complex(4, top + 4)
    yield shapes.clipped(corner + complex(2, top), inner, paint(View(drawing, still, inner)))
    yield shapes.box(corner + size / 2, size, 9, {"stroke": "border", "width": 1.2})


def _legend(still: Still, room: float) -> tuple[list[str], int]:
    """Its elements and its height."""
    parts, x, rows = [], 0.0, 0
    for name in still.film["legend"]:
        look = still.looks[name]
        words = " ".join(filter(None, (look.get("title"), look.get("mark"))))
        width = measure(words, 13) + 44
        if not rows or x + width > room:
            x, rows = 0, rows + 1
        at = complex(x + 16, (rows - 0.5) * _LEGEND_ROW)
        if "shape" in look:
            parts.append(shapes.shape(at, 8 * max(0.75, look.get("size", 1)), look))
        else:
            parts.append(shapes.lines([(at - 9, at + 9)], look))
        parts.append(shapes.text(words, at + 15, 13, "muted", "start"))
        x += width
    return parts, rows * _LEGEND_ROW


def _sentence(step: Json) -> Iterator[str]:
    """The type shrinks, so that the panes are the same size at every step."""
    for size, most in ((22, 2), (19, 3), (15, 4)):
        lines = list(wrapped(step["lead"], step.get("text", ""), WIDTH - 4 * _GAP, size))
        if len(lines) <= most:
            break
    else:
        lines[most - 1 :] = [(lines[most - 1][0], lines[most - 1][1] + "…")]
    for place, (lead, rest) in enumerate(lines):
        y = HEIGHT - _FOOTER / 2 - 3 + (place - (len(lines) - 1) / 2) * 1.35 * size
        yield shapes.sentence(lead, rest, complex(1.5 * _GAP, y), size)
