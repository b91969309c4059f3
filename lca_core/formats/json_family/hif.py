"""The Hypergraph Interchange Format."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain

from lca_core.formats.document import Document
from lca_core.formats.format import Solution
from lca_core.formats.json_family.attributes import labels_and_positions
from lca_core.formats.json_family.ids import key_column, name_keys, warn_of_repeats
from lca_core.formats.json_family.values import Record, as_list, mismatch
from lca_core.instances.base import Hypergraph
from lca_core.instances.stored import StoredHypergraph
from lca_core.wording import listing, quote

_FIELDS = {
    "nodes": {"node", "weight", "attrs"},
    "edges": {"edge", "weight", "attrs"},
    "incidences": {"edge", "node", "weight", "direction", "attrs"},
}


def read_hif(document: Document, root: Record) -> StoredHypergraph:
    if "incidences" not in root:
        raise document.error("this looks like HIF, but 'incidences' is missing.")
    network_type = root.get("network-type", "undirected")
    if network_type not in ("undirected", "directed", "asc"):
        raise mismatch(document, "network-type", network_type, "undirected, directed or asc")
    nodes, edges, incidences = (as_list(document, part, root.get(part, [])) for part in _FIELDS)

    node_keys = key_column(document, "nodes", nodes, "node")
    edge_keys = key_column(document, "edges", edges, "edge")
    members = key_column(document, "incidences", incidences, "node")
    owners = key_column(document, "incidences", incidences, "edge")
    warn_of_repeats(document, node_keys, "node")
    warn_of_repeats(document, edge_keys, "edge")
    names = name_keys(document, chain(node_keys, members))
    edge_names = name_keys(document, chain(edge_keys, owners), "edge")
    document.check_size(vertices=len(names), edges=len(edge_names), incidences=len(incidences))
    _warn_of_ignored(document, root)
    numbers = (key for key in chain(names, edge_names) if isinstance(key, bytes))
    if decimals := [quote(key.decode()) for key in numbers if not key.lstrip(b"-").isdigit()]:
        document.warnings.append(
            f"HIF ids are strings or integers. Kept as they are spelled: {listing(decimals, 3)}."
        )

    rows: dict[object, list[str]] = {key: [] for key in edge_names}
    for owner, member in zip(owners, members, strict=True):
        rows[owner].append(names[member])
    labels, positions = labels_and_positions(
        document,
        (
            (names[node["node"]], node["attrs"])
            for node in nodes
            if isinstance(node.get("attrs"), dict)
        ),
    )
    hypergraph = StoredHypergraph(rows.values(), names.values(), [*edge_names.values()], positions)
    hypergraph.labels = labels
    return hypergraph


def _warn_of_ignored(document: Document, root: Record) -> None:
    unknown = root.keys() - {*_FIELDS, "network-type", "metadata"}
    seen: set[str] = set()
    for part, allowed in _FIELDS.items():
        fields = set(chain.from_iterable(root.get(part, ())))
        unknown |= fields - allowed
        seen |= fields
    records = chain.from_iterable(root.get(part, ()) for part in _FIELDS)
    if "weight" in seen or any(
        isinstance(record.get("attrs"), dict) and "weight" in record["attrs"] for record in records
    ):
        document.warnings.append("Ignored the weights.")
    if "direction" in seen or root.get("network-type") == "directed":
        document.warnings.append("Ignored the directions: an edge holds its head and its tail.")
    if root.get("network-type") == "asc":
        document.warnings.append("Read the simplices as listed, without adding their faces.")
    if unknown:
        document.warnings.append(
            f"Ignored fields that HIF does not have: {listing(map(quote, sorted(unknown)), 3)}."
        )


def write_hif(hypergraph: Hypergraph, solution: Solution | None = None) -> Iterator[str]:
    # ASCII only, since decoding would tidy away characters such as the no-break space.
    vertices = [json.dumps(hypergraph.names.id_of(v)) for v in range(hypergraph.n)]
    edges = [json.dumps(hypergraph.edge_names.id_of(e)) for e in range(hypergraph.edge_count)]
    nodes = (json.dumps(_node(hypergraph, vertex, solution)) for vertex in range(hypergraph.n))
    yield '{"network-type": "undirected",'
    yield '"nodes": ['
    yield from _with_commas(nodes)
    yield '], "edges": ['
    yield from _with_commas(f'{{"edge": {edge}}}' for edge in edges)
    yield '], "incidences": ['
    yield from _with_commas(
        f'{{"edge": {edge}, "node": {vertices[vertex]}}}'
        for edge, row in zip(edges, hypergraph.rows(), strict=True)
        for vertex in row
    )
    yield "]}"


def _node(hypergraph: Hypergraph, vertex: int, solution: Solution | None) -> Record:
    name = hypergraph.names.id_of(vertex)
    attrs: Record = {}
    if name in hypergraph.labels:
        attrs["label"] = hypergraph.labels[name]
    if point := hypergraph.position(vertex):
        attrs["x"], attrs["y"] = map(float, point)
    if solution is not None:
        attrs["answer"] = "FAIL" if solution[vertex] is None else solution[vertex]
    return {"node": name, "attrs": attrs} if attrs else {"node": name}


def _with_commas(lines: Iterable[str]) -> Iterator[str]:
    previous = None
    for line in lines:
        if previous is not None:
            yield previous + ","
        previous = line
    if previous is not None:
        yield previous
