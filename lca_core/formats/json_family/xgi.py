"""The JSON that XGI wrote before it took up HIF."""

from itertools import chain

from lca_core.formats.document import Document
from lca_core.formats.json_family.attributes import labels_and_positions
from lca_core.formats.json_family.ids import Key, as_keys, key_row, name_keys
from lca_core.formats.json_family.values import Record, as_list, as_object
from lca_core.instances.stored import StoredHypergraph
from lca_core.wording import count, quote


def read_xgi(document: Document, root: Record) -> StoredHypergraph:
    if "edge-dict" not in root:
        raise document.error("this looks like XGI JSON, but 'edge-dict' is missing.")
    nodes, edge_data = (_records(document, root, part) for part in ("node-data", "edge-data"))
    edges = as_object(document, "edge-dict", root["edge-dict"])
    as_keys(document, list(edges), lambda _: "a key of edge-dict")
    document.check_size(vertices=len(nodes), edges=len(edges))
    rows: dict[str, list[Key]] = {}
    for edge, members in edges.items():
        place = f"edge-dict[{quote(edge)}]"
        rows[edge] = key_row(document, place, as_list(document, place, members))
    rows |= {edge: [] for edge in edge_data if edge not in rows}

    # A JSON key is always a string, so the key "2" is the only way to describe the member 2.
    used = dict.fromkeys(chain.from_iterable(rows.values()))
    keys = [key.encode() if key not in used and key.encode() in used else key for key in nodes]
    if matched := sum(isinstance(key, bytes) for key in keys):
        document.warnings.append(
            f"Matched {count(matched, 'key')} of node-data with the same number in edge-dict."
        )
    names = name_keys(document, chain(keys, used))
    document.check_size(vertices=len(names), incidences=sum(map(len, rows.values())))
    if any("weight" in record for record in chain(nodes.values(), edge_data.values())):
        document.warnings.append("Ignored the weights.")

    labels, positions = labels_and_positions(
        document, zip(map(names.__getitem__, keys), nodes.values(), strict=True)
    )
    named = ([names[key] for key in row] for row in rows.values())
    hypergraph = StoredHypergraph(named, names.values(), list(rows), positions)
    hypergraph.labels = labels
    return hypergraph


def _records(document: Document, root: Record, part: str) -> dict[str, Record]:
    records = as_object(document, part, root.get(part, {}))
    as_keys(document, list(records), lambda _: f"a key of {part}")
    for key, record in records.items():
        if not isinstance(record, dict):
            as_object(document, f"{part}[{quote(key)}]", record)
    return records
