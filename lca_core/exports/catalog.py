"""The one table that names the exports. Each is imported when first wanted."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.scenes.types import Scene
from lca_core.traces.trace import Trace
from lca_core.wording import listing, quote


class _Material(NamedTuple):
    recorded: Trace | None  # a whole picture has none
    scene: Scene
    step: int
    instance: Instance | None

    @property
    def trace(self) -> Trace:
        if self.recorded is None:
            raise InputError("This export needs a query. Click a vertex first.")
        return self.recorded


@dataclass(frozen=True)
class Export:
    title: str
    use: str
    ending: str
    _build: Callable[[_Material], bytes]

    def make(
        self, trace: Trace | None, scene: Scene, step: int, instance: Instance | None = None
    ) -> bytes:
        return self._build(_Material(trace, scene, step, instance))


def _page(given: _Material) -> bytes:
    from lca_core.exports.html import page
    from lca_core.scenes.debugging import debug_data

    return page(
        given.scene["stage"],
        given.scene["film"]
        | {"debug": debug_data(given.trace, given.scene["film"], given.instance)},
    )


def _svg(given: _Material) -> bytes:
    from lca_core.exports.svg import svg

    return svg(given.scene, given.step)


def _png(given: _Material) -> bytes:
    from lca_core.exports.png import png

    return png(given.scene, given.step)


def _tikz(given: _Material) -> bytes:
    from lca_core.exports.tikz.picture import tikz

    return tikz(given.scene, given.step)


def _worksheet(given: _Material) -> bytes:
    from lca_core.exports.worksheet.sheet import worksheet

    return worksheet(given.trace, given.scene, given.instance)


EXPORTS = {
    "page": Export("Web page", "The whole player in one file that works offline", ".html", _page),
    "svg": Export("SVG", "This picture, for slides", ".svg", _svg),
    "png": Export("PNG", "The same as pixels", ".png", _png),
    "tikz": Export("TikZ", "The tree at this step, for LaTeX", ".tex", _tikz),
    "worksheet": Export(
        "Worksheet", "To run this query by hand, with its key", ".worksheet.html", _worksheet
    ),
    "trace": Export(
        "Trace", "The record of this query", ".json", lambda given: given.trace.to_json()
    ),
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
