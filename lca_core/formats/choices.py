"""What a user may say about how a file is read. Whatever is left out is worked out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lca_core.errors import InputError
from lca_core.instances.base import KIND_NAMES
from lca_core.wording import listing, quote

ROWS = {  # what the rows of a table can be, and the kind of instance that they then make
    "links": "graph",
    "neighbors": "graph",
    "hyperedges": "hypergraph",
    "incidences": "hypergraph",
    "clauses": "cnf",
    "matrix": "graph",
    "ends": "graph",
}
SEPARATORS = {"space": " ", "tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";"}


class Reading(NamedTuple):
    """Each field is a flag and an argument of `load`. The flag for `kind` is --as."""

    kind: str | None = None
    header: bool | None = None
    sheet: str | int | None = None
    skip: int | None = None
    separator: str | None = None
    columns: Sequence[str | int] | None = None
    rows: str | None = None

    @property
    def table_flags(self) -> list[str]:
        """Those that were given, and that only a table can obey."""
        names = ("header", "sheet", "separator", "columns", "rows")
        return [f"--{name}" for name in names if getattr(self, name) is not None]

    def arguments(self) -> Iterator[str]:
        """The choices that a command was given, to be typed again."""
        for name, value in self._asdict().items():
            if name == "header" and value is not None:
                yield "--header" if value else "--no-header"
            elif value is not None:
                yield from ("--as" if name == "kind" else f"--{name}", str(value))

    def checked(self) -> "Reading":
        """
        >>> Reading(rows="links", separator="tab", columns="a, b").checked()[4:]
        ('\\t', ('a', 'b'), 'links')
        """
        kind, header, _, skip, separator, columns, rows = self
        for flag, value, known in (("--as", kind, KIND_NAMES), ("--rows", rows, ROWS)):
            if value not in (None, *known):
                raise InputError(f"{flag} must be {listing(known, 9, 'or')}, not {quote(value)}.")
        if kind and rows and ROWS[rows] != kind:
            raise InputError(f"--rows {rows} gives a {KIND_NAMES[ROWS[rows]]}. Leave out --as.")
        if header not in (None, True, False):
            raise InputError(f"header must be True or False, not {quote(header)}.")
        if skip is not None and not (isinstance(skip, int) and 0 <= skip < 10**9):
            raise InputError(f"--skip must be a number of lines, not {quote(skip)}.")
        if separator is not None:
            separator = SEPARATORS.get(str(separator), str(separator))
            if len(separator) != 1 or separator in '"\r\n':
                raise InputError("--separator must be space, tab or one character, but no quote.")
        if isinstance(columns, str):
            columns = [name.strip() for name in columns.split(",")]
        if columns is not None and not (isinstance(columns, list | tuple) and columns):
            raise InputError("--columns must list names, or numbers from 1.")
        return self._replace(separator=separator, columns=columns and tuple(columns))


class UnsureError(InputError):
    """No reading is convincing. The message names the choice that would settle it."""
