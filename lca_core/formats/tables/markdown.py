"""Tables drawn with bars and a rule under the header, as in Markdown and in database shells."""

import re

from lca_core.formats.document import Document, line_list
from lca_core.formats.tables.table import Row, Table, trim

_RULE = re.compile(r"(?=.*[|+])(?=.*[-=])[-=:|+\s]+")
_BAR = re.compile(r"(?<!\\)\|")
_STYLED = re.compile(r'(\*\*|\*|`|")([^*`"]+)\1')
_BOX = re.compile("[┼╪╇]")
_BOXES = dict.fromkeys(range(0x2500, 0x2580), "-") | dict.fromkeys(map(ord, "│┃┆║"), "|")
_BOXES |= dict.fromkeys(map(ord, "┬┼┴╤╪╧╇"), "+")
# Inside the box, polars and DuckDB print types below the header, and a total at the end.
_TYPES = re.compile(r"(?m)(^┌.*\n│.*\n)((?:│.*\n){1,2})(?=[├╞])")
_TOTAL = re.compile(r"(?m)^│ *+[0-9]++ rows .*")
_SAMPLE = 10_000


def has_table(document: Document) -> bool:
    return _header_index(_plain(document.text[:_SAMPLE]).split("\n")) is not None


def split_markdown(document: Document) -> Table:
    document.rewrite(_plain(document.text))
    lines = document.lines
    top = _header_index(lines)
    if top is None:
        raise document.error("there is no Markdown table. If this is an edge list, name it .txt.")
    table = Table(format="markdown-table", has_header=bool(_cells(lines[top])))
    end, cells = len(lines), 0
    for index in range(top, end):
        line = lines[index]
        # Further down, a short dash is an empty entry of a matrix.
        if _RULE.fullmatch(line) and (index == top + 1 or "--" in line or "==" in line):
            continue
        if "|" not in line:
            end = index
            break
        cells += line.count("|") - 1
        document.check_size(index + 1, incidences=cells)
        table.add(index + 1, _cells(line))
    text = document.content(("+-", "--"))
    if outside := [number for number, _ in text if not top < number <= end]:
        document.warnings.append(f"Skipped {line_list(outside)} outside the table.")
    return table


def _plain(text: str) -> str:
    if "│" not in text[:_SAMPLE] or not _BOX.search(text[:_SAMPLE]):
        return text
    text = _TYPES.sub(lambda box: box[1] + "+--+\n" * box[2].count("\n"), text, 1)
    return _TOTAL.sub("+--+", text).translate(_BOXES)


def _header_index(lines: list[str]) -> int | None:
    for index, line in enumerate(lines[:-1]):
        if "|" in line and not _RULE.fullmatch(line) and _RULE.fullmatch(lines[index + 1]):
            # Under other rows, the rule is itself a row.
            return None if index and "|" in lines[index - 1].strip("|+-= ") else index
    return None


def _cells(line: str) -> Row:
    cells = trim(_BAR.split(line.strip().removeprefix("|")))
    plain = (styled[2] if (styled := _STYLED.fullmatch(cell)) else cell for cell in cells)
    return [cell.replace("\\|", "|") for cell in plain]
