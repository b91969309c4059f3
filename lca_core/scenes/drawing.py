"""Pictures as the player takes them.

A *subject* is the name of a thing whose style changes over time, such as `v47` or `e9`. All
that shares a subject changes together, and lights up together under the pointer.
"""

from dataclasses import dataclass, field
from typing import Any, Unpack

from lca_core.instances.base import Point
from lca_core.scenes.types import (
    Drawing,
    DrawingOptions,
    EdgeOptions,
    NodeOptions,
    SceneEdge,
    SceneNode,
)

Json = dict[str, Any]


def vertex_subject(index: int) -> str:
    return f"v{index}"


def edge_subject(index: int) -> str:
    return f"e{index}"


def is_vertex(subject: str) -> bool:
    return subject.startswith("v")


def index_in(subject: str) -> int:
    return int(subject[1:])


def literal_key(edge: int, vertex: int) -> str:
    return f"l{edge}.{vertex}"


def link_key(one: int, other: int) -> str:
    return f"k{min(one, other)}.{max(one, other)}"


def links_key(vertex: int) -> str:
    """Under this key, all links of a graph's vertex light up."""
    return f"n{vertex}"


def rounded(point: Point) -> list[float]:
    return [round(float(point[0]), 4), round(float(point[1]), 4)]


@dataclass
class DrawingBuilder:
    fields: DrawingOptions = field(default_factory=DrawingOptions)
    nodes: list[SceneNode] = field(default_factory=list)
    edges: list[SceneEdge] = field(default_factory=list)

    def add_node(self, node: str, label: str, at: Point, **fields: Unpack[NodeOptions]) -> None:
        x, y = rounded(at)
        self.nodes.append({**fields, "id": node, "label": label, "x": x, "y": y})

    def add_edge(self, start: str, end: str, **fields: Unpack[EdgeOptions]) -> None:
        self.edges.append({**fields, "from": start, "to": end})

    def to_json(self) -> Drawing:
        return {**self.fields, "nodes": self.nodes, "edges": self.edges}
