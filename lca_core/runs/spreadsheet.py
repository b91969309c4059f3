"""Results as a table."""

import csv
import io
import re
from collections.abc import Mapping

from lca_core.engine.oracle import Oracle, Result
from lca_core.wording import spelled

COLUMNS = ("vertex", "answer", "phase", "probes", "seen", "failure")
_FORMULA = re.compile(r"(?!-[0-9]+$)\s*[=+@-]|[\t\r]")


def result_rows(oracle: Oracle, results: Mapping[int, Result]) -> list[dict[str, object]]:
    """A row for each result, with a column of names if the instance has any.

    A new column must go last, since scripts may rely on the order.
    """
    return [
        {column: getattr(result, column) for column in COLUMNS}
        | {"answer": spelled(result.answer)}
        | {"failure": result.failure or ""}
        | ({"name": oracle.name_of(vertex)} if oracle.instance.labels else {})
        | {"entries": result.entries}
        for vertex, result in results.items()
    ]


def as_csv(rows: list[dict[str, object]]) -> bytes:
    """The rows as CSV, with the byte-order mark that spreadsheets need to read UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows[0])
    writer.writerows([_inert(cell) for cell in row.values()] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: object) -> object:
    """The cell, marked as text if a spreadsheet would take it for a formula.

    >>> _inert("=1+1"), _inert("-5"), _inert("-a")
    ("'=1+1", '-5', "'-a")
    """
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell
