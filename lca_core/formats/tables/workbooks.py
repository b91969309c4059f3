"""A sheet of an xlsx workbook as a table."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from typing import Any

from lca_core.errors import InputError
from lca_core.formats import limits
from lca_core.formats.document import Document
from lca_core.formats.tables.columns import named_ends
from lca_core.formats.tables.shapes import shared_columns
from lca_core.formats.tables.table import MOST_TITLES, Row, Table, cells_of, trim
from lca_core.formats.unpacking import check_unpacked
from lca_core.wording import count, listing, quote

_MOST_ROWS = 1_048_576  # of any xlsx sheet
_COMMENT = re.compile(r"[#%](?!\w)|//")
_OF_LINKS = re.compile(
    r"edge|link|arc|connection|relation|adjacen|friend|interaction", re.IGNORECASE
)
_BREAK = re.compile("\r\n|[\n\r\x0b\x0c\x85\u2028\u2029]")


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def split_workbook(data: bytes, document: Document) -> Table:
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            # zipfile never gives more bytes than a member declares.
            check_unpacked(document, sum(member.file_size for member in archive.infolist()))
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            return _table(data, document)
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip, XML and number parsers raise
        raise document.error("the workbook is damaged. Save it again, or as CSV.") from None


def _table(data: bytes, document: Document) -> Table:
    sheets = _sheets(data, saved_values=False)
    chosen = _choose(document, sheets)
    titles = tuple(sheet.title for sheet in sheets)
    table = Table(format="xlsx", sheets=titles, sheet=titles[chosen])
    rows = enumerate(_rows(data, document, sheets, chosen), 1)
    for line, row in islice(rows, document.reading.skip, None):
        if not _COMMENT.match(next(filter(None, row), "")):
            table.add(line, row)
        elif not table.rows:
            table.comment = [row[0].lstrip("#%/ "), *row[1:]]
    return table


def _rows(data: bytes, document: Document, sheets: list[Any], chosen: int) -> Iterator[Row]:
    saved: Iterator[tuple[int, Any]] | None = None
    cells = size = formulas = 0
    for line, row in enumerate(sheets[chosen].iter_rows(), 1):
        if line > _MOST_ROWS:
            raise document.error(f"the sheet has more rows than the limit of {_MOST_ROWS:,}.")
        values = [cell.value for cell in row]
        if computed := [i for i, cell in enumerate(row) if cell.data_type == "f"]:
            # openpyxl gives a formula or its saved result, so having both takes a second pass.
            saved = saved or enumerate(_sheets(data, saved_values=True)[chosen].values, 1)
            results = next(results for number, results in saved if number == line)
            for i in computed:
                formula = getattr(values[i], "text", values[i])
                is_saved = results[i] is not None or row[i].value is None
                values[i] = results[i] if is_saved else formula
            formulas += len(computed)
        texts = trim(list(map(_cell, values)))
        # One shared string can fill every cell, so the size of the archive is no bound.
        cells, size = cells + len(values), size + sum(map(len, texts))
        if cells > limits.MAX_INCIDENCES or size > limits.MAX_BYTES:
            document.check_size(line, incidences=cells, size=size)
        yield texts
    if formulas:
        document.warnings.append(
            f"Did not evaluate {count(formulas, 'formula')}: each was read as its saved result, "
            "or else as text."
        )


def _sheets(data: bytes, saved_values: bool) -> list[Any]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=saved_values, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # the size that a sheet claims is often wrong
    return list(book.worksheets)


def _choose(document: Document, sheets: list[Any]) -> int:
    """The first with a header for links, or else with a name for them, or else with a table."""
    titles, wanted = [sheet.title for sheet in sheets], document.reading.sheet
    if wanted is not None:
        numbers = [str(number) for number in range(1, len(titles) + 1)]
        for names in ([] if isinstance(wanted, int) else titles, numbers):
            if str(wanted) in names:
                return names.index(str(wanted))
        raise document.error(f"--sheet {quote(wanted)} is none of {listing(map(quote, titles))}.")
    tops = [
        [trim(list(map(_cell, row[:200]))) for row in islice(sheet.values, 50)]
        for sheet in sheets[:50]
    ]

    def promise(index: int) -> tuple[bool, ...]:
        rows = list(filter(None, tops[index]))
        ends = [ends.is_sure for row in rows[:MOST_TITLES] for ends in named_ends(row)]
        is_wide = any(len(row) > 1 for row in rows)
        is_of_nodes = bool(re.match("node|vert", titles[index], re.IGNORECASE)) or any(
            name.lower() == "id" for name in rows[0][:1]
        )
        is_named = is_wide and bool(_OF_LINKS.search(titles[index]))
        is_linked = bool(shared_columns(rows, range(6)))
        repeats = len(set(cells_of(rows, 0))) < len(cells_of(rows, 0))
        return any(ends), is_named, bool(ends), is_wide, not is_of_nodes, is_linked, repeats

    used = [index for index, top in enumerate(tops) if any(top)]
    chosen = max(used, key=promise, default=0)
    if len(used) > 1:
        document.warnings.append(
            f"Read the sheet {quote(titles[chosen])}, and ignored "
            f"{count(len(used) - 1, 'other sheet')}. For another, use --sheet."
        )
    return chosen


def _cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, datetime):
        return str(value).removesuffix(" 00:00:00")
    return _BREAK.sub(" ", str(value))
