"""What a reader has found so far, and the graph and the warnings that come of it."""

import math

from lca_core.formats import limits
from lca_core.formats.document import Document
from lca_core.formats.limits import MAX_NESTING
from lca_core.formats.markup.labels import from_html
from lca_core.formats.tables.spellings import warn_of_twins
from lca_core.instances.places import Places
from lca_core.instances.stored import StoredGraph
from lca_core.wording import count, listing, quote

RENAME = "If it is an edge list, name it .txt."


def check_nesting(document: Document, depth: int, line: int) -> None:
    if depth > MAX_NESTING:
        raise document.error(f"this is nested deeper than the limit of {MAX_NESTING} levels.", line)


def number(text: str | None) -> float | None:
    """
    >>> number(" 1e3 "), number("NaN"), number("box"), number(None)
    (1000.0, None, None, None)
    """
    try:
        value = float(text or "")
    except ValueError:
        return None
    return value if math.isfinite(value) else None


class Draft:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.vertices: dict[str, None] = {}
        self.links: list[tuple[str, str]] = []
        self.directed = False
        self.weighted = False
        self.graphs = 0  # in the file; only the first is read
        self.places = Places()
        self._labels: dict[str, str] = {}
        self._redeclared: dict[str, None] = {}

    def declare(self, vertex: str) -> None:
        if vertex in self.vertices:
            self._redeclared[vertex] = None
        self.vertices[vertex] = None
        if len(self.vertices) > limits.MAX_VERTICES:
            self.document.check_size(vertices=len(self.vertices))

    def link(self, source: str, target: str) -> None:
        self.links.append((source, target))
        if len(self.links) > limits.MAX_EDGES:
            self.document.check_size(edges=len(self.links))

    def label(self, vertex: str, label: str | None) -> None:
        if label and label[:6].lower() == "<html>":  # yEd's, in any format that it writes
            label = from_html(label)
        if label and label != vertex:
            self._labels[vertex] = label

    def place(self, vertex: str, x: float | None, y: float | None, *, upward: bool) -> None:
        if x is not None and y is not None:
            self.places.drawn[vertex] = (x, 0.0 - y if upward else y)  # -y would give -0.0

    def weigh(self, weight: str | None) -> None:
        """Exporters give every link of an unweighted graph the weight 1, which is no loss."""
        if weight and number(weight) != 1:
            self.weighted = True

    def warn(self, warning: str) -> None:
        if warning not in self.document.warnings:
            self.document.warnings.append(warning)

    def finish(self) -> StoredGraph:
        vertices = self.vertices
        undeclared = {end: None for link in self.links for end in link if end not in vertices}
        self.document.check_size(vertices=len(vertices) + len(undeclared))
        if self.graphs > 1:
            self.warn(f"Read only the first of {count(self.graphs, 'graph')} in the file.")
        if not vertices and not undeclared:
            self.warn("The graph has no vertices.")
        if self._redeclared:
            self.warn(f"Merged vertices that share an id: {_some(self._redeclared)}.")
        if undeclared:
            self.warn(
                f"Added {count(len(undeclared), 'vertex')} that only the links name: "
                f"{_some(undeclared)}."
            )
        warn_of_twins(self.document, {*vertices, *undeclared}, is_typed=True)
        if self.directed and self.links:
            self.warn("Ignored the direction of the links.")
        if self.weighted:
            self.warn("Ignored the weights of the links.")
        # A graph that was never laid out is exported with every vertex on one spot.
        positions = self.places.positions()
        piled_up = len(set(positions.values())) == 1 and len(positions) > 1
        graph = StoredGraph(self.links, vertices, None if piled_up else positions)
        graph.labels = self._labels
        return graph


def _some(ids: dict[str, None]) -> str:
    return listing(map(quote, ids), 3)
