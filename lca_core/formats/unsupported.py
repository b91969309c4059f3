"""Formats that are recognized only to be refused, so that none is misread as a list of edges."""

import re
from itertools import islice

from lca_core.errors import InputError
from lca_core.formats.document import Document
from lca_core.wording import quote

_UNPACK = "Unpack it first."
_SAVE_AS_CSV = "Save the sheet as CSV."
_CONVERT = "Convert it to an edge list, a CSV file, hMETIS or DIMACS."

_BINARY = (
    (rb"\x1f\x8b", "a gzip archive", _UNPACK),
    (rb"BZh[1-9]1AY&SY", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb".{257}ustar[\x00 ].?\x00?", "a tar archive", _UNPACK),
    (rb"PK\x03\x04.*(xl/|opendocument\.spreadsheet)", "a spreadsheet (xlsx or ods)", _SAVE_AS_CSV),
    (rb"PK\x03\x04", "a zip archive", _UNPACK),
    (rb"\xd0\xcf\x11\xe0", "an Office document (xls or doc)", _SAVE_AS_CSV),
    (rb"%PDF-", "a PDF document", _CONVERT),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a.{0,9}\x00", "a picture", _CONVERT),
)

_DIMACS_START = r"(c([ \t][^\n]*)?\n)*+"
_SOFT = r"([-\d \t]+[ \t]0\n)"  # since 2022 weighted CNF has no header, and h marks a hard clause
# Title, extensions, and how the text starts once comments and empty lines are gone.
_TEXT = (
    ("GraphML", ".graphml", r"<.*<graphml|<graphml"),
    ("GEXF", ".gexf", r"<.*<gexf|<gexf"),
    ("XML or HTML", ".xml .html .htm .svg .xgmml", r"<[?!]|<\w+(\s+[\w:]+=|>\n|><)"),
    ("RTF", ".rtf", r"\{\\rtf"),
    ("JSON", ".json .jsonl .hif .cyjs", r"\{\s*[\"}]|\[\s*([\[\]{\"]|\d+\s*,)"),
    ("GML", ".gml", r"((creator|version)\s[^\n]*\n)*+graph\s*\["),
    ("DOT", ".dot .gv", r"(/\*.*?\*/\s*)*+(strict\s+)?(di)?graph\b\s*(\"[^\"]*\"|\w+)?\s*\{"),
    ("Pajek", ".net .paj", r"\*(vertices|network)\b"),
    ("weighted CNF", ".wcnf", _DIMACS_START + rf"(p\s+wcnf\s|{_SOFT}*+h\s{_SOFT}(h?{_SOFT})*+\Z)"),
    ("quantified formula (QDIMACS)", ".qdimacs .qcnf", None),
    ("graph6 or sparse6", ".g6 .s6 .d6", r">>(di)?(graph|sparse)6<<"),
    ("LEDA", ".gw .lgr", r"leda\.graph"),
    ("UCINET DL", ".dl", r"dl[\s,]+n\s*="),
    ("GDF", ".gdf", r"nodedef>"),
    ("Tulip", ".tlp", r"\(tlp\s"),
    ("YAML", ".yaml .yml", r"(---\n)?\w+:\n(-\s|\w+:)"),
    ("Matrix Market", ".mtx .mm", None),
    ("METIS graph", ".graph .metis .chaco", None),
    ("adjacency list", ".adjlist .adj", None),
    ("Trivial Graph", ".tgf", None),
    ("SIF", ".sif", None),
    ("LGL", ".lgl", None),
    ("Markdown", ".md", None),
)
_COMMENTS = ("#", "%", "//")
_METIS_HEADER = re.compile(r"([0-9]{1,9})\s+([0-9]{1,9})(?:\s+([01]{1,3})(?:\s+([0-9]{1,3}))?)?")


def refusal(
    document: Document, title: str, advice: str = _CONVERT, line: int | None = None
) -> InputError:
    return document.error(f"this looks like {title}, which cannot be read. {advice}", line)


def refuse_binary(data: bytes, document: Document) -> None:
    for signature, title, advice in _BINARY:
        if re.match(signature, data[:10_000], re.DOTALL):
            raise refusal(document, title, advice)


def refuse_by_content(document: Document) -> None:
    if document.text[:1000].lstrip().lower().startswith("%%matrixmarket"):
        raise refusal(document, "the Matrix Market format")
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


def refuse_metis(document: Document) -> None:
    """METIS has no signature: line i lists the neighbors of i, and each of them lists i."""
    start, first = next(document.content(("%",)), (0, ""))
    header = _METIS_HEADER.fullmatch(first)
    if not header:
        return
    vertices, links, fmt = int(header[1]), int(header[2]), int(header[3] or 0)
    body = [line for line in document.lines[start:] if not line.startswith("%")]
    if not links or len(body) < vertices or any(map(str.strip, body[vertices:])):
        return
    skipped = fmt // 100 + fmt // 10 % 10 * int(header[4] or 1)
    arcs = {
        (str(vertex), other)
        for vertex, line in enumerate(body, 1)
        for other in line.split()[skipped :: 1 + fmt % 10]
    }
    if len(arcs) == 2 * links and all((other, vertex) in arcs for vertex, other in arcs):
        raise refusal(document, "the METIS graph format")
