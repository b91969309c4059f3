"""XML as a stream of elements, with no entity expanded and nothing fetched."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable

from lca_core.errors import InputError
from lca_core.formats.document import Document
from lca_core.formats.limits import MAX_NESTING
from lca_core.formats.markup.draft import RENAME, Draft, check_nesting
from lca_core.instances.stored import StoredGraph
from lca_core.wording import quote

Attributes = dict[str, str]

_ROOT = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s++)?(?:[\w.-]++:)?(\w++)[\s/>\[]", re.DOTALL
)
_CUSTOM_ENTITY = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|(&(?!(?:amp|lt|gt|quot|apos);)[^\s#&;<]++;)",
    re.DOTALL,
)
_CUT_OFF = "the file ends before its XML does, so it may be cut off."
_CAUSES = {
    "no element found": _CUT_OFF,
    "unclosed token": _CUT_OFF,
    "unclosed CDATA section": _CUT_OFF,
    "undefined entity": "this XML entity is not known. Write the character itself.",
    "not well-formed (invalid token)": (
        "this is not valid XML. Check the quotes, and write & as &amp; and < as &lt; in names."
    ),
    "junk after document element": "there is more text after the end of the XML.",
}


def root_name(document: Document) -> str | None:
    root = _ROOT.match(document.text)
    return root[1].lower() if root else None


class XmlReader(ABC):
    """Names lose their prefix and namespace, which exporters spell in many ways."""

    title: str  # of the format; in lower case, its root element

    def __init__(self, document: Document) -> None:
        from xml.parsers import expat

        self.document = document
        self.draft = Draft(document)
        self._parser = expat.ParserCreate("utf-8")  # the text is decoded, whatever it declares
        self._path: list[str] = []
        self._skipped = 0  # levels inside an element that `start` declined
        self._text: tuple[int, list[str], Callable[[str], None]] | None = None
        # XML allows nothing before its declaration, but pasted text starts with empty lines.
        self._source = document.text.lstrip()
        self._lines_before = document.text.count("\n", 0, len(document.text) - len(self._source))

    @abstractmethod
    def start(self, parent: str, name: str, attributes: Attributes) -> bool:
        """Take in an element below the root, and say whether its content matters."""

    @abstractmethod
    def end(self, parent: str, name: str) -> None:
        """Close an element whose content mattered."""

    def read(self) -> StoredGraph:
        from xml.parsers import expat

        if root_name(self.document) is None and not self._source.startswith("<"):
            raise self.error(f"this is not {self.title}, which is XML. {RENAME}")
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.EntityDeclHandler = parser.AttlistDeclHandler = self._refuse_declaration
        parser.EndDoctypeDeclHandler = self._refuse_custom_entities
        try:
            parser.Parse(self._source, True)
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            cause = _CAUSES.get(reason, f"this is not valid XML: {reason}.")
            if reason == "mismatched tag" and self._path and not self._skipped:
                cause = f"this closing tag does not match the open {quote(self._path[-1])}."
            raise self.document.error(cause, self._lines_before + error.lineno) from None
        finally:
            del self._parser  # its handlers form a cycle that would keep the whole text alive
        if not self.draft.graphs:
            raise self.document.error(f"this {self.title} file has no <graph> element.")
        return self.draft.finish()

    @property
    def line(self) -> int:
        return self._lines_before + self._parser.CurrentLineNumber

    def error(self, cause: str) -> InputError:
        return self.document.error(cause, self.line)

    def required(self, element: str, attributes: Attributes, name: str) -> str:
        if name not in attributes:
            raise self.error(f"this <{element}> has no {name}.")
        return attributes[name]

    def link(self, attributes: Attributes) -> None:
        self.draft.link(
            self.required("edge", attributes, "source"), self.required("edge", attributes, "target")
        )

    def collect_text(self, receiver: Callable[[str], None]) -> None:
        """Hand over the text of the element that is starting, once it ends."""
        if self._text is None:
            parts: list[str] = []
            self._text = (len(self._path), parts, receiver)
            self._parser.CharacterDataHandler = parts.append

    def _start(self, name: str, attributes: Attributes) -> None:
        path = self._path
        if len(path) + self._skipped >= MAX_NESTING:
            check_nesting(self.document, len(path) + self._skipped + 1, self.line)
        if self._skipped:
            self._skipped += 1
            return
        if ":" in name:
            name = name.rpartition(":")[2]
        if not path:
            name = name.lower()
            if name != self.title.lower():
                raise self.error(
                    f"this is not {self.title}: its root element is {quote(name)}, "
                    f"not '{self.title.lower()}'."
                )
        elif not self.start(path[-1], name, attributes):
            self._skipped = 1
            return
        path.append(name)

    def _end(self, _: str) -> None:
        if self._skipped:
            self._skipped -= 1
            return
        name = self._path.pop()
        if self._text and self._text[0] == len(self._path):
            _depth, parts, receiver = self._text
            self._text = self._parser.CharacterDataHandler = None
            receiver("".join(parts))
        if self._path:
            self.end(self._path[-1], name)

    def _refuse_declaration(self, *_: object) -> None:
        raise self.error(
            "the DOCTYPE declares XML entities or attribute defaults, which are never expanded. "
            "Save the file without them."
        )

    def _refuse_custom_entities(self) -> None:
        """Under a DOCTYPE, expat drops an unknown entity from an id without a word."""
        text = self.document.text
        for found in _CUSTOM_ENTITY.finditer(text):
            if found[1]:
                raise self.document.error(
                    f"the XML entity {quote(found[1])} is never expanded. "
                    "Write the character itself.",
                    text.count("\n", 0, found.start()) + 1,
                )
