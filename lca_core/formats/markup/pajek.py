"""Pajek networks, and the first network of a Pajek project."""

import re
from collections.abc import Iterator
from itertools import groupby

from lca_core.formats.document import Document
from lca_core.formats.markup.draft import RENAME, Draft, number
from lca_core.instances.stored import StoredGraph
from lca_core.wording import count, quote

Lines = Iterator[tuple[int, str]]

_COMMENTS = ("%", "#", "//", "/*")
_SIGNATURE = re.compile(
    r"(?:\s++|(?:[%#]|/[/*])[^\n]*+)*+\*[ \t]*+"
    r"(?:vertices\s|(?:network|description)\b(?s:.*?)\n[ \t]*+\*[ \t]*+vertices\s)",
    re.IGNORECASE,
)
_BELOW_TITLE = re.compile(r"(?:[^\n]*+\n){1,20}?[ \t]*+\*vertices[ \t]++[0-9]", re.IGNORECASE)
_HEADING = re.compile(r"\*\s*+([a-z]*+)(.*)", re.IGNORECASE)
_COUNTS = re.compile(r"\s*+([0-9]{1,18})(?:\s++([0-9]{1,18}))?\s*+(?:[%#].*)?")
_VERTEX = re.compile(r'(\S++)\s*+(?:"(.*?)"(?!\S)|([^\s"]\S*+)|$)(.*)')
_RELATION = re.compile(r"[0-9]++\s*+:\s*+")  # starts a line in a network of several relations
_OTHER_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")


def is_pajek(document: Document) -> bool:
    return bool(_SIGNATURE.match(document.text) or _BELOW_TITLE.match(document.text))


def read_pajek(document: Document) -> StoredGraph:
    return _Reader(document).read()


