"""A file's text on its way through a reader, and the wording of what goes wrong with it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PureWindowsPath

from lca_core.errors import InputError
from lca_core.formats import limits
from lca_core.formats.choices import ROWS, Reading
from lca_core.formats.tables.table import Layout, Table
from lca_core.wording import listing, plural, quote


@dataclass
class Document:
    name: str
    reading: Reading = field(default_factory=Reading)
    text: str = ""  # with \n for every line end
    warnings: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)  # the lines that --skip emptied
    fences: list[int] = field(default_factory=list)  # lines that held Markdown's ```
    declared: list[str] = field(default_factory=list)  # above the data: vertices, or their number
    table: Table | None = None  # with its layout, kept for a preview
    layout: Layout | None = None

    @property
    def kind(self) -> str | None:
        """The kind of instance that the user asked for."""
        return self.reading.kind or ROWS.get(self.reading.rows or "")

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

    def rewrite(self, text: str) -> None:
        self.text = text
        vars(self).pop("lines", None)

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
