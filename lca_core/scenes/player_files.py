"""The player's files as one script and one style sheet, so that a page needs no other request."""

import json
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lca_core.files import app_root

_FOLDER = app_root() / "assets" / "player"
_SIZES = "canvas/sizes.json"
# Later ones override earlier ones.
_STYLES = ("palette", "player", "timeline", "modes", "lesson", "debugger", "scale", "narrow")
VIS_BUILD = "lib/vis-9.1.2/vis-network.min.js"


def player_script() -> str:
    """A module that sets `globalThis.lcaPlayer` to a promise of the exports of index.js."""
    return script_of("player/index.js")


@cache
def script_of(entry: str) -> str:
    """The same for another module of `assets`, which may import its neighbors and the player."""
    assets = _FOLDER.parent
    paths = sorted({*_FOLDER.rglob("*.js"), *(assets / entry).parent.glob("*.js")})
    sources = {
        path.relative_to(assets).as_posix(): path.read_text(encoding="utf-8")
        for path in paths
        if path.name not in ("loader.js", "types.js")
    }
    # Older browsers cannot import JSON.
    sources[f"player/{_SIZES}"] = f"export default {_read(_SIZES)}"
    arguments = ", ".join(map(json.dumps, (vis_source(), sources, entry)))
    return f"{_read('loader.js')}\nglobalThis.lcaPlayer ??= load({arguments});\n"


def vis_source() -> str:
    pyvis = find_spec("pyvis")  # finding it is quick, importing it is not
    assert pyvis and pyvis.origin
    vis = (Path(pyvis.origin).parent / VIS_BUILD).read_text(encoding="utf-8")
    return re.sub(r"//# sourceMappingURL=\S+", "", vis)


@cache
def player_styles() -> str:
    return "".join(_read(f"styles/{name}.css") for name in _STYLES)


def player_sizes() -> str:
    return _read(_SIZES)


def _read(path: str) -> str:
    return (_FOLDER / path).read_text(encoding="utf-8")
