"""Rows and columns, and the roles that they are given."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby, pairwise

Row = list[str]

SAMPLE = 2000  # rows that a guess looks at
MOST_TITLES = 10
COMMENTS = ("#", "%", "//")
SHEET_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")
NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_DATE = re.compile(r"[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}\b.*")
_ADDRESS = re.compile(r"[0-9]+(\.[0-9]+){3}")


@dataclass
class Table:
    """What a source's syntax says, and nothing that has to be guessed from the cells."""

    rows: list[Row] = field(default_factory=list)  # without empty cells at their ends
    lines: list[int] = field(default_factory=list)  # where each row starts
    format: str = ""  # with {} for the name that the rows' role gives it
    separator: str = ""  # of a text that one character splits
    comment: Row = field(default_factory=list)  # the last one above the rows: often their header
    has_header: bool | None = None
    titles: int = 0  # rows at the top that are written unlike the rest
    rows_are: str | None = None
    is_labeled: bool = False  # each row's first cell is set apart, as in a: b c
    has_arrows: bool = False
    has_chains: bool = False  # as in a -> b -> c
    is_typed: bool = False  # from JSON or Python, where no row is a title
    is_as_we_write: bool = False  # a link a row, with each odd name in quotes
    is_bipartite: bool = False  # each column of ends has its own numbers
    sheets: tuple[str, ...] = ()
    sheet: str | None = None

    def add(self, line: int, row: Row) -> None:
        if row:
            self.rows.append(row)
            self.lines.append(line)


@dataclass
class Layout:
    top: int = 0  # rows above the header or the data
    has_header: bool = False
    names: Row = field(default_factory=list)  # of the columns
    rows: str = "links"  # a key of ROWS
    columns: tuple[int, ...] = ()  # that hold ids; none means all
    is_labeled: bool = False  # the first of them names a hyperedge
    inner: str = ""  # separates several ids in a cell
    vertices: int = 0  # as many as a line of counts declares
    is_header_open: bool = False  # whether the first row could be read the other way
    is_kind_open: bool = False
    doubts: dict[str, str] = field(default_factory=dict)  # by the choice that would settle each

    @property
    def start(self) -> int:
        return self.top + self.has_header


def trim(cells: Row) -> Row:
    row = [cell.strip() for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 10


def sort_of(cell: str) -> str:
    """
    >>> [sort_of(cell) for cell in ("7", "0.5", "2024-01-31", "10.0.0.1")]
    ['count', 'measure', 'measure', 'address']
    """
    if is_count(cell):
        return "count"
    if _ADDRESS.fullmatch(cell):
        return "address"
    return "measure" if NUMBER.fullmatch(cell) or _DATE.fullmatch(cell) else "name"


def style_of(cell: str) -> str:
    """How a name is spelled. The names in a column are mostly of one style.

    >>> [style_of(cell) for cell in ("7", "b", "node_12", "TP53", "New York", "von")]
    ['9', 'letter', 'a_9', 'A9', 'Aa', 'a']
    """
    if sort_of(cell) != "name" or len(cell) == 1:
        return "letter" * cell.isalpha() + "A" * cell.isupper() or "9"
    signs = (
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in cell[:50]
    )
    return "".join(sign for sign, _ in groupby(signs)).partition(" ")[0]


def styles_of(cells: Iterable[str]) -> set[str]:
    return set(map(style_of, set(cells)))


def counts_up(cells: Row) -> bool:
    return all(map(is_count, cells)) and all(int(a) + 1 == int(b) for a, b in pairwise(cells))


def cells_of(rows: list[Row], *columns: int) -> Row:
    return [row[c] for row in rows for c in columns if c < len(row) and row[c]]
