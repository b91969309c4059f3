"""A user's functions: what goes wrong in them, and copies that share no state with them."""

import functools
import io
import marshal
import os
import pickle
import sys
import threading
from collections.abc import Callable
from inspect import unwrap
from pathlib import Path
from traceback import walk_tb
from types import CodeType
from typing import Any

from lca_core.errors import InputError
from lca_core.wording import printable, shorten

_PACKAGE = f"{Path(__file__).parents[1]}{os.sep}"


Function = Callable[..., object]

_CACHED = type(functools.cache(abs))
_LOCK = threading.Lock()  # cloudpickle's list of modules to copy is global


class Stop(BaseException):
    """This leaves the user's code at once, past any `except Exception` in it."""


def described(error: BaseException, place: tuple[str, int] | None = None) -> str:
    """Put an error into words, as in "KeyError in mine.py, line 12: '7'."

    `place` is the file and line to name if the traceback has none of the user's.
    """
    frames = [(frame.f_code.co_filename, line) for frame, line in walk_tb(error.__traceback__)]
    foreign = [(file, line) for file, line in frames if not file.startswith((_PACKAGE, "<frozen"))]
    message = str(error)
    if isinstance(error, SyntaxError) and error.filename:
        place, message = (error.filename, error.lineno or 1), error.msg
    elif foreign:
        # The last line of the user's own file, not of a library that it called.
        place = [frame for frame in foreign if frame[0] == foreign[0][0]][-1]
    if isinstance(error, RecursionError):
        message = "the recursion went too deep"  # Python's own words depend on where it struck
    # Only the file's name, since traces are passed on.
    where = f" in {Path(place[0]).name}, line {place[1]}" if place else ""
    said = f": {shorten(message, 200).rstrip('.')}" if message else ""
    return printable(f"{type(error).__name__}{where}{said}.")


class Code:
    """A plug-in's functions. They pickle by value, so a worker needs no file and no notebook."""

    def __init__(self, function: Function, rule: Function | None) -> None:
        self.function, self.rule = function, rule
        self._is_used = False
        self._snapshot: bytes | None = None
        self._bindings: dict[str, object] = {}

    def __reduce__(self) -> tuple[Callable[[bytes], "Code"], tuple[bytes]]:
        return restored, (self._pickled(),)

    def for_use(self) -> Function:
        """Return the function. Its snapshot waits until now, as helpers may be defined below it."""
        if not self._is_used:
            self._take_snapshot()
            self._is_used = True
        return self.function

    def snapshot(self) -> bytes | None:
        """The code as it was before its first query. None, if it cannot be copied."""
        names = _globals_of(self.function)
        is_edited = any(names.get(name) is not old for name, old in self._bindings.items())
        if is_edited or not self._is_used:  # in a notebook, a helper's cell may have run again
            self._take_snapshot()
        return self._snapshot

    def _take_snapshot(self) -> None:
        try:
            snapshot = self._pickled()
            copied = _globals_of(restored(snapshot).function)
        except InputError:
            snapshot, copied = None, {}
        names = _globals_of(self.function)
        self._bindings = {name: names[name] for name in copied if name in names}
        self._snapshot = snapshot

    def _pickled(self) -> bytes:
        try:
            return _by_value((self.function, self.rule), getattr(self.function, "__module__", ""))
        except Exception as error:
            raise InputError(f"The plug-in cannot be copied: {error}.") from None


def restored(snapshot: bytes) -> Code:
    try:
        code = Code(*pickle.loads(snapshot))
    except Exception as error:
        raise InputError(f"The plug-in cannot be copied: {described(error)}") from None
    code._is_used = True  # no one copies a copy
    return code


def _globals_of(function: Function) -> dict[str, object]:
    return getattr(unwrap(function), "__globals__", {})


def _cached_anew(function: Function, options: dict[str, Any]) -> Function:
    cached: Function = functools.lru_cache(**options)(function)
    return cached


def _by_value(functions: object, module_name: str) -> bytes:
    import cloudpickle

    class Pickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, value: Any) -> Any:
            if isinstance(value, CodeType):  # cloudpickle would drop the file's name
                return marshal.loads, (marshal.dumps(value),)
            # A cache would be pickled by name, and so be shared with the original.
            if isinstance(value, _CACHED) and value.__module__ == module_name:
                return _cached_anew, (value.__wrapped__, value.cache_parameters())
            return super().reducer_override(value)

    file, module = io.BytesIO(), sys.modules.get(module_name)
    with _LOCK:
        is_by_name = module and module_name not in cloudpickle.list_registry_pickle_by_value()
        if is_by_name:
            cloudpickle.register_pickle_by_value(module)
        try:
            Pickler(file).dump(functions)
        finally:
            if is_by_name:
                cloudpickle.unregister_pickle_by_value(module)
    return file.getvalue()
