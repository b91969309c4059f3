"""Splits a text into rows of trimmed cells."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from lca_core.formats import limits
from lca_core.formats.document import Document, line_list
from lca_core.formats.tables.separators import SPACES, find_separator
from lca_core.formats.tables.table import COMMENTS, SHEET_ERRORS, Row, Table, trim

_SAMPLE = 500
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_TAG = re.compile(r"#\w")
_TAG_AS_SECOND_CELL = re.compile(r"#?[^#%,;\t]+[,;\t] *#\w")
_BRACKETED = re.compile(r"\s*[(\[{]([^()\[\]{}]*)[)\]}][,;]?\s*")
_SPECIAL = re.compile(r'["#%/}]')  # a line without these is only split
_KONECT = re.compile(r"\s*% *(bip|a?sym)\b")
_TUPLE = re.compile(r"\([^(),]*,[^()]*\)")
_TUPLE_OR_WORD = re.compile(rf"{_TUPLE.pattern}|[^\s,;:|()<>\[\]-]+")


def sample_of(document: Document) -> list[str]:
    return [text[:2000] for _, text in islice(document.content(COMMENTS), _SAMPLE)]


def has_tuples(document: Document) -> bool:
    """Whether (0, 1) is a vertex, as in a grid. If it were a link, it would not come again."""
    if not re.search(r"^\s*\(.*\).*\(", document.text[:2000], re.MULTILINE):
        return False
    sample = sample_of(document)[1:]
    found = [_TUPLE.findall(text) for text in sample_of(document)]
    tuples = list(chain.from_iterable(found))
    is_flat = all(_TUPLE.match(text) and not text.endswith(",") for text in sample)
    recur = len(set(tuples)) < len(tuples) or any(text.endswith("}") for text in sample)
    return bool(sample) and is_flat and recur and max(map(len, found)) > 1


def split_tuples(document: Document) -> Table:
    table = Table(is_labeled=bool(re.search(r"\) *:", document.text[:2000])))
    document.check_size(incidences=document.text.count("("))
    for number, text in document.content(COMMENTS):
        table.add(number, _TUPLE_OR_WORD.findall(_without_data(text)))
    return table


def split_text(document: Document) -> Table:
    top, first = next(document.content(()))
    declared = _DECLARATION.fullmatch(document.lines[top - 1].lstrip())
    lines = islice(enumerate(document.lines, 1), top if declared else 0, None)

    start = [line[:2000] for line in islice(filter(str.strip, document.lines), 4 * _SAMPLE)]
    has_tags = any(map(_TAG_AS_SECOND_CELL.match, start))

    def is_comment(line: str) -> bool:
        if not line.lstrip().startswith(COMMENTS):
            return False
        return not (line.startswith(SHEET_ERRORS) or (has_tags and _TAG.match(line)))

    content = (line for line in document.lines if line.strip() and not is_comment(line))
    sample = [_without_data(line[:2000]) for line in islice(content, _SAMPLE)]
    bracketed = all(map(_BRACKETED.fullmatch, sample[len(sample) > 2 :]))
    known = document.reading.separator or (declared and declared[1])
    separator = known or find_separator(sample, document.extension)
    if separator == '"':
        raise document.error("a quotation mark cannot separate cells.", top)
    table = Table(separator=separator)
    if konect := _KONECT.match(first):
        table.rows_are, table.is_bipartite = "links", konect[1] == "bip"

    disabled, cells, rows, numbers = [], 0, table.rows, table.lines
    is_special, most = _SPECIAL.search, limits.MAX_INCIDENCES
    for number, line in lines:
        if not (bracketed or is_special(line)):
            row = line.split(None, most) if separator == SPACES else _split(line, separator)
        elif is_comment(line):
            words = _split(line.lstrip().lstrip("#%/").replace('"', ""), separator)
            if not rows:
                table.comment = words or table.comment
            elif _TAG.match(line) and len(words) == len(rows[-1]):
                disabled.append(number)
            continue
        else:
            if bracketed and (inside := _BRACKETED.fullmatch(line)):
                line = inside[1].replace("'", '"')
            row = split_row(document, number, _without_data(line), separator, lines)
        if row:
            rows.append(row)
            numbers.append(number)
            cells += len(row)
            if cells > most:
                document.check_size(number, incidences=cells)
    if disabled:
        document.warnings.append(
            f"Skipped {line_list(disabled)} as commented out. Quote a name that starts with #."
        )
    return table


def split_row(
    document: Document,
    number: int,
    line: str,
    separator: str,
    rest: Iterator[tuple[int, str]] | None = None,
) -> Row:
    def continued() -> Iterator[str]:
        yield (line.replace("\t", " ").strip() if separator == SPACES else line) + "\n"
        for _, following in rest or ():  # reached only while a quoted cell is open
            yield following + "\n"
        raise csv.Error

    if '"' not in line:
        row = _split(line, separator)
        if separator == SPACES and ("#" in line or "//" in line):
            notes = (i for i, cell in enumerate(row) if i > 1 and (cell[0] == "#" or cell == "//"))
            del row[next(notes, len(row)) :]
        return row
    try:
        return trim(next(csv.reader(continued(), delimiter=separator, skipinitialspace=True)))
    except csv.Error:
        raise document.error("a quotation mark opens here and is not closed.", number) from None


def _without_data(line: str) -> str:
    """networkx ends each link with a dictionary."""
    if line.endswith("}") and (data := re.search(r"(?<=[^:\s])[\s,;|]\{['}]", line)):
        return line[: data.start()]
    return line


def _split(line: str, separator: str) -> Row:
    if separator == SPACES:
        return line.split(maxsplit=limits.MAX_INCIDENCES)
    return trim(line.split(separator, limits.MAX_INCIDENCES))
