"""Small instances as the editor in the browser draws them."""

from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct

from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.instances.stored import StoredGraph, StoredHypergraph

MOST_VERTICES = 400
MOST_EDGES = 1000

_Coordinate = Annotated[float, Meta(ge=-1e6, le=1e6)]


class SketchVertex(Struct):
    id: str
    x: _Coordinate
    y: _Coordinate


class SketchEdge(Struct):
    id: str
    members: list[str]


class Sketch(Struct):
    kind: Literal["graph", "hypergraph"]
    vertices: Annotated[list[SketchVertex], Meta(max_length=MOST_VERTICES)]
    edges: Annotated[list[SketchEdge], Meta(max_length=MOST_EDGES)]


def can_sketch(instance: Instance) -> bool:
    is_small = instance.n <= MOST_VERTICES and instance.edge_count <= MOST_EDGES
    return is_small and instance.kind != "cnf"


def from_sketch(data: object) -> Instance:
    """`data` comes from a browser, as plain lists and dicts."""
    try:
        sketch = msgspec.convert(data, Sketch)
    except msgspec.ValidationError as error:
        raise InputError(
            f"A drawing may have {MOST_VERTICES} vertices and {MOST_EDGES:,} edges ({error})."
        ) from None
    places = {vertex.id: (vertex.x, vertex.y) for vertex in sketch.vertices}
    rows = [edge.members for edge in sketch.edges]
    instance: Instance
    if sketch.kind == "graph":
        instance = StoredGraph([(row[0], row[-1]) for row in rows if row], places, places)
    else:
        instance = StoredHypergraph(rows, places, [edge.id for edge in sketch.edges], places)
    instance.format = "drawing"
    return instance
