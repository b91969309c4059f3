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
    chosen_step: int | None
    instance: Instance | None
    on_screen: object  # as a browser sent it, or None

    @property
    def step(self) -> int:
        last = len(self.scene["film"]["steps"]) - 1
        return last if self.chosen_step is None else self.chosen_step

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
        self,
        trace: Trace | None,
        scene: Scene,
        step: int | None = None,
        instance: Instance | None = None,
        on_screen: object = None,
    ) -> bytes:
        """Without a step, a picture shows the last, and a page opens at the first."""
        steps = range(len(scene["film"]["steps"]))
        if step is not None and step not in steps:
            raise InputError(f"There is no step {step:,}: they run from 0 to {steps[-1]:,}.")
        return self._build(_Material(trace, scene, step, instance, on_screen))


def _page(given: _Material) -> bytes:
    from lca_core.exports.html import page
    from lca_core.scenes.debugging import debug_data

    film = given.scene["film"]
    film = film | {"debug": debug_data(given.trace, film, given.instance)}
    return page(given.scene["stage"], film, given.chosen_step or 0)


def _svg(given: _Material) -> bytes:
    from lca_core.exports.painter import slide
    from lca_core.exports.svg import svg

    return svg(slide(given.scene, given.step, given.on_screen)).encode()


def _png(given: _Material) -> bytes:
    from lca_core.exports.painter import slide
    from lca_core.exports.svg import png

    return png(slide(given.scene, given.step, given.on_screen))


def _tikz(given: _Material) -> bytes:
    from lca_core.exports.tikz import tikz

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
