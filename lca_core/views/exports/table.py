"""The one table that names the exports. Each is imported when first wanted."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from lca_core.errors import InputError
from lca_core.traces.trace import Trace
from lca_core.views.drawing import Json
from lca_core.wording import listing, quote


@dataclass(frozen=True)
class Export:
    title: str
    use: str
    ending: str
    make: Callable[[Trace, Json, int], bytes]  # of a trace, its scene and a step


def _page(trace: Trace, scene: Json, step: int) -> bytes:
    from lca_core.views.debugging import debug_data
    from lca_core.views.exports.html import page

    return page(scene["stage"], scene["film"] | {"debug": debug_data(trace)})


def _svg(trace: Trace, scene: Json, step: int) -> bytes:
    from lca_core.views.exports.svg import svg

    return svg(scene, step)


def _png(trace: Trace, scene: Json, step: int) -> bytes:
    from lca_core.views.exports.png import png

    return png(scene, step)


def _tikz(trace: Trace, scene: Json, step: int) -> bytes:
    from lca_core.views.exports.tikz import tikz

    return tikz(scene, step)


def _worksheet(trace: Trace, scene: Json, step: int) -> bytes:
    from lca_core.views.exports.worksheet import worksheet

    return worksheet(trace, scene)


EXPORTS = {
    "page": Export("Web page", "The whole player in one file that works offline", ".html", _page),
    "svg": Export("SVG", "This step, for slides", ".svg", _svg),
    "png": Export("PNG", "The same as pixels", ".png", _png),
    "tikz": Export("TikZ", "The tree at this step, for LaTeX", ".tex", _tikz),
    "worksheet": Export(
        "Worksheet", "To run this query by hand, with its key", ".worksheet.html", _worksheet
    ),
    "trace": Export("Trace", "The record of this query", ".json", lambda t, *_: t.to_json()),
}
_OTHER_ENDINGS = {".htm": "page", ".tikz": "tikz"}


def export_for(path: Path) -> Export:
    name = path.name.lower()
    if name.endswith("worksheet.html"):
        return EXPORTS["worksheet"]
    by_ending = {export.ending: export for export in EXPORTS.values()}
    by_ending |= {ending: EXPORTS[key] for ending, key in _OTHER_ENDINGS.items()}
    if Path(name).suffix not in by_ending:
        endings = listing((export.ending for export in EXPORTS.values()), last="or")
        raise InputError(f"{quote(path)} must end in {endings}, which says what to make.")
    return by_ending[Path(name).suffix]
