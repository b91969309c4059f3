"""GEXF 1.1 to 1.3, Gephi's format."""

from lca_core.formats.document import Document
from lca_core.formats.markup.draft import number
from lca_core.formats.markup.xml_stream import Attributes, XmlReader, root_name
from lca_core.instances.stored import StoredGraph

_TIMES = frozenset(("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"))
_DYNAMIC = "Ignored times: every vertex and link that ever exists is kept."
_HIERARCHY = "Flattened the hierarchy; a node that holds others stays a vertex."


def is_gexf(document: Document) -> bool:
    return root_name(document) == "gexf"


def read_gexf(document: Document) -> StoredGraph:
    return _Reader(document).read()


class _Reader(XmlReader):
    title = "GEXF"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._nodes: list[tuple[str, Attributes]] = []  # the open ones, with their values
        self._titles: dict[str, str] = {}  # of the nodes' attributes, by id
        self._owner = ""  # of the latest <attvalues>
        self._edge_type = "undirected"

    def start(self, parent: str, name: str, attributes: Attributes) -> bool:
        draft = self.draft
        if name in ("edge", "node"):
            if not draft.graphs or parent == "gexf":
                raise self.error(f"this <{name}> is not inside a <graph>.")
            if not _TIMES.isdisjoint(attributes):
                draft.warn(_DYNAMIC)
            if name == "edge":
                self._start_edge(attributes)
            else:
                self._start_node(attributes)
        elif name == "graph" and parent == "gexf":
            draft.graphs += 1
            self._edge_type = attributes.get("defaultedgetype", "undirected")
            return draft.graphs == 1
        elif name == "position" and parent == "node":
            x, y = number(attributes.get("x")), number(attributes.get("y"))
            draft.place(self._nodes[-1][0], x, y, upward=True)
        elif name == "attributes":
            return attributes.get("class") != "edge"
        elif name == "attribute":
            self._titles[attributes.get("id", "")] = attributes.get("title", "")
        elif name == "attvalues":
            self._owner = parent
            return parent in ("node", "edge")
        elif name == "attvalue" and self._owner == "node" and self._nodes:
            key = attributes.get("for") or attributes.get("id", "")
            self._nodes[-1][1][self._titles.get(key) or key] = attributes.get("value", "")
        elif name == "attvalue" and attributes.get("for") == "weight":  # one that varies in time
            draft.weigh(attributes.get("value"))
        elif name in ("spells", "slices"):
            draft.warn(_DYNAMIC)
        elif name == "parents":
            draft.warn(_HIERARCHY)
        else:
            return name in ("nodes", "edges", "graph")
        return True

    def end(self, parent: str, name: str) -> None:
        if name == "node":
            self.draft.places.locate(*self._nodes.pop())

    def _start_node(self, attributes: Attributes) -> None:
        vertex = self.required("node", attributes, "id")
        if self._nodes or "pid" in attributes:
            self.draft.warn(_HIERARCHY)
        self.draft.declare(vertex)
        self.draft.label(vertex, attributes.get("label"))
        self._nodes.append((vertex, {}))

    def _start_edge(self, attributes: Attributes) -> None:
        self.link(attributes)
        self.draft.weigh(attributes.get("weight"))
        if attributes.get("type", self._edge_type).lower() == "directed":
            self.draft.directed = True
