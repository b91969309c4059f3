"""The tokens of Graphviz's DOT language."""

import re

from lca_core.errors import InputError
from lca_core.formats.document import Document
from lca_core.wording import quote

GAP = r"(?:\s++|(?://|#)[^\n]*+|/\*(?s:.*?)\*/)*+"
STRING = r'"(?:[^"\\]++|\\(?s:.))*+"'
# Graphviz would cut `node-1` and `2b` in two. Here the first is refused and the second is one id.
WORD = r"(?:(?<!\w)-(?=[\d.]))?[\w.\x80-\U0010ffff]++"

ID = "a name"
END = "the end of the file"

_TOKEN = re.compile(
    rf"{GAP}(?:(?P<sign>--|->|[{{}}\[\];,=:+])|(?P<word>{WORD})|(?P<string>{STRING})"
    r"|(?P<html><)|(?P<bad>/\*|\S)|(?P<end>\Z))"
)
_KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))
_ESCAPE = re.compile(r"\\.", re.DOTALL)
_ESCAPED = {'\\"': '"', "\\\n": ""}  # any other backslash stays
_ANGLE = re.compile("[<>]")
_UNCLOSED = {'"': "this quote is never closed.", "/*": "this comment is never closed."}


class Html(str):
    """An id that stood in angle brackets."""


class Tokens:
    """A cursor. `sort` is ID, END, or else the sign or the keyword itself."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._end = self.offset = 0
        self.sort = self.value = ""
        self.advance()

    def advance(self) -> None:
        token = _TOKEN.match(self._document.text, self._end)
        assert token and token.lastgroup  # the last two groups leave nothing unmatched
        group = token.lastgroup
        self.offset, self._end = token.span(group)
        self.value = value = token[group]
        if group == "sign":
            self.sort = value
        elif group == "word":
            self.sort = value.lower() if value.lower() in _KEYWORDS else ID
        elif group == "string":
            self.sort, self.value = ID, value[1:-1]
            if "\\" in value:
                self.value = _ESCAPE.sub(lambda pair: _ESCAPED.get(pair[0], pair[0]), self.value)
        elif group == "html":
            self.sort, self.value = ID, Html(self._html())
        elif group == "end":
            self.sort = END
        else:
            advice = f"a name with {quote(value)} in it needs double quotes."
            raise self.error(_UNCLOSED.get(value, advice))

    def skip(self, sort: str) -> bool:
        if self.sort != sort:
            return False
        self.advance()
        return True

    def expect(self, sort: str) -> None:
        if not self.skip(sort):
            raise self.unexpected(sort if sort == ID else quote(sort))

    def name(self) -> str:
        """Take an id, with the pieces that + joins to it."""
        value = self.value
        self.expect(ID)
        if self.sort != "+":
            return value
        pieces = [value]
        while self.skip("+"):
            pieces.append(self.value)
            self.expect(ID)
        return "".join(pieces)

    def unexpected(self, wanted: str) -> InputError:
        if self.sort == END:
            return self.error(f"expected {wanted}, but the file ends, so it may be cut off.")
        advice = " As a name, a keyword needs double quotes." if self.sort in _KEYWORDS else ""
        return self.error(f"expected {wanted}, not {quote(self.value)}.{advice}")

    def error(self, cause: str) -> InputError:
        return self._document.error(cause, self.line)

    @property
    def line(self) -> int:
        """Counted on demand, so only for errors."""
        return self._document.text.count("\n", 0, self.offset) + 1

    def _html(self) -> str:
        text, depth = self._document.text, 0
        for angle in _ANGLE.finditer(text, self.offset):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self._end = angle.end()
                return text[self.offset + 1 : angle.start()]
        raise self.error("this < is never closed.")
