"""Graphviz's DOT language."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import pairwise, product

from lca_core.formats import limits
from lca_core.formats.document import Document
from lca_core.formats.limits import MAX_NESTING
from lca_core.formats.markup.dot_tokens import END, GAP, ID, STRING, WORD, Html, Tokens
from lca_core.formats.markup.draft import RENAME, Draft, check_nesting, number
from lca_core.formats.markup.labels import from_dot
from lca_core.instances.stored import StoredGraph

# `graph b {'weight': 2}` is a line of a networkx edge list.
_SIGNATURE = re.compile(
    rf"{GAP}(?:strict\b{GAP})?(?:di)?graph\b{GAP}(?:(?:{STRING}|{WORD}|<[^<>]*+>){GAP})?\{{(?!')",
    re.IGNORECASE,
)
_RECORDS = ("record", "mrecord")


def is_dot(document: Document) -> bool:
    return bool(_SIGNATURE.match(document.text))


def read_dot(document: Document) -> StoredGraph:
    return _Reader(document).read()


@dataclass(slots=True)
class _Group:
    members: dict[str, None] = field(default_factory=dict)
    named: dict[str, "_Group"] = field(default_factory=dict)  # a subgraph may be opened again
    shape: str = ""  # of the vertices that are first named in it


class _Reader:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._tokens = Tokens(document)
        self._draft = Draft(document)
        self._groups: list[_Group] = []  # the open ones, from the graph itself inward
        self._memberships = 0
        self._labels: dict[str, str] = {}  # as written, since a later shape changes what they mean
        self._shapes: dict[str, str] = {}

    def read(self) -> StoredGraph:
        tokens, first = self._tokens, self._draft
        if tokens.sort not in ("strict", "graph", "digraph"):
            raise tokens.error(f"this is not DOT, which starts with graph or digraph. {RENAME}")
        while tokens.sort != END:
            tokens.skip("strict")
            if not (tokens.skip("graph") or tokens.skip("digraph")):
                raise tokens.unexpected("another graph or the end of the file")
            title = tokens.name() if tokens.sort == ID else ""
            self._body(_Group(self._draft.vertices))
            self._label_all(title)
            tokens.skip(";")
            first.graphs += 1
            if first.graphs == 1:
                self._draft = Draft(self._document)  # takes in the other graphs, which are dropped
        return first.finish()

    def _body(self, group: _Group) -> None:
        tokens = self._tokens
        if self._groups:
            group.shape = group.shape or self._groups[-1].shape
        self._groups.append(group)
        if len(self._groups) > MAX_NESTING:
            check_nesting(self._document, len(self._groups), tokens.line)
        tokens.expect("{")
        while not tokens.skip("}"):
            if not (tokens.skip(";") or tokens.skip(",")):
                self._statement()
        self._groups.pop()

    def _statement(self) -> None:
        tokens = self._tokens
        if (sort := tokens.sort) in ("graph", "node", "edge"):
            tokens.advance()
            if tokens.sort != "[":
                raise tokens.error(f"expected [ after {sort}. As a name, it needs double quotes.")
            attributes = self._attributes()
            self._draft.weigh(attributes.get("weight") if sort == "edge" else None)
            if sort == "node" and "shape" in attributes:
                self._groups[-1].shape = attributes["shape"]
            return
        if sort == END:
            raise tokens.unexpected("'}'")
        name = tokens.name() if sort == ID else None
        if name is not None and tokens.skip("="):
            tokens.name()
            return

        chain = [self._operand(name)]
        while tokens.sort in ("--", "->"):
            self._draft.directed |= tokens.sort == "->"
            tokens.advance()
            chain.append(self._operand(tokens.name() if tokens.sort == ID else None))
        for tails, heads in pairwise(chain):
            self._join(tails, heads)
        if tokens.sort == "[":
            attributes = self._attributes()
            if len(chain) > 1:
                self._draft.weigh(attributes.get("weight"))
            elif name is not None:
                self._describe(chain[0], attributes)

    def _operand(self, name: str | None) -> Collection[str]:
        """A list of vertices that starts with `name`, or else a subgraph."""
        tokens = self._tokens
        if name is None:
            return self._subgraph()
        names = []
        while True:
            if isinstance(name, Html):
                self._labels.setdefault(str(name), name)
            name = str(name)
            names.append(name)
            self._mention(name)
            while tokens.skip(":"):  # a port and a compass point
                tokens.name()
            if not tokens.skip(",") or tokens.sort != ID:
                return names
            name = tokens.name()

    def _subgraph(self) -> Collection[str]:
        tokens, group = self._tokens, _Group()
        if tokens.sort not in ("subgraph", "{"):
            raise tokens.unexpected("a name or a subgraph")
        if tokens.skip("subgraph") and tokens.sort == ID:
            group = self._groups[-1].named.setdefault(tokens.name(), group)
            if tokens.sort != "{":
                return group.members
        self._body(group)
        return group.members

    def _mention(self, vertex: str) -> None:
        if (shape := self._groups[-1].shape) and vertex not in self._draft.vertices:
            self._shapes[vertex] = shape
        for group in reversed(self._groups):
            if vertex in group.members:
                return  # so it is in all the outer groups too
            group.members[vertex] = None
            self._memberships += 1
        vertices = len(self._draft.vertices)
        if vertices > limits.MAX_VERTICES or self._memberships > limits.MAX_INCIDENCES:
            line = self._tokens.line
            self._document.check_size(line, vertices=vertices, incidences=self._memberships)

    def _join(self, tails: Collection[str], heads: Collection[str]) -> None:
        links = self._draft.links
        # Before multiplying out: two groups on one short line can stand for billions of links.
        if (total := len(links) + len(tails) * len(heads)) > limits.MAX_EDGES:
            self._document.check_size(self._tokens.line, edges=total)
        if tails and heads:
            links.extend(product(tails, heads))

    def _attributes(self) -> dict[str, str]:
        tokens, attributes = self._tokens, {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                if tokens.sort != ID:
                    raise tokens.unexpected("an attribute or ']'")
                key = tokens.name()
                attributes[key] = tokens.name() if tokens.skip("=") else "true"
                if tokens.sort in (",", ";"):
                    tokens.advance()
        return attributes

    def _describe(self, vertices: Collection[str], attributes: dict[str, str]) -> None:
        x, _, rest = attributes.get("pos", "").rstrip("!").partition(",")
        across, up = number(x), number(rest.partition(",")[0])
        for vertex in vertices:
            if "label" in attributes:
                self._labels[vertex] = attributes["label"]
            if "shape" in attributes:
                self._shapes[vertex] = attributes["shape"]
            self._draft.place(vertex, across, up, upward=True)
            self._draft.places.locate(vertex, attributes)

    def _label_all(self, graph: str) -> None:
        """Graphviz draws a vertex without a label by its id, and acts on the markup in that too."""
        for vertex in self._draft.vertices:
            label = self._labels.get(vertex, vertex)
            if vertex in self._labels or "\\" in vertex:
                is_html = isinstance(label, Html)
                is_record = self._shapes.get(vertex, "").lower() in _RECORDS
                words = from_dot(label, vertex, graph, is_html=is_html, is_record=is_record)
                self._draft.label(vertex, words)
        self._labels, self._shapes = {}, {}
