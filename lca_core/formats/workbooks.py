"""A sheet of an xlsx workbook as tab-separated text, a line a row, for the readers of tables."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from typing import Any

from lca_core.errors import InputError
from lca_core.formats import limits
from lca_core.formats.columns import link_columns
from lca_core.formats.document import Document
from lca_core.formats.unpacking import check_unpacked
from lca_core.wording import count, quote

_MOST_ROWS = 1_048_576  # of any xlsx sheet
_BREAK = re.compile("\r\n|[\n\r\x0b\x0c\x85\u2028\u2029]")


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def sheet_text(data: bytes, document: Document, most_rows: int | None = None) -> str:
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            # zipfile never gives more bytes than a member declares.
            check_unpacked(document, sum(member.file_size for member in archive.infolist()))
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            return "\n".join(islice(_lines(data, document), most_rows))
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip, XML and number parsers raise
        raise document.error("the workbook is damaged. Save it again, or as CSV.") from None


def _lines(data: bytes, document: Document) -> Iterator[str]:
    sheets = _sheets(data, saved_values=False)
    chosen = _choose(document, sheets)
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
        text = "\t".join(map(_cell, values))
        # One shared string can fill every cell, so the size of the archive is no bound.
        cells, size = cells + len(values), size + len(text)
        if cells > limits.MAX_INCIDENCES or size > limits.MAX_BYTES:
            document.check_size(line, incidences=cells, size=size)
        yield text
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
    """The first sheet with a header for links, or else the first that holds anything."""
    tops = [
        [list(map(_cell, row[:200])) for row in islice(sheet.values, 50)] for sheet in sheets[:50]
    ]
    used = [index for index, top in enumerate(tops) if any(map(any, top))] or [0]
    chosen = next((index for index in used if any(map(link_columns, tops[index]))), used[0])
    if len(used) > 1:
        document.warnings.append(
            f"Read the sheet {quote(sheets[chosen].title)}, "
            f"and ignored {count(len(used) - 1, 'other sheet')}."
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
    text = _BREAK.sub(" ", str(value))
    # Quoted, a name such as #tag is no comment, and (a) no tuple.
    if '"' in text or "\t" in text or text.endswith(("}", ")")) or re.match(r"#\w|%\w", text):
        return '"' + text.replace('"', '""') + '"'
    return text
