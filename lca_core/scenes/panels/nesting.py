"""What a query took up, as a tree: each thing hangs under the one that led to it."""

from collections import Counter
from typing import NamedTuple

from lca_core.scenes.drawing import DrawingBuilder
from lca_core.scenes.types import DrawingOptions


class _Node(NamedTuple):
    label: str
    parent: str | None
    row: int
    since: int
    subject: str
    style: str


class NestingPanel:
    def __init__(self, title: str, subtitle: str) -> None:
        self._fields: DrawingOptions = {"title": title, "subtitle": subtitle}
        self._nodes: dict[str, _Node] = {}

    def add(
        self, node: str, label: str, parent: str | None, step: int, subject: str, style: str
    ) -> None:
        """A thing that comes up again stays where it first did."""
        row = 0 if parent is None else self._nodes[parent].row + 1
        self._nodes.setdefault(node, _Node(label, parent, row, step, subject, style))

    def drawing(self) -> DrawingBuilder:
        # Parents come before their children, so one pass each way places everything.
        widths = Counter[str | None]()
        for name, node in reversed(self._nodes.items()):
            widths[name] = widths[name] or 1
            widths[node.parent] += widths[name]
        columns, rows = widths[None], max(3, *(node.row + 1 for node in self._nodes.values()))
        drawing = DrawingBuilder({**self._fields, "columns": columns, "rows": rows, "isTree": True})
        free: dict[str | None, int] = {None: 0}
        for name, node in self._nodes.items():
            free[name] = left = free[node.parent]
            free[node.parent] += widths[name]
            place = ((left + widths[name] / 2) / columns, (node.row + 0.5) / rows)
            drawing.add_node(
                name, node.label, place, subject=node.subject, style=node.style, since=node.since
            )
            if node.parent:
                drawing.add_edge(node.parent, name, since=node.since)
        return drawing
