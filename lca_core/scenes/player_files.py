"""The player's files as one script and one style sheet, so that a page needs no other request."""

import json
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lca_core.files import app_root

_STYLES = (
    "palette",
    "player",
    "timeline",
    "modes",
    "lesson",
    "debugger",
    "narrow",
)  # later ones override earlier ones
VIS_BUILD = "lib/vis-9.1.2/vis-network.min.js"


@cache
def player_script() -> str:
    """A module that sets `globalThis.lcaPlayer` to a promise of the exports of index.js."""
    folder = app_root() / "assets" / "player"
    sources = {
        path.name: path.read_text(encoding="utf-8")
        for path in sorted(folder.glob("*.js"))
        if path.name not in ("loader.js", "types.js")
    }
    pyvis = find_spec("pyvis")  # finding it is quick, importing it is not
    assert pyvis and pyvis.origin
    vis = (Path(pyvis.origin).parent / VIS_BUILD).read_text(encoding="utf-8")
    vis = re.sub(r"//# sourceMappingURL=\S+", "", vis)
    loader = (folder / "loader.js").read_text(encoding="utf-8")
    return f"{loader}\nglobalThis.lcaPlayer ??= load({json.dumps(vis)}, {json.dumps(sources)});\n"


@cache
def player_styles() -> str:
    folder = app_root() / "assets" / "player"
    return "".join((folder / f"{name}.css").read_text(encoding="utf-8") for name in _STYLES)
