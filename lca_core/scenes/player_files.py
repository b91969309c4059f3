"""The player's files as one script and one style sheet, for a page or for the embedded engine."""

import json
import posixpath
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lca_core.files import app_root

_FOLDER = app_root() / "assets" / "player"
_SIZES = "canvas/sizes.json"
# Later ones override earlier ones.
_STYLES = ("palette", "player", "timeline", "modes", "lesson", "debugger", "scale", "narrow")
_IMPORT = re.compile(r'^import (\{[^}]*\}|\w+) from "(\..+?)".*;', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|function) (\w+))", re.MULTILINE)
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


@cache
def plain_script_of(entry: str) -> str:
    """A module of `assets` as a classic script, for an engine that cannot load modules.

    Each module becomes a function, which runs after those that it imports. The script's value is
    the exports of `entry`.
    """
    linked: dict[str, str] = {f"player/{_SIZES}": _read(_SIZES)}

    def link(name: str) -> str:
        def binding(found: re.Match[str]) -> str:
            other = posixpath.normpath(posixpath.join(posixpath.dirname(name), found[2]))
            return f"const {found[1]} = {link(other)};"

        if name not in linked:
            source = _IMPORT.sub(binding, (_FOLDER.parent / name).read_text(encoding="utf-8"))
            exports = ", ".join(_EXPORT.findall(source))
            linked[name] = f"(() => {{{_EXPORT.sub('', source)}\nreturn {{{exports}}};}})()"
        return f"modules[{json.dumps(name)}]"

    value = link(entry)
    definitions = (f"modules[{json.dumps(name)}] = {code};" for name, code in linked.items())
    return "\n".join(('"use strict"; const modules = {};', *definitions, value))


def vis_source() -> str:
    pyvis = find_spec("pyvis")  # finding it is quick, importing it is not
    assert pyvis and pyvis.origin
    vis = (Path(pyvis.origin).parent / VIS_BUILD).read_text(encoding="utf-8")
    return re.sub(r"//# sourceMappingURL=\S+", "", vis)


@cache
def player_styles() -> str:
    return "".join(_read(f"styles/{name}.css") for name in _STYLES)


@cache
def light_colors() -> dict[str, str]:
    """The light theme, which exports use, as in `{"ink": "#1b2430", "plate": "#ffffffdd"}`."""
    light, _ = _read("styles/palette.css").split("}", 1)
    return dict(re.findall(r"--lca-([\w-]+): (#\w+);", light))


def _read(path: str) -> str:
    return (_FOLDER / path).read_text(encoding="utf-8")
