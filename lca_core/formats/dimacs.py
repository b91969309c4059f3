"""What DIMACS and PACE files share: `c` comments, and a `p` line with the problem and its size."""

import re
from collections.abc import Iterator
from itertools import islice

from lca_core.formats.document import Document
from lca_core.wording import quote

Line = tuple[int, str]

_COMMENTS = ("c", "C", "%", "#", "//")
_LATE_COMMENT = re.compile(r"[%#]|//|\s[cC](\s|$)")
# Looser than a valid header, so that a damaged one is refused and not read as a row of a list.
_PROBLEM = re.compile(r'"?p[\s,;|"]+([a-z]+)[\s,;|"]+-?[0-9]', re.IGNORECASE)
_HEADER = re.compile(r"p\s+([a-z]+)\s+([0-9]{1,30})\s+([0-9]{1,30})", re.IGNORECASE)


def content(document: Document) -> Iterator[Line]:
    """Numbered lines without their comments."""
    for number, text in document.content(_COMMENTS):
        comment = _LATE_COMMENT.search(text)
        yield number, text[: comment.start()].rstrip() if comment else text


def problem(document: Document) -> str | None:
    """The word after `p`, if such a line is near the top."""
    for _, text in islice(document.content(_COMMENTS), 10):
        if found := _PROBLEM.match(text):
            return found[1].lower()
    return None


def read_header(
    document: Document, lines: Iterator[Line], problems: tuple[str, ...], example: str
) -> tuple[int, int, int]:
    """Takes the first of `lines`, and gives its number and the vertices and edges it declares."""
    line, text = next(lines, (0, ""))
    if not line:
        raise document.error(f"there are only comments, and no header '{example}'.")
    header = _HEADER.fullmatch(text)
    if not header or header[1].lower() not in problems:
        hint = "" if _PROBLEM.match(text) else " Only comments, which start with c, go above it."
        raise document.error(
            f"expected the header '{example}', but found {quote(text)}.{hint}", line
        )
    vertices, edges = int(header[2]), int(header[3])
    document.check_size(line, vertices=vertices, edges=edges)
    return line, vertices, edges


def refuse_second_header(document: Document, line: int, text: str) -> None:
    if _PROBLEM.match(text):
        raise document.error("a file holds one instance, with its 'p' line at the top.", line)
