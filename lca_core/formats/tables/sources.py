"""The readers of tables. Each only splits its source, and leaves the roles to `read_table`."""

import re
from dataclasses import replace

from lca_core.formats.document import Document
from lca_core.formats.tables.building import read_table
from lca_core.formats.tables.markdown import split_markdown
from lca_core.formats.tables.marked_lines import split_marked
from lca_core.formats.tables.table import Table
from lca_core.formats.tables.text import has_tuples, split_text, split_tuples
from lca_core.formats.tables.typography import remove_layout
from lca_core.formats.tables.workbooks import split_workbook
from lca_core.instances.base import Instance

_BY_EXTENSION = {".hyperedges": "hyperedges", ".adjlist": "neighbors", ".adj": "neighbors"}
_CELL = r"""(?:\w[\w.~'-]*+|(?:"[^"\n]*+")++)"""
_OURS = re.compile(rf"(?:# )?source([, \t])target(?:\n{_CELL}\1?{_CELL}?)++")
_FROM_NETWORKX = re.compile(r"#[^\n]*\n# GMT ")


def read_text(document: Document) -> Instance:
    table = _split(document)
    table.rows_are = _BY_EXTENSION.get(document.extension, table.rows_are)
    if _FROM_NETWORKX.match(document.text):
        table.rows_are = "neighbors"
    return read_table(document, table)


def read_markdown(document: Document) -> Instance:
    return read_table(document, split_markdown(document))


def read_workbook(data: bytes, document: Document) -> Instance:
    sheet = split_workbook(data, document)
    if sheet.rows and all(len(row) == 1 for row in sheet.rows):  # text pasted into one column
        cells = dict(zip(sheet.lines, sheet.rows, strict=True))
        document.text = "\n".join(cells.get(n, [""])[0] for n in range(1, sheet.lines[-1] + 1))
        table = _split(document)
        table.format, table.sheets, table.sheet = sheet.format, sheet.sheets, sheet.sheet
        return read_table(document, table)
    return read_table(document, sheet)


def _split(document: Document) -> Table:
    start = document.text[:100_000].rpartition("\n")[0]
    if (is_ours := bool(_OURS.fullmatch(start))) or document.reading.separator:
        return replace(split_text(document), is_as_we_write=is_ours)
    remove_layout(document)
    if has_tuples(document):
        return split_tuples(document)
    return split_marked(document) or split_text(document)
