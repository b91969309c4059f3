"""A bare JSON list of pairs, or of lists of vertices."""

from itertools import chain
from typing import Any

from lca_core.formats.document import Document
from lca_core.formats.json_family.ids import key_row, name_keys
from lca_core.formats.json_family.values import as_list
from lca_core.instances.base import Instance
from lca_core.instances.stored import StoredGraph, StoredHypergraph
from lca_core.wording import count

_Rows = list[list[Any]]


def read_plain(document: Document, root: list[Any]) -> Instance:
    document.check_size(edges=len(root))
    rows = [as_list(document, f"[{index}]", row) for index, row in enumerate(root)]
    if document.kind != "hypergraph" and _is_matrix(rows):
        raise document.error(
            "this looks like an adjacency matrix, which is not read from JSON. "
            "Save the links as a list of pairs. If each row is a hyperedge, use --as hypergraph."
        )
    is_wide = any(len(row) > 2 for row in rows)
    has_data = _has_objects(rows)
    are_links = not is_wide or has_data or _has_weights(rows)
    kind = document.kind or ("graph" if are_links else "hypergraph")
    instance = _graph(document, rows) if kind == "graph" else _hypergraph(document, rows)
    instance.format = "json-edge-list" if kind == "graph" else "json-hyperedge-list"
    if is_wide and not has_data:
        instance.readings = ("graph", "hypergraph")
        if not document.kind:
            document.warnings.append(
                "Read each list as a link followed by its weight. "
                "If each is a hyperedge, use --as hypergraph."
                if are_links
                else "Read each list as a hyperedge, since some have more than two entries. "
                "If each is a link followed by its weight or other data, use --as graph."
            )
    return instance


def _is_matrix(rows: _Rows) -> bool:
    size = len(rows)
    if size < 3 or any(len(row) != size for row in rows):
        return False
    if not all(isinstance(cell, bytes) for cell in chain.from_iterable(rows)):
        return False
    return set(map(float, chain.from_iterable(rows))) <= {0, 1} or not any(
        float(row[index]) for index, row in enumerate(rows)
    )


def _has_objects(rows: _Rows) -> bool:
    """As in networkx's edges(data=True)."""
    return all(isinstance(row[-1], dict) for row in rows if len(row) > 2)


def _has_weights(rows: _Rows) -> bool:
    if not all(len(row) == 3 and isinstance(row[2], bytes) for row in rows):
        return False
    ends = [end for row in rows for end in row[:2]]
    return (
        all(isinstance(end, str) for end in ends)
        or any(not row[2].isdigit() or row[2] in row[:2] for row in rows)
        or (len(rows) > 2 and len({row[2] for row in rows}) == 1)
    )


def _named(document: Document, rows: _Rows) -> list[list[str]]:
    keys = [key_row(document, f"[{index}]", row) for index, row in enumerate(rows)]
    names = name_keys(document, chain.from_iterable(keys))
    document.check_size(vertices=len(names), incidences=sum(map(len, keys)))
    return [[names[key] for key in row] for row in keys]


def _hypergraph(document: Document, rows: _Rows) -> Instance:
    return StoredHypergraph(_named(document, rows))


def _graph(document: Document, rows: _Rows) -> Instance:
    if wide := sum(len(row) > 2 for row in rows):
        document.warnings.append(f"Ignored the weights or other data of {count(wide, 'link')}.")
    if empty := rows.count([]):
        document.warnings.append(f"Dropped {count(empty, 'empty list')}.")
    named = _named(document, [row[:2] for row in rows])
    return StoredGraph(
        ((row[0], row[1]) for row in named if len(row) == 2),
        (row[0] for row in named if len(row) == 1),
    )
