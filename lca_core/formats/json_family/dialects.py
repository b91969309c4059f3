"""Tells the JSON formats apart, once the text is parsed."""

from collections.abc import Callable
from typing import Any

from lca_core.formats.document import Document
from lca_core.formats.json_family.hif import read_hif
from lca_core.formats.json_family.literals import parse_python
from lca_core.formats.json_family.node_link import read_node_link
from lca_core.formats.json_family.parsing import parse
from lca_core.formats.json_family.tabular import table_of
from lca_core.formats.json_family.values import Record, as_object, mismatch
from lca_core.formats.json_family.xgi import read_xgi
from lca_core.formats.tables.building import read_table
from lca_core.formats.tables.columns import names_ends
from lca_core.instances.base import Instance
from lca_core.wording import listing, quote

_READERS: dict[str, tuple[str, Callable[[Document, Record], Instance]]] = {
    "hif": ("hypergraph", read_hif),
    "xgi-json": ("hypergraph", read_xgi),
    "node-link-json": ("graph", read_node_link),
}
_STRUCTURE = {"links", "edges", "incidences", "edge-dict"}


def read_json(document: Document) -> Instance:
    return _read(document, parse(document))


def read_python(document: Document) -> Instance:
    instance = _read(document, parse_python(document))
    instance.format = instance.format.replace("json", "python")
    return instance


def _read(document: Document, root: Any) -> Instance:
    if isinstance(root, list):
        if table := table_of(document, root):
            return read_table(document, table)
        root = {"links": root}
    if not isinstance(root, dict):
        raise mismatch(document, "the JSON", root, "an object or a list")
    root = _unwrapped(document, root)
    edges: Any = root.get("edges", root.get("links"))
    if len(root) == 1 and _is_table(edges) and (table := table_of(document, edges)):
        return read_table(document, table)
    name = _dialect(document, root)
    if name is None:
        if table := table_of(document, root):
            return read_table(document, table)
        found = (
            f"Its keys are {listing(map(quote, root), 4)}." if root else "It is an empty object."
        )
        raise document.error(
            "this object has no 'links' or 'edges' (node-link), 'incidences' (HIF) "
            f"or 'edge-dict' (XGI), nor columns or a list of neighbors for each key. {found}"
        )
    kind, read = _READERS[name]
    if document.kind not in (None, kind):
        raise document.error(
            f"--as {document.kind} does not apply: the {name} format holds a {kind}."
        )
    instance = read(document, root)
    instance.format = name
    return instance


def _is_table(edges: Any) -> bool:
    """Columns, or rows with more than two ends."""
    if isinstance(edges, dict):
        return names_ends(list(edges))
    return isinstance(edges, list) and any(isinstance(row, list) and row[2:] for row in edges)


def _unwrapped(document: Document, root: Record) -> Record:
    """Cytoscape keeps its nodes and edges under 'elements', and others under 'graph'."""
    if _STRUCTURE.isdisjoint(root) and "nodes" not in root:
        for key in ("elements", "graph"):
            if key in root:
                return root | as_object(document, key, root[key])
    return root


def _dialect(document: Document, root: Record) -> str | None:
    """None where the keys are the user's own."""
    if root.get("format") == "lca-trace":
        raise document.error(
            "this is a saved LCA trace, which records one query and not the whole instance. "
            "Open the file that the query was asked about."
        )
    if "incidences" in root or "network-type" in root:
        return "hif"
    if not root.keys().isdisjoint(("edge-dict", "node-data", "edge-data", "hypergraph-data")):
        return "xgi-json"
    if _first_has(root.get("edges"), "edge") or (
        "links" not in root and _first_has(root.get("nodes"), "node")
    ):
        return "hif"
    if "links" in root or "edges" in root:
        return "node-link-json"
    if "adjacency" in root:
        raise document.error("this is networkx's adjacency JSON. Save it with node_link_data.")
    return None


def _first_has(records: Any, key: str) -> bool:
    first = records[0] if isinstance(records, list) and records else None
    return isinstance(first, dict) and key in first and "source" not in first and "id" not in first
