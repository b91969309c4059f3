"""One step as a 16:9 slide: the stage, the side pane, the legend and the step's sentence."""

from collections.abc import Iterable, Iterator

from lca_core.exports.painting import elements
from lca_core.exports.painting.close_up import with_plain_stage
from lca_core.exports.painting.painter import paint, paint_picture
from lca_core.exports.painting.snapshot import Snapshot
from lca_core.exports.painting.text import FAMILY, fitted, markup, measure, wrapped
from lca_core.exports.painting.view import View
from lca_core.scenes.types import Drawing, Scene, Style

WIDTH, HEIGHT = 1280, 720
_GAP = 14
_HEADING = 34
_FOOTER = 88
_STAGE_SHARE = 0.61
_LEGEND_ROW = 26
_REMARK = 13
_LEADING = 1.3


def svg(scene: Scene, step: int) -> bytes:
    scene = with_plain_stage(scene, step)
    snapshot = Snapshot(scene["film"], step)
    room = WIDTH - 2 * _GAP
    legend, legend_height = _legend(snapshot, scene["stage"], room)
    height = HEIGHT - _FOOTER - legend_height - 1.5 * _GAP
    corner = _GAP * (1 + 1j)
    width = round(room * _STAGE_SHARE) if snapshot.panel else room
    parts = [*_pane(scene["stage"], snapshot, corner, complex(width, height))]
    if snapshot.panel:
        beside = width + _GAP
        parts += _pane(snapshot.panel, snapshot, corner + beside, complex(room - beside, height))
    parts.append(elements.clipped(corner + 1j * (height + 7), room + 1j * legend_height, legend))
    parts += _sentence(snapshot)
    title = f"{snapshot.step['lead']} {snapshot.step.get('text', '')}"
    return _document(complex(WIDTH, HEIGHT), title, parts).encode()


def figure(scene: Scene, step: int, size: complex, title: str) -> str:
    """All of the stage, and the legend, to stand inside a page."""
    snapshot = Snapshot(scene["film"], step)
    legend, height = _legend(snapshot, scene["stage"], size.real)
    parts = (
        elements.clipped(
            0, size, paint_picture(View(scene["stage"], snapshot, size, is_reference=True))
        ),
        elements.clipped(1j * size.imag, complex(size.real, height), legend),
    )
    return _document(size + 1j * height, title, parts)


def _document(size: complex, title: str, parts: Iterable[str]) -> str:
    width, height = f"{size.real:g}", f"{size.imag:g}"
    start = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{FAMILY}" role="img">'
    )
    paper = elements.box(size / 2, size, 0, {"fill": "surface"})
    return "\n".join((start, f"<title>{markup(title)}</title>", paper, *parts, "</svg>\n"))


def _pane(drawing: Drawing, snapshot: Snapshot, corner: complex, size: complex) -> Iterator[str]:
    room, at = size.real - 28, corner + 14 + 20j
    if "radius" in drawing:
        top = _HEADING
        yield elements.text(fitted(drawing["title"], room, 14), at, 14, "muted", "start")
    else:
        top = _HEADING + 18
        title = fitted(drawing["title"], room, 15, is_bold=True)
        yield elements.text(title, at, 15, anchor="start", is_bold=True)
        subtitle = fitted(drawing.get("subtitle", ""), room, 13)
        yield elements.text(subtitle, at + 20j, 13, "muted", "start")
    inner = size - complex(4, top + 4)
    yield elements.clipped(corner + complex(2, top), inner, paint(drawing, snapshot, inner))
    yield elements.box(corner + size / 2, size, 9, {"stroke": "border", "width": 1.2})


def _legend(snapshot: Snapshot, stage: Drawing, room: float) -> tuple[list[str], int]:
    """The elements for what is on screen, and a height that would do for any step."""
    styles, titles = (
        [snapshot.styles[name] for name in snapshot.film["legend"]],
        snapshot.titles_on(stage),
    )
    if snapshot.rings:  # there an edge is a ring
        ring: Style = {"shape": "circle", "mark": "", "size": 1.1}
        styles = [style | ring if style.get("shape") == "tile" else style for style in styles]
    parts = []
    for style, words, at in _entries(
        [style for style in styles if style.get("title") in titles], room
    ):
        if "shape" in style:
            parts.append(elements.shape(at, 8 * max(0.75, style.get("size", 1)), style))
        else:
            parts.append(elements.lines([(at - 9, at + 9)], style))
        parts.append(elements.text(words, at + 15, 13, "muted", "start"))
    return parts, len({at.imag for _, _, at in _entries(styles, room)}) * _LEGEND_ROW


def _entries(styles: list[Style], room: float) -> Iterator[tuple[Style, str, complex]]:
    x, row = 0.0, 0
    for style in styles:
        words = " ".join(filter(None, (style.get("title"), style.get("mark"))))
        width = measure(words, 13) + 44
        if x and x + width > room:
            x, row = 0, row + 1
        yield style, words, complex(x + 16, (row + 0.5) * _LEGEND_ROW)
        x += width


def _sentence(snapshot: Snapshot) -> Iterator[str]:
    """The type shrinks, so that the panes are the same size at every step."""
    step, remark = snapshot.step, snapshot.film.get("remark", {})
    is_due = (
        step is snapshot.film["steps"][-1] and remark.get("text") and not remark.get("isPending")
    )
    small = _lines("", remark["text"], _REMARK, 2) if is_due else []
    room = _FOOTER - 8 - len(small) * _LEADING * _REMARK
    for size in (22, 19, 15):
        most = int(room / (_LEADING * size))
        lines = _lines(step["lead"], step.get("text", ""), size, most + (size > 15))
        if len(lines) <= most:
            break
    y = HEIGHT - _FOOTER + (room - len(lines) * _LEADING * size) / 2
    for lead, rest in lines:
        yield elements.sentence(lead, rest, complex(1.5 * _GAP, y + _LEADING * size / 2), size)
        y += _LEADING * size
    for place, (_, words) in enumerate(small):
        at = complex(1.5 * _GAP, y + (place + 0.5) * _LEADING * _REMARK)
        color = "red" if remark.get("tone") == "bad" else "muted"
        yield elements.text(words.strip(), at, _REMARK, color, "start")


def _lines(lead: str, text: str, size: float, most: int) -> list[tuple[str, str]]:
    lines = list(wrapped(lead, text, WIDTH - 4 * _GAP, size))
    if len(lines) > most:
        lines[most - 1 :] = [(lines[most - 1][0], lines[most - 1][1] + "…")]
    return lines