class _Reader:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._draft = Draft(document)
        self._ids: dict[str, str] = {}  # each to itself, so that links share their strings
        self._first_mode = 0  # in a two-mode network, the vertices of the first sort

    def read(self) -> StoredGraph:
        draft = self._draft
        in_other_data = False  # which has a *Vertices line of its own
        for (line, heading), body in self._sections():
            parts = _HEADING.fullmatch(heading)
            if not parts and _BELOW_TITLE.match(self._document.text):
                draft.warn("Skipped the text above *Vertices.")
                continue
            if not parts:
                cause = f"this is not Pajek, which starts with *Vertices. {RENAME}"
                raise self._document.error(cause, line)
            section, rest = parts[1].lower(), parts[2]
            if section in ("network", "description"):
                in_other_data &= section != "network"
            elif section in _OTHER_DATA:
                in_other_data = True
                draft.warn(f"Ignored the data under *{section.title()}.")
            elif section == "vertices":
                draft.graphs += not in_other_data
                if draft.graphs == 1 and not in_other_data:
                    self._read_vertices(line, rest, body)
            elif draft.graphs < 2:
                self._read_links(line, section, rest, body)
        if not draft.graphs:
            raise self._document.error(f"this Pajek file has no *Vertices line. {RENAME}")
        return draft.finish()

    def _sections(self) -> Iterator[tuple[tuple[int, str], Lines]]:
        heading = (0, "")

        def heading_above(row: tuple[int, str]) -> tuple[int, str]:
            nonlocal heading
            if row[1][0] == "*" or not heading[0]:
                heading = row
            return heading

        for above, rows in groupby(self._document.content(_COMMENTS), heading_above):
            yield above, (row for row in rows if row[0] != heading[0])

    def _read_vertices(self, line: int, counts: str, body: Lines) -> None:
        stated = _COUNTS.fullmatch(counts)
        if not stated:
            raise self._document.error("*Vertices must be followed by their number.", line)
        n, self._first_mode = int(stated[1]), int(stated[2] or 0)
        self._document.check_size(line, vertices=n)
        if self._first_mode > n:
            raise self._document.error("the first mode has more vertices than the network.", line)
        rows = list(body)
        first = 0 if rows and rows[0][1].split(None, 1)[0] == "0" else 1
        self._ids = {name: name for name in map(str, range(first, first + n))}
        for line, text in rows:
            parts = _VERTEX.fullmatch(text)
            if not parts:
                raise self._document.error("the quote of this label is never closed.", line)
            vertex = self._vertex(parts[1], line)
            self._draft.declare(vertex)
            self._draft.label(vertex, parts[2] or parts[3])
            if len(cells := parts[4].split(None, 2)) > 1:
                self._draft.place(vertex, number(cells[0]), number(cells[1]), upward=False)
        self._draft.vertices = dict.fromkeys(self._ids)

    def _read_links(self, line: int, section: str, rest: str, body: Lines) -> None:
        if section not in ("edges", "arcs", "edgeslist", "arcslist", "matrix"):
            raise self._document.error(f"the section {quote('*' + section)} cannot be read.", line)
        if not self._draft.graphs:
            raise self._document.error(f"*{section.title()} needs a *Vertices line above.", line)
        before = len(self._draft.links)
        if section == "matrix":
            self._read_matrix(line, body)
        elif section.endswith("list"):
            self._read_lists(body)
        else:
            self._read_pairs(body)
            found = len(self._draft.links) - before
            if (stated := _COUNTS.fullmatch(rest)) and int(stated[1]) > found:
                self._draft.warn(
                    f"*{section.title()} announces more links than it has, "
                    "so the file may be cut off."
                )
        if section.startswith("arcs") and len(self._draft.links) > before:
            self._draft.directed = True

    def _read_pairs(self, body: Lines) -> None:
        for line, text in body:
            if ":" in text and (relation := _RELATION.match(text)):
                text = text[relation.end() :]
            cells = text.split(None, 3)
            if len(cells) < 2:
                raise self._document.error(f"a link needs two vertices, not {quote(text)}.", line)
            self._draft.link(self._vertex(cells[0], line), self._vertex(cells[1], line))
            if len(cells) > 2 and number(cells[2]) is not None:
                self._draft.weigh(cells[2])

    def _read_lists(self, body: Lines) -> None:
        for line, text in body:
            # Pajek itself ignores the sign of a vertex in a list.
            source, *targets = (self._vertex(cell.removeprefix("-"), line) for cell in text.split())
            for target in targets:
                self._draft.link(source, target)

    def _read_matrix(self, start: int, body: Lines) -> None:
        ids = list(self._ids)
        rows, columns = ids[: self._first_mode or len(ids)], ids[self._first_mode :]
        size = len(rows) * len(columns)
        self._document.check_size(start, incidences=size)
        arcs: dict[tuple[str, str], None] = {}
        seen = 0
        for line, text in body:  # a long row may be wrapped
            cells = text.split()
            if seen + len(cells) > size:
                cause = f"the matrix has more than its {count(size, 'entry')}."
                raise self._document.error(cause, line)
            for index, cell in enumerate(cells, seen):
                if cell == "0":
                    continue
                if (weight := number(cell)) is None:
                    raise self._document.error(f"{quote(cell)} is not a number.", line)
                if weight:
                    self._draft.weighted |= weight != 1
                    arcs[rows[index // len(columns)], columns[index % len(columns)]] = None
            seen += len(cells)
            self._document.check_size(line, edges=len(arcs) // 2)
        if seen < size:
            cause = f"the matrix has {seen:,} of its {count(size, 'entry')}, so it may be cut off."
            raise self._document.error(cause, start)
        for source, target in arcs:
            mirrored = (target, source) in arcs
            self._draft.directed |= not mirrored and not self._first_mode
            if not mirrored or source <= target:
                self._draft.link(source, target)

    def _vertex(self, cell: str, line: int) -> str:
        vertex = self._ids.get(cell) or self._ids.get(cell.lstrip("0"))
        if vertex is None:
            known = "there are none"
            if self._ids:
                known = f"they run from {next(iter(self._ids))} to {next(reversed(self._ids))}"
            raise self._document.error(f"{quote(cell)} is not a vertex number: {known}.", line)
        return vertex
