"""An object that gives each vertex its neighbors, as in {"a": ["b", "c"]}."""

from itertools import chain
from typing import Any

from lca_core.formats.adjacency import labeled_instance
from lca_core.formats.cells import Row
from lca_core.formats.document import Document
from lca_core.formats.json_family.ids import Key, key_row, spelling
from lca_core.formats.json_family.values import Record
from lca_core.instances.base import Instance
from lca_core.wording import quote


def lists_neighbors(root: Record) -> bool:
    if not root or not root.keys().isdisjoint(("nodes", "vertices")):
        return False
    if all(map(_is_plain, root.values())):
        return True
    # Much other JSON has this shape, so some neighbor must have an entry of its own.
    return all(map(_is_weighted, root.values())) and any(
        spelling(key) in root for value in root.values() for key in _neighbors(value)
    )


def read_neighbors(document: Document, root: Record) -> Instance:
    # A key is always a string, so the key "2" and the neighbor 2 are one vertex.
    rows: list[Row] = [
        list(map(spelling, key_row(document, quote(head), [head, *_neighbors(value)])))
        for head, value in root.items()
    ]
    data = (value.values() if isinstance(value, dict) else value for value in root.values())
    if not all(map(_is_plain, root.values())) and any(chain.from_iterable(data)):
        document.warnings.append("Ignored the weights or other data of the links.")
    instance = labeled_instance(document, rows)
    instance.format = f"json-{instance.format}"
    return instance


def _is_plain(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(entry, Key) for entry in value)


def _is_weighted(value: Any) -> bool:
    if isinstance(value, dict):
        return all(isinstance(data, dict | bytes) for data in value.values())
    return isinstance(value, list) and all(
        _is_plain(pair) and len(pair) == 2 and isinstance(pair[1], bytes) for pair in value
    )


def _neighbors(value: Any) -> list[Key]:
    return [entry[0] if isinstance(entry, list) else entry for entry in value]
