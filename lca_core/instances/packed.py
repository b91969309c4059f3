"""A small stored instance as text that can stand in a URL. Links are kept for good."""

import base64
import zlib
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct

from lca_core.errors import InputError
from lca_core.instances.base import Hypergraph, Instance
from lca_core.instances.formulas import Formula, StoredFormula
from lca_core.instances.names import Listed
from lca_core.instances.stored import StoredGraph, StoredHypergraph

LONGEST = 6000  # many web servers refuse a request line of 8,000 characters
SOURCE_PREFIX = "packed:"
_LONGEST_SOURCE = 30_000  # a command line ends at 32,767 characters on Windows
_MOST_PARTS = 5000
_MOST_BYTES = 2**20


class _Packed(Struct, omit_defaults=True):
    kind: Literal["graph", "hypergraph", "cnf"]
    name: str
    format: str
    ids: list[str]
    rows: list[list[int]]  # indices; in a formula, literals
    edge_ids: list[str] = []
    places: dict[str, tuple[float, float]] = {}
    labels: dict[str, str] = {}
    warnings: tuple[str, ...] = ()
    version: Annotated[int, Meta(ge=1, le=1)] = 1


def pack(instance: Instance, name: str, longest: int = LONGEST) -> str | None:
    """The instance and its name as text, or None if that would be too long.

    >>> instance, name = unpack(pack(StoredGraph([("a", "b")]), "pair.txt"))
    >>> name, instance.names.id_of(1), instance.neighbors(1)
    ('pair.txt', 'b', (0,))
    """
    if instance.n + instance.edge_count > _MOST_PARTS:
        return None
    ids = list(map(instance.names.id_of, range(instance.n)))
    rows = instance.clauses() if isinstance(instance, Formula) else instance.rows()
    packed = _Packed(instance.kind, name, instance.format, ids, list(map(list, rows)))  # type: ignore[arg-type]
    if isinstance(instance, Hypergraph):
        packed.edge_ids = list(map(instance.edge_names.id_of, range(instance.edge_count)))
    places = ((vertex, instance.position(index)) for index, vertex in enumerate(ids))
    packed.places = {v: (float(f"{at[0]:.7g}"), float(f"{at[1]:.7g}")) for v, at in places if at}
    packed.labels, packed.warnings = dict(instance.labels), instance.warnings
    data = msgspec.json.encode(packed)
    text = base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    return text if len(text) <= longest and len(data) <= _MOST_BYTES else None


def as_source(instance: Instance) -> str | None:
    """The instance as the SOURCE of a command, which then needs no file."""
    text = pack(instance, "", _LONGEST_SOURCE)
    return text and SOURCE_PREFIX + text


def unpack(text: str) -> tuple[Instance, str]:
    """The instance and its name."""
    try:
        stream = zlib.decompressobj()
        data = stream.decompress(base64.urlsafe_b64decode(text + "=="), _MOST_BYTES)
        if not stream.eof:
            raise ValueError
        packed = msgspec.json.decode(data, type=_Packed)
        instance = _build(packed)
    except (ValueError, LookupError, zlib.error, msgspec.DecodeError):
        raise InputError("The instance in it is cut short or changed.") from None
    instance.format, instance.labels = packed.format, packed.labels
    instance.warnings = packed.warnings or instance.warnings
    return instance, packed.name


def _build(packed: _Packed) -> Instance:
    ids, rows = packed.ids, packed.rows
    if packed.kind == "graph":
        return StoredGraph([(ids[u], ids[v]) for u, v in rows], ids, packed.places)
    if len(packed.edge_ids) != len(rows):
        raise ValueError
    if packed.kind == "hypergraph":
        members = [[ids[v] for v in row] for row in rows]
        return StoredHypergraph(members, ids, packed.edge_ids, packed.places)
    if not all(0 < abs(literal) <= len(ids) for row in rows for literal in row):
        raise ValueError
    formula = StoredFormula(rows, len(ids))
    formula.edge_names = Listed(packed.edge_ids)  # the rows were in index order already
    return formula
