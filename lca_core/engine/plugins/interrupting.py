"""Ending a plug-in's code from outside, since a loop that never uses `query` never checks in."""

import ctypes
import sys
from pathlib import Path
from threading import Thread
from traceback import walk_stack

_CALLERS = {str(Path(__file__).with_name(name)) for name in ("problem.py", "loading.py")}


def is_in_plugin(thread: Thread) -> bool:
    """Whether a thread is running a plug-in's function, its rule or its file."""
    innermost = sys._current_frames().get(thread.ident or 0) if thread.is_alive() else None
    frames = walk_stack(innermost) if innermost else ()
    return any(frame.f_code.co_filename in _CALLERS for frame, _ in frames)


def interrupt(thread: Thread, signal: type[BaseException]) -> None:
    """Raise `signal` in a thread, at its next line of Python. A call into C must return first."""
    ident = ctypes.c_ulong(thread.ident or 0)
    ctypes.pythonapi.PyThreadState_SetAsyncExc(ident, ctypes.py_object(signal))
