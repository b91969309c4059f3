"""Splits a text table into rows of trimmed cells."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from lca_core.formats import limits
from lca_core.formats.document import Document, line_list
from lca_core.formats.separators import SPACES, find_separator

Row = list[str]

SHEET_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")
_COMMENTS = ("#", "%", "//")
_SAMPLE = 500
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_TAG = re.compile(r"#\w")
_TAG_AS_SECOND_CELL = re.compile(r"#?[^#%,;\t]+[,;\t] *#\w")
_BRACKETED = re.compile(r"\s*[({]([^(){}]*)[)}],?\s*")
_ARROWS = {"->", "--", "<->", "-->", "=>", "→", "-"}


@dataclass
class Table:
    separator: str
    rows: list[Row] = field(default_factory=list)  # without empty cells at their ends
    lines: list[int] = field(default_factory=list)  # where each row starts
    comment: Row = field(default_factory=list)  # the last one above the rows: often their header
    has_header: bool | None = None  # set only where the first row can be read either way

    def drop_top(self, count: int) -> None:
        del self.rows[:count], self.lines[:count]


def split_table(document: Document) -> Table:
    lines = enumerate(document.lines, 1)
    top, first = next(((n, line) for n, line in enumerate(document.lines, 1) if line.strip()))
    declared = _DECLARATION.fullmatch(first.lstrip())
    if declared:
        lines = enumerate(document.lines[top:], top + 1)

    start = [line[:2000] for line in islice(filter(str.strip, document.lines), 4 * _SAMPLE)]
    has_tags = any(map(_TAG_AS_SECOND_CELL.match, start))

    def is_comment(line: str) -> bool:
        if not line.lstrip().startswith(_COMMENTS):
            return False
        return not (line.startswith(SHEET_ERRORS) or (has_tags and _TAG.match(line)))

    content = (line for line in document.lines if line.strip() and not is_comment(line))
    sample = [_without_data(line[:2000]) for line in islice(content, _SAMPLE)]
    bracketed = all(map(_BRACKETED.fullmatch, sample))
    known = document.separator or (declared and declared[1])
    table = Table(known or find_separator(sample, document.extension))
    if table.separator == '"':
        raise document.error("a quotation mark cannot separate cells.", top)

    disabled, cells = [], 0
    for number, line in lines:
        if is_comment(line):
            words = _split(line.lstrip().lstrip("#%/").replace('"', ""), table.separator)
            if not table.rows:
                table.comment = words or table.comment
            elif _TAG.match(line) and len(words) == len(table.rows[-1]):
                disabled.append(number)
            continue
        if bracketed and (inside := _BRACKETED.fullmatch(line)):
            line = inside[1].replace("'", '"')
        line = _without_data(line)
        if '"' in line:
            row = _split_quoted(document, number, line, lines, table.separator)
        else:
            row = _split_plain(line, table.separator)
        if row:
            table.rows.append(row)
            table.lines.append(number)
            cells += len(row)
            if cells > limits.MAX_INCIDENCES:
                document.check_size(number, incidences=cells)
    if disabled:
        document.warnings.append(
            f"Skipped {line_list(disabled)} as commented out. Quote a name that starts with #."
        )
    return table


def split_row(document: Document, number: int, line: str, separator: str) -> Row:
    if '"' in line:
        return _split_quoted(document, number, line, iter(()), separator)
    return _split(line, separator)


def _without_data(line: str) -> str:
    """networkx ends each link with a dictionary."""
    if line.endswith("}") and (start := max(line.find(" {'"), line.find(" {}"))) > 0:
        return line[:start]
    return line


def _split_plain(line: str, separator: str) -> Row:
    if separator != SPACES:
        return _split(line, separator)
    row = _split(line, separator)
    if "#" in line:
        del row[next((i for i, cell in enumerate(row) if i > 1 and cell[0] == "#"), len(row)) :]
    if len(row) == 3 and row[1] in _ARROWS:
        del row[1]
    return row


def _split(line: str, separator: str) -> Row:
    if separator == SPACES:
        return line.split(maxsplit=limits.MAX_INCIDENCES)
    return trim(line.split(separator, limits.MAX_INCIDENCES))


def _split_quoted(
    document: Document, number: int, line: str, rest: Iterator[tuple[int, str]], separator: str
) -> Row:
    def continued() -> Iterator[str]:
        yield (line.replace("\t", " ").strip() if separator == SPACES else line) + "\n"
        for _, following in rest:  # reached only while a quoted cell is open
            yield following + "\n"
        raise csv.Error

    try:
        return trim(next(csv.reader(continued(), delimiter=separator, skipinitialspace=True)))
    except csv.Error:
        raise document.error("a quotation mark opens here and is not closed.", number) from None


def trim(cells: Row) -> Row:
    row = [cell.strip() for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row
