"""What goes wrong in a user's code, in words."""

import os
from pathlib import Path
from traceback import walk_tb

from lca_core.wording import printable, shorten

_PACKAGE = f"{Path(__file__).parents[1]}{os.sep}"


class Stop(BaseException):
    """Leaves the user's code at once, past any `except Exception` in it."""


def described(error: BaseException, place: tuple[str, int] | None = None) -> str:
    """Such as "KeyError in mine.py, line 12: '7'." `place` serves if the traceback has none."""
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
