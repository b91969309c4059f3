"""Runs plug-in files. Only the person who starts a command or the server can name one."""

import json
import os
import sys
import threading
from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import ModuleType

from lca_core.engine import installed
from lca_core.engine.plugins.errors import described
from lca_core.engine.registry import plugins
from lca_core.errors import InputError
from lca_core.wording import quote

_VARIABLE = "LCA_EXPLORER_PLUGINS"
_LOCK = threading.Lock()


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
    try:
        exec(compile(source, file, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"Cannot load the plug-in {quote(path)}: {described(error)}") from None
    if all(before.get(name) is plugin for name, plugin in plugins().items()):
        raise InputError(
            f"The plug-in {quote(path)} registers no algorithm. "
            'Put @lca_core.algorithm("name") above a function.'
        )


def environment_for_app(files: Iterable[Path]) -> dict[str, str]:
    return {_VARIABLE: json.dumps([str(file.resolve()) for file in files])}


def load_for_app() -> tuple[str, ...]:
    """Load what is installed and what `serve` was given, once. Returns why any was left out."""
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
