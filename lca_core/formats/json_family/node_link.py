"""Node-link JSON, as d3, networkx, vis.js, graphology and Cytoscape spell it."""

from itertools import chain
from typing import Any

from lca_core.formats.document import Document
from lca_core.formats.json_family.attributes import labels_and_positions
from lca_core.formats.json_family.ids import (
    Key,
    as_keys,
    name_keys,
    spell_tuple,
    spelling,
    warn_of_repeats,
)
from lca_core.formats.json_family.values import Record, as_list, as_object, column, describe
from lca_core.instances.stored import StoredGraph
from lca_core.wording import count, listing, quote

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"))
_PARTS = ("data", "attributes", "position")  # where Cytoscape and graphology keep a record's keys


def read_node_link(document: Document, root: Record) -> StoredGraph:
    if root.get("links") and root.get("edges") and root["links"] != root["edges"]:
        raise document.error("there are both 'links' and 'edges', and they differ. Remove one.")
    place = "links" if root.get("links") or "edges" not in root else "edges"
    links = as_list(document, place, root[place])
    node_place = "vertices" if "vertices" in root and "nodes" not in root else "nodes"
    nodes = as_list(document, node_place, root.get(node_place, []))
    document.check_size(vertices=len(nodes), edges=len(links))
    nodes = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]

    ends = _ends(document, place, links)
    keys = _node_keys(document, node_place, nodes, ends)
    ends = _resolve(document, place, keys, ends)
    warn_of_repeats(document, keys, "node")
    names = name_keys(document, chain(keys, ends))
    document.check_size(vertices=len(names))
    if root.get("directed") is True:
        document.warnings.append("Ignored the directions of the links.")

    labels, positions = labels_and_positions(
        document, zip(map(names.__getitem__, keys), nodes, strict=True)
    )
    named = map(names.__getitem__, ends)
    graph = StoredGraph(zip(named, named, strict=True), names.values(), positions)
    graph.labels = labels
    return graph


def _flat(record: Record) -> Record:
    for part in _PARTS:
        if isinstance(record.get(part), dict):
            record = record[part] | record
    return record


def _ends(document: Document, place: str, links: list[Any]) -> list[Key]:
    """The source and the target of each link in turn."""
    ends: list[Any] = [None] * (2 * len(links))
    if not links:
        return ends
    if isinstance(links[0], list):
        for row, link in enumerate(links):
            if len(as_list(document, f"{place}[{row}]", link)) != 2:
                raise document.error(
                    f"{place}[{row}] has {count(len(link), 'entry')}, but a link has two ends. "
                    "For hyperedges or weights, save the list on its own."
                )
        ends = [_reference(end) for end in chain.from_iterable(links)]
        return as_keys(document, ends, lambda i: f"{place}[{i // 2}][{i % 2}]")

    if not as_object(document, f"{place}[0]", links[0]).keys().isdisjoint(_PARTS):
        links = [_flat(link) if isinstance(link, dict) else link for link in links]
    pair = next((pair for pair in _ENDS if pair[0] in links[0]), _ENDS[0])
    ends[0::2], ends[1::2] = (map(_reference, column(document, place, links, k)) for k in pair)
    if others := set(chain.from_iterable(links)) - {*pair, *_PARTS, "id", "key", "index"}:
        document.warnings.append(
            f"Ignored weights or other data on the links: {listing(map(quote, sorted(others)))}."
        )
    return as_keys(document, ends, lambda i: f"{place}[{i // 2}].{pair[i % 2]}")


def _reference(end: Any) -> Any:
    if isinstance(end, dict) and "index" in end:  # d3 puts the node itself there as it simulates
        end = end.get("id", end["index"])
    return spell_tuple(end) if isinstance(end, list) else end


def _node_keys(document: Document, place: str, nodes: list[Record], ends: list[Key]) -> list[Key]:
    candidates = ["id", "key"]
    if nodes and all(map(_has_id_as_value, nodes)) and not any(isinstance(e, str) for e in ends):
        candidates = ["value"]
    numbers = set(_positions(len(nodes)))
    if not numbers.issuperset(ends):
        candidates += ["name", "label"]
    for key in candidates:
        if any(key in node for node in nodes):
            if key in ("name", "label") and not any(isinstance(end, str) for end in ends):
                break
            values = [spell_tuple(value) for value in column(document, place, nodes, key)]
            return as_keys(document, values, f"{place}[{{}}].{key}".format)
    for index, end in enumerate(ends):
        if nodes and end not in numbers:
            raise document.error(
                f"the nodes have no ids, so links must give positions from 0 to {len(nodes) - 1}, "
                f"but link {index // 2} (counted from 0) has {describe(end)}."
            )
    return _positions(len(nodes))


def _has_id_as_value(node: Record) -> bool:
    """networkx's cytoscape_data turns ids into strings, while its links name the original."""
    name, value = node.get("id"), node.get("value")
    if isinstance(value, list):
        return isinstance(name, str) and name.startswith("(")
    return isinstance(value, bytes) and name == value.decode()


def _positions(amount: int) -> list[Key]:
    return [b"%d" % position for position in range(amount)]


def _resolve(document: Document, place: str, keys: list[Key], ends: list[Key]) -> list[Key]:
    """Deal with ends that are the id of no node."""
    declared, used = set(keys), dict.fromkeys(ends)
    unknown = [end for end in used if end not in declared]
    if not unknown or not keys:
        return ends
    at = dict(zip(_positions(len(keys)), keys, strict=True))
    spelled = {spelling(key): key for key in keys}
    are_positions = all(end in at for end in used)
    for end in unknown:
        twin = spelled.get(spelling(end))
        if twin is not None and not (are_positions and at[end] == twin):
            raise document.error(
                f"{place}[{ends.index(end) // 2}] names {describe(end)}, but the node's id is "
                f"{describe(twin)}. Write both the same way."
            )
    if are_positions:  # d3 before version 4, and networkx before 2
        document.warnings.append(
            "Read the ends of the links as positions in the list of nodes, counted from 0, "
            f"since no node's id is {describe(unknown[0])}."
        )
        return [at[end] for end in ends]
    document.warnings.append(
        f"Added {count(len(unknown), 'vertex')} that only the links name: "
        f"{listing((quote(spelling(end)) for end in unknown), 3)}."
    )
    return ends
