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


@cache
def player_script() -> str:
    """A module that sets `globalThis.lcaPlayer` to a promise of the exports of index.js."""
    paths = sorted(path.relative_to(_FOLDER).as_posix() for path in _FOLDER.rglob("*.js"))
    sources = {path: _read(path) for path in paths if path not in ("loader.js", "types.js")}
    sources[_SIZES] = f"export default {_read(_SIZES)}"  # older browsers cannot import JSON
    pyvis = find_spec("pyvis")  # finding it is quick, importing it is not
    assert pyvis and pyvis.origin
    vis = (Path(pyvis.origin).parent / VIS_BUILD).read_text(encoding="utf-8")
    vis = re.sub(r"//# sourceMappingURL=\S+", "", vis)
    loading = f"globalThis.lcaPlayer ??= load({json.dumps(vis)}, {json.dumps(sources)});"
    return f"{_read('loader.js')}\n{loading}\n"


@cache
def player_styles() -> str:
    return "".join(_read(f"styles/{name}.css") for name in _STYLES)


def player_sizes() -> str:
    return _read(_SIZES)


def _read(path: str) -> str:
    return (_FOLDER / path).read_text(encoding="utf-8")
