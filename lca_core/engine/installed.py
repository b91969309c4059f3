"""Algorithms that other packages offer as entry points. Importing one registers it."""

import sys
from functools import lru_cache
from typing import TYPE_CHECKING

from lca_core.errors import InputError
from lca_core.wording import printable, quote

if TYPE_CHECKING:
    from importlib.metadata import EntryPoints


def _entry_points() -> "EntryPoints":
    return _found_on(tuple(sys.path))


@lru_cache(maxsize=1)
def _found_on(path: tuple[str, ...]) -> "EntryPoints":
    from importlib.metadata import entry_points  # slow, and most commands never get here

    return entry_points(group="lca_explorer.algorithms")


def names() -> list[str]:
    return sorted(_entry_points().names)


def load(name: str) -> None:
    try:
        _entry_points()[name].load()
    except (Exception, SystemExit) as error:
        cause = printable(f"{type(error).__name__}: {error}").rstrip(".")
        raise InputError(f"Cannot load the installed plug-in {quote(name)}: {cause}.") from None


def load_all() -> list[str]:
    """Load them all, and return the complaints. One broken package must not keep the app down."""
    complaints = []
    for name in names():
        try:
            load(name)
        except InputError as error:
            complaints.append(str(error))
    return complaints
