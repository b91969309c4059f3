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
_BROKEN: dict[Path, tuple[str, str]] = {}  # the app's files that never loaded: revision and cause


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
        culprit = Path(error.filename or file) if isinstance(error, SyntaxError) else file
        if culprit != file and culprit.parent == file.parent:  # no module, but worth watching
            _HELPERS.setdefault(file, {})[culprit.stem] = culprit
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
    for helper in sorted(_HELPERS.get(file, {}).values()):
        with suppress(OSError):
            digest.update(helper.read_bytes())
    return digest.hexdigest()[:12]


def revision_on_disk(file: Path) -> str:
    """A digest of a plug-in's file and of those beside it. It is empty if there is no such file."""
    try:
        return _revision(file, file.read_bytes())
    except OSError:  # an editor may be in the middle of saving it
        return ""


def edited_file(problem: Problem) -> Path | None:
    """The file of a plug-in, if its code is no longer that of `problem`."""
    file = _FILES.get(problem.name)
    return file if file and revision_on_disk(file) not in ("", problem.origin.revision) else None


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
    """Load what is installed and what `serve` was given, and return the packages' complaints."""
    with _LOCK:
        return _load_once()


def broken_files() -> list[str]:
    """Say why files that `serve` was given do not load. One that has changed is tried again."""
    with _LOCK:
        for file, (revision, _) in list(_BROKEN.items()):
            if revision != revision_on_disk(file):
                _try_to_load(file)
        return [cause for _, cause in _BROKEN.values()]


@cache
def _load_once() -> tuple[str, ...]:
    complaints = installed.load_all()
    for file in json.loads(os.environ.get(_VARIABLE, "[]")):
        _try_to_load(Path(file))
    return tuple(complaints)


def _try_to_load(file: Path) -> None:
    try:
        load_file(file)
        _BROKEN.pop(file, None)
    except InputError as error:  # it was edited since `serve` tried it
        _BROKEN[file] = revision_on_disk(file), str(error)
