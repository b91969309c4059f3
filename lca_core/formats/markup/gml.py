"""GML: keys with values, where a value may be a list of the same in square brackets."""

import re

from lca_core.errors import InputError
from lca_core.formats.document import Document
from lca_core.formats.limits import MAX_NESTING
from lca_core.formats.markup.draft import RENAME, Draft, check_nesting, number
from lca_core.formats.markup.labels import unescape
from lca_core.instances.places import DEGREES
from lca_core.instances.stored import StoredGraph
from lca_core.wording import quote

_GAP = r"(?:\s++|#[^\n]*+)*+"
_SIGNATURE = re.compile(
    rf'{_GAP}(?:[a-z]\w*+\s*+(?:"[^"]*+"|[-\d.]++){_GAP}){{0,20}}+'
    rf"(?:(?:creator|version)[ \t][^\n\[]*+\n{_GAP}){{0,2}}graph{_GAP}\[",
    re.IGNORECASE,
)
_ITEM = re.compile(
    rf'{_GAP}(?:(?P<key>[^\W\d][\w.-]*+){_GAP}(?:(?P<open>\[)|"(?P<text>[^"]*+)"'
    r'|(?P<word>[^\s\[\]"]++))|(?P<close>\])|(?P<bad>\S++)|\Z)'
)
_CREATOR = re.compile(r'\s*+creator[ \t]++[^\s"][^\n\[]*+\n', re.IGNORECASE)
_KEPT = DEGREES | {
    *("creator", "directed", "id", "label", "name", "text", "x", "y"),
    *("source", "target", "weight", "value"),
}

Values = dict[str, str]


def is_gml(document: Document) -> bool:
    return bool(_SIGNATURE.match(document.text))


def read_gml(document: Document) -> StoredGraph:
    return _Reader(document).read()


class _Reader:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._draft = Draft(document)
        self._top: Values = {}

    def read(self) -> StoredGraph:
        text = self._document.text
        lists: list[tuple[str, int, Values]] = []  # the open ones: key, offset, the parent's values
        values = self._top
        unquoted_creator = _CREATOR.match(text)
        for item in _ITEM.finditer(text, unquoted_creator.end() if unquoted_creator else 0):
            sort = item.lastgroup
            if sort == "word" or sort == "text":
                if (key := item["key"].lower()) in _KEPT:
                    if key in values and key in ("id", "source", "target"):
                        self._check_repeat(item, lists)
                    # An exact key outranks an attribute that differs from it only in case.
                    if key not in values or key == item["key"]:
                        values[key] = unescape(item[sort])
            elif sort == "open":
                lists.append((item["key"].lower(), item.start("key"), values))
                values = {}
                if len(lists) > MAX_NESTING:
                    check_nesting(self._document, len(lists), self._line(item.start("key")))
            elif sort == "close":
                if not lists:
                    raise self._error("this ] closes nothing.", item.start("close"))
                key, offset, parent = lists.pop()
                self._close(key, offset, values, parent, lists)
                values = parent
            elif sort == "bad":
                raise self._bad_item(item)
        if lists:
            key, offset, _ = lists[-1]
            cause = f"the [ of {quote(key)} is never closed, so the file may be cut off."
            raise self._error(cause, offset)
        if not self._draft.graphs:
            raise self._document.error(f"this is not GML: it has no 'graph ['. {RENAME}")
        return self._draft.finish()

    def _check_repeat(self, item: re.Match[str], lists: list[tuple[str, int, Values]]) -> None:
        owner = "node" if item["key"] == "id" else "edge"
        if item["key"].islower() and len(lists) == 2 and lists[-1][0] == owner:
            # Where the earlier key was an attribute such as "Source", there is no conflict.
            earlier = _ITEM.finditer(self._document.text, lists[-1][1], item.start())
            if any(other["key"] == item["key"] for other in earlier):
                raise self._error(f"this {owner} has a second {item['key']}.", item.start("key"))

    def _close(
        self,
        key: str,
        offset: int,
        values: Values,
        parent: Values,
        lists: list[tuple[str, int, Values]],
    ) -> None:
        draft = self._draft
        if key == "graph" and not lists:
            draft.graphs += 1
            if draft.graphs == 1 and values.get("directed", "0").lower() in ("1", "true"):
                draft.directed = True
        elif key in ("node", "edge"):
            if not lists:
                raise self._error(f"this {key} is outside the graph. Look for a stray ].", offset)
            if draft.graphs or lists[0][0] != "graph":
                return
            if len(lists) == 1:
                (self._add_node if key == "node" else self._add_edge)(values, offset)
            elif lists[-1][0] == "graph":
                draft.warn("Ignored graphs that are nested in the graph.")
        elif key in ("graphics", "center"):
            parent.update((axis, values[axis]) for axis in "xy" if axis in values)
        elif key == "labelgraphics" and "text" in values:
            parent.setdefault("label", values["text"])

    def _add_node(self, values: Values, offset: int) -> None:
        vertex = values.get("id")
        if vertex is None:
            raise self._error("this node has no id.", offset)
        draft = self._draft
        draft.declare(vertex)
        draft.label(vertex, values.get("label") or values.get("name"))
        if "x" in values:
            # yEd and Cytoscape write screen coordinates, and Gephi writes its own.
            upward = self._top.get("creator", "").lower().startswith(("gephi", "igraph"))
            draft.place(vertex, number(values["x"]), number(values.get("y")), upward=upward)
        draft.places.locate(vertex, values)

    def _add_edge(self, values: Values, offset: int) -> None:
        for end in ("source", "target"):
            if end not in values:
                raise self._error(f"this edge has no {end}.", offset)
        self._draft.link(values["source"], values["target"])
        self._draft.weigh(values.get("weight") or values.get("value"))

    def _bad_item(self, item: re.Match[str]) -> InputError:
        cause = f"expected a key and its value, not {quote(item['bad'])}."
        if is_gml(self._document):
            advice = 'Look for a missing value or a missing ".'
        else:
            advice = f"This does not look like GML. {RENAME}"
        return self._error(f"{cause} {advice}", item.start("bad"))

    def _error(self, cause: str, offset: int) -> InputError:
        return self._document.error(cause, self._line(offset))

    def _line(self, offset: int) -> int:
        return self._document.text.count("\n", 0, offset) + 1
