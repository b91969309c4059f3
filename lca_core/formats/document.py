"""A file's text on its way through a reader, and the wording of what goes wrong with it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PureWindowsPath

from lca_core.errors import InputError
from lca_core.formats import limits
from lca_core.instances.base import KIND_NAMES
from lca_core.wording import listing, plural, quote


@dataclass
class Document:
    name: str
    kind: str | None = None  # the user's --as
    text: str = ""  # with \n for every line end
    warnings: list[str] = field(default_factory=list)
    separator: str | None = None  # of the cells, where a workbook gave the text
    has_header: bool | None = None  # the user's word on a first row that is in doubt

    @property
    def extension(self) -> str:
        return extension_of(self.name)

    @cached_property
    def lines(self) -> list[str]:
        # Checked before splitting, since a list of short lines is far larger than their text.
        most = 2 * (limits.MAX_EDGES + limits.MAX_VERTICES)
        if self.text.count("\n") > most:
            raise self.error(f"the file has more lines than the limit of {most:,}.")
        return self.text.split("\n")

    def content(self, comments: tuple[str, ...]) -> Iterator[tuple[int, str]]:
        """Numbered, trimmed lines, without the empty ones and the comments."""
        for number, line in enumerate(map(str.strip, self.lines), 1):
            if line and not line.startswith(comments):
                yield number, line

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(f"{quote_path(self.name)}{f', line {line}' if line else ''}: {cause}")

    def check_size(self, line: int | None = None, **amounts: int) -> None:
        if excess := limits.excess(**amounts):
            raise self.error(f"too large, with {excess}.", line)


def extension_of(name: str) -> str:
    """
    >>> extension_of("a.b.CSV"), extension_of("a.hgr.gz")
    ('.csv', '.hgr')
    """
    return PureWindowsPath(name.lower().removesuffix(".gz")).suffix


def quote_path(path: str) -> str:
    """Like `quote`, but a long path keeps its end, which names the file."""
    return quote(path if len(path) <= 60 else "…" + path[-59:])


def line_list(numbers: list[int]) -> str:
    """
    >>> line_list([4]), line_list([1, 2, 5, 8, 9])
    ('line 4', 'lines 1, 2, 5 and 2 more')
    """
    return f"{plural('line', len(numbers))} {listing(numbers, 3)}"


def check_kind(kind: str | None) -> None:
    if kind is not None and kind not in KIND_NAMES:
        raise InputError(f"--as must be {listing(KIND_NAMES, last='or')}, not {quote(kind)}.")
