"""Plug-in files are run here. Only the person who starts a command or the server can name one."""

import json
import os
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from hashlib import sha256
from importlib.util import cache_from_source
from pathlib import Path
from types import ModuleType

from lca_core.engine import installed
from lca_core.engine.plugins.code import described
from lca_core.engine.problem import Problem
from lca_core.engine.registry import plugins, register
from lca_core.errors import InputError
from lca_core.wording import quote

_VARIABLE = "LCA_EXPLORER_PLUGINS"
_LOCK = threading.Lock()
_FILES: dict[str, Path] = {}  # by the name of the algorithm
_HELPERS: dict[Path, dict[str, Path]] = {}  # the modules beside a file that it imported


def load_file(path: Path) -> None:
    try:
        source = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read the plug-in {quote(path)}: {error.strerror}.") from None
    file, before = path.resolve(), plugins()
    # A name of its own, so that a file called random.py hides nothing.
    module = ModuleType(f"lca_plugin_{sha256(bytes(file)).hexdigest()[:12]}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))  # like a script, it can import the files beside it
    for helper, place in _HELPERS.get(file, {}).items():  # they may have been edited too
        sys.modules.pop(helper, None)
        with suppress(OSError):  # its bytecode counts as fresh after an edit within a second
            Path(cache_from_source(str(place))).unlink()
    known = set(sys.modules)
    try:
        exec(compile(source, file, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"Cannot load the plug-in {quote(path)}: {described(error)}") from None
    finally:
        _HELPERS[file] = _HELPERS.get(file, {}) | _beside(file, sys.modules.keys() - known)
    new = [plugin for name, plugin in plugins().items() if before.get(name) is not plugin]
    for plugin in new:
        register(replace(plugin, origin=replace(plugin.origin, revision=_revision(file, source))))
        _FILES[plugin.name] = file
    if not new:
        raise InputError(
            f"The plug-in {quote(path)} registers no algorithm. "
            'Put @lca_core.algorithm("name") above a function.'
        )


def files_of(path: Path) -> dict[str, Path]:
    """A loaded plug-in and the files that it imported, by their paths from its folder."""
    file = path.resolve()
    return {
        each.relative_to(file.parent).as_posix(): each for each in (file, *_HELPERS[file].values())
    }


def _beside(file: Path, modules: Iterable[str]) -> dict[str, Path]:
    paths = {name: Path(getattr(sys.modules[name], "__file__", None) or "") for name in modules}
    return {
        name: path
        for name, path in paths.items()
        if path == file.parent.joinpath(*name.split(".")).with_suffix(".py")
    }


def _revision(file: Path, source: bytes) -> str:
    digest = sha256(source)
    for helper in sorted(_HELPERS[file].values()):
        with suppress(OSError):
            digest.update(helper.read_bytes())
    return digest.hexdigest()[:12]


def edited_file(problem: Problem) -> Path | None:
    """The file of a plug-in, if its code is no longer that of `problem`."""
    if not (file := _FILES.get(problem.name)):
        return None
    try:
        return None if _revision(file, file.read_bytes()) == problem.origin.revision else file
    except OSError:  # an editor may be in the middle of saving it
        return None


def load_again(name: str) -> None:
    """Load a plug-in's file again if it was edited. If that fails, the old code stays."""
    with _LOCK:
        if file := edited_file(old := plugins()[name]):
            load_file(file)
            if plugins()[name] is old:
                raise InputError(f"{quote(file.name)} no longer registers {quote(name)}.")


def environment_for_app(files: Iterable[Path]) -> dict[str, str]:
    return {_VARIABLE: json.dumps([str(file.resolve()) for file in files])}


def load_for_app() -> tuple[str, ...]:
    """Load what is installed and what `serve` was given, once, and return the complaints."""
    with _LOCK:
        return _load_once()


@cache
def _load_once() -> tuple[str, ...]:
    complaints = installed.load_all()
    for file in json.loads(os.environ.get(_VARIABLE, "[]")):
        try:
            load_file(Path(file))
        except InputError as error:  # it was edited since `serve` tried it
            complaints.append(str(error))
    return tuple(complaints)
