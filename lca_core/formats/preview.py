"""The top of a table, marked with how it was read."""

from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

from lca_core.formats.choices import Reading
from lca_core.formats.document import Document
from lca_core.formats.tables.table import Layout, Table
from lca_core.wording import printable, shorten

_ROWS, _SKIPPED, _COLUMNS = 6, 3, 40
_ROLES = {  # of the first chosen column, and of the others
    "links": ("end", "end"),
    "neighbors": ("vertex", "neighbors"),
    "hyperedges": ("vertex", "vertex"),
    "incidences": ("vertex", "hyperedge"),
    "clauses": ("literal", "literal"),
    "matrix": ("matrix", "matrix"),
    "ends": ("link", "link"),
}


class Line(NamedTuple):
    number: int
    use: Literal["skipped", "header", "data"]
    cells: list[str]


@dataclass(frozen=True)
class Preview:
    lines: list[Line]
    more: int  # rows below them
    names: list[str]  # of the columns
    roles: list[str]  # empty for a column that is ignored
    used: Reading  # with what was worked out in the place of what was left open
    sheets: tuple[str, ...]
    is_text: bool


def preview_of(document: Document) -> Preview:
    table, reading = document.table or Table(), document.reading
    layout = document.layout or Layout(rows=reading.rows or "links")
    is_text = not (table.is_typed or table.sheets)
    end = layout.start + _ROWS
    lines = [
        Line(number, "skipped", [" ".join(row)])
        for number, row in zip(table.lines[: layout.top], table.rows, strict=False)
    ]
    for index, row in enumerate(table.rows[layout.top : end], layout.top):
        is_header = index < layout.start
        cells = layout.names if is_header and layout.names else row
        lines.append(Line(table.lines[index], "header" if is_header else "data", cells))
    if is_text:
        last = lines[-1].number if lines else len(document.skipped) + _ROWS
        texts = [*document.skipped, *document.text.split("\n", last)[len(document.skipped) : last]]
        taken = {line.number for line in lines}
        lines += [
            Line(n, "skipped" if table.rows or n <= len(document.skipped) else "data", [text])
            for n, text in enumerate(texts, 1)
            if text.strip() and n not in taken
        ]
    skipped = sorted(line for line in lines if line.use == "skipped")
    lines = [line for line in lines if line.use != "skipped"] + skipped[-_SKIPPED:]
    width = min(_COLUMNS, max(map(len, islice(table.rows, layout.top, end + 100)), default=1))
    chosen = layout.columns or range(width)
    first, other = _ROLES[layout.rows]
    first = "name" if layout.is_labeled and layout.rows == "hyperedges" else first
    roles = [(first if c == chosen[0] else other) if c in chosen else "" for c in range(width)]
    is_below = 0 < layout.top < len(table.lines)
    used = Reading(
        header=layout.has_header,
        sheet=table.sheet,
        skip=table.lines[layout.top] - 1 if is_below else reading.skip or 0,
        separator=reading.separator or table.separator or None,
        columns=tuple(column + 1 for column in layout.columns),
        rows=layout.rows,
    )
    return Preview(
        [
            line._replace(cells=_shown(line.cells[:width], line.use))
            for line in sorted(lines, key=lambda line: line.number)
        ],
        max(0, len(table.rows) - end),
        _shown([*layout.names, *[""] * width][:width], "header"),
        roles if document.layout else [""] * width,
        used,
        table.sheets,
        is_text,
    )


def _shown(cells: list[str], use: str) -> list[str]:
    most = 70 if use == "skipped" or len(cells) == 1 else 24
    return [shorten(printable(cell[:100].replace("\t", " ")), most) for cell in cells]
