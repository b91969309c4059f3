"""GraphML, as yEd, Gephi, igraph and networkx write it."""

from functools import partial

from lca_core.formats.document import Document
from lca_core.formats.markup.draft import number
from lca_core.formats.markup.xml_stream import Attributes, XmlReader, root_name
from lca_core.instances.places import DEGREES
from lca_core.instances.stored import StoredGraph

_NODE_DATA = DEGREES | {"label", "name", "x", "y"}


def is_graphml(document: Document) -> bool:
    return root_name(document) == "graphml"


def read_graphml(document: Document) -> StoredGraph:
    return _Reader(document).read()


class _Reader(XmlReader):
    title = "GraphML"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._keys: dict[str, str] = {}  # from a key's id to the name of its attribute
        self._nodes: list[tuple[str, dict[str, str]]] = []  # the open ones, with their data
        self._directed: list[bool] = []  # the default of each open graph
        self._data_depth = 0

    def start(self, parent: str, name: str, attributes: Attributes) -> bool:
        if self._data_depth:
            self._data_depth += 1
            self._read_drawing(name, attributes)
        elif name == "edge" and parent == "graph":
            self.link(attributes)
            stated = attributes.get("directed")
            if stated in ("true", "1") or (stated is None and self._directed[-1]):
                self.draft.directed = True
            self.draft.weigh(attributes.get("weight"))
        elif name == "node" and parent == "graph":
            vertex = self.required(name, attributes, "id")
            self.draft.declare(vertex)
            self._nodes.append((vertex, {}))
        elif name == "data":
            return self._start_data(parent, attributes)
        elif name == "graph":
            return self._start_graph(attributes)
        elif name in ("node", "edge"):
            raise self.error(f"this <{name}> is not directly inside a <graph>.")
        elif name == "hyperedge":
            raise self.error(
                "a GraphML <hyperedge> cannot be read. Save the hypergraph as HIF or hMETIS."
            )
        elif name == "locator":
            raise self.error("this <locator> points to another file, which is never fetched.")
        elif name == "key" and "id" in attributes:
            key = attributes["id"]
            self._keys[key] = attributes.get("attr.name", key).lower()
            return False
        return True

    def end(self, parent: str, name: str) -> None:
        if self._data_depth:
            self._data_depth -= 1
        elif name == "graph":
            self._directed.pop()
        elif name == "node":
            vertex, data = self._nodes.pop()
            self.draft.label(vertex, data.get("label") or data.get("drawn") or data.get("name"))
            if "x" in data:
                x, y = number(data["x"]), number(data.get("y"))
                self.draft.place(vertex, x, y, upward=True)
            self.draft.places.locate(vertex, data)

    def _start_graph(self, attributes: Attributes) -> bool:
        if self._directed:
            self.draft.warn("Flattened nested graphs; a node that holds one stays a vertex.")
        else:
            self.draft.graphs += 1
            if self.draft.graphs > 1:
                return False
        self._directed.append(attributes.get("edgedefault") == "directed")
        return True

    def _start_data(self, parent: str, attributes: Attributes) -> bool:
        key = attributes.get("key", "")
        meaning = self._keys.get(key, key)
        if parent == "edge" and meaning in ("weight", "value") and not self.draft.weighted:
            self.collect_text(lambda text: self.draft.weigh(text.strip()))
            return True
        if parent != "node":
            return False
        if meaning in _NODE_DATA:
            self.collect_text(partial(self._keep, meaning, attributes))
        self._data_depth = 1
        return True

    def _read_drawing(self, name: str, attributes: Attributes) -> None:
        """yEd keeps labels and boxes in elements of its own. A group has two sets of them."""
        vertex, data = self._nodes[-1]
        if name == "NodeLabel":
            self.collect_text(partial(self._keep, "drawn", attributes))
        elif name == "Geometry" and "box" not in data:
            data["box"] = ""
            x, y, width, height = (number(attributes.get(a)) for a in ("x", "y", "width", "height"))
            if x is not None and y is not None:
                x, y = x + (width or 0) / 2, y + (height or 0) / 2
                self.draft.place(vertex, x, y, upward=False)

    def _keep(self, meaning: str, attributes: Attributes, text: str) -> None:
        if attributes.get("xml:space") != "preserve" or meaning == "drawn":
            text = text.strip()
        if text:
            self._nodes[-1][1].setdefault(meaning, text)
