"""Formats that are recognized only to be refused, so that none is misread as a list of edges."""

import re
from itertools import islice

from lca_core.errors import InputError
from lca_core.formats.document import Document
from lca_core.wording import quote

_UNPACK = "Unpack it first."
_SAVE_AS_CSV = "Save the sheet as xlsx or CSV."
_CONVERT = "Convert it to an edge list, GraphML, HIF or DIMACS."

_BINARY = (
    (rb"\x1f\x8b", "a gzip archive inside another", _UNPACK),
    (rb"BZh[1-9]1AY&SY", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb".{257}ustar[\x00 ].?\x00?", "a tar archive", _UNPACK),
    (rb"PK\x03\x04.*(xl/|opendocument\.spreadsheet)", "an ods or xlsb spreadsheet", _SAVE_AS_CSV),
    (rb"PK\x03\x04", "a zip archive", _UNPACK),
    (rb"\xd0\xcf\x11\xe0", "an Office document (xls or doc)", _SAVE_AS_CSV),
    (rb"%PDF-", "a PDF document", _CONVERT),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a.{0,9}\x00", "a picture", _CONVERT),
)

_DIMACS_START = r"(c([ \t][^\n]*)?\n)*+"
_SOFT = r"([-\d \t]+[ \t]0\n)"  # since 2022 weighted CNF has no header, and h marks a hard clause
# Title, extensions, and how the text starts once comments and empty lines are gone.
_TEXT = (
    ("XML or HTML", ".xml .html .htm .svg .xgmml", r"<[?!]|<\w+(\s+[\w:]+=|>\n|><)"),
    ("LaTeX", "", r"\\(begin|documentclass)\b"),
    ("drawn tree", "", r"[^\n]*\n[├└]─+ \w"),
    ("RTF", ".rtf", r"\{\\rtf"),
    ("igraph summary", "", r"igraph (\w+ )?[ud][-nwb]{3}"),
    ("multiline adjacency list", "", r"(\S+ 0\n)*+\S+ [0-9]+\n\S+ \{['}]"),
    ("weighted CNF", ".wcnf", _DIMACS_START + rf"(p\s+wcnf\s|{_SOFT}*+h\s{_SOFT}(h?{_SOFT})*+\Z)"),
    ("quantified formula (QDIMACS)", ".qdimacs .qcnf", None),
    ("LEDA", ".gw .lgr", r"leda\.graph"),
    ("UCINET DL", ".dl", r"dl[\s,]+n\s*="),
    ("GDF", ".gdf", r"nodedef>"),
    ("Tulip", ".tlp", r"\(tlp\s"),
    ("YAML", ".yaml .yml", r"---\n\w+:|\w+:\n-\s|(graph|nodes|vertices):\n|(edges|links):\n\w+:"),
    ("LGL", ".lgl", None),
)
_COMMENTS = ("#", "%", "//")


def refusal(
    document: Document, title: str, advice: str = _CONVERT, line: int | None = None
) -> InputError:
    return document.error(f"this looks like {title}, which cannot be read. {advice}", line)


def refuse_binary(data: bytes, document: Document) -> None:
    for signature, title, advice in _BINARY:
        if re.match(signature, data[:10_000], re.DOTALL):
            raise refusal(document, title, advice)


def refuse_by_content(document: Document) -> None:
    start = "".join(line[:1000] + "\n" for _, line in islice(document.content(_COMMENTS), 2000))
    for title, _, pattern in _TEXT:
        if pattern and re.match(pattern, start, re.DOTALL | re.IGNORECASE):
            raise refusal(document, f"the {title} format")
    if other := re.match(_DIMACS_START + r"(?P<p>p\s+[a-z]+)\s+\d+\s+\d", start, re.IGNORECASE):
        raise refusal(document, f"the DIMACS problem {quote(other['p'])}")


def refuse_by_extension(document: Document) -> None:
    for title, extensions, _ in _TEXT:
        if document.extension in extensions.split():
            raise document.error(
                f"{document.extension} names the {title} format, which cannot be read. "
                f"{_CONVERT} If it is an edge list already, name it .txt."
            )
