"""Trees for the side pane: a query tree in which height is rank, and one of nested calls."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from typing import Any, Generic, NamedTuple, TypeVar

from lca_core.scenes.drawing import DrawingBuilder, rounded, vertex_subject
from lca_core.scenes.types import DrawingOptions, NodeOptions, SceneNode

_TOPS = (0.02, 0.04, 0.1, 0.2, 0.4, 0.6)
_MOST_ON_THE_FULL_AXIS = 8
_SHIFTS = (0.12, -0.12, 0.19, -0.19, 0.26, -0.26)
_ENOUGH_ROOM = 0.16
_MOST_AVOIDED = 24  # a larger tree folds away whatever is in a guest's way
_Key = TypeVar("_Key", bound=Hashable)


class TreePanel(Generic[_Key]):
    """A tree of vertices, unless `node` and `subject` name its members otherwise."""

    def __init__(
        self,
        title: str,
        subtitle: str,
        label: Callable[[_Key], str],
        node: Callable[[Any], str] = vertex_subject,
        subject: Callable[[Any], str] = vertex_subject,
    ) -> None:
        self._fields: DrawingOptions = {"title": title, "subtitle": subtitle}
        self._label, self._node, self._subject = label, node, subject
        self._ranks: dict[_Key, float] = {}
        self._since: dict[_Key, int] = {}
        self._parents: dict[_Key, _Key] = {}
        self._prunings: list[tuple[_Key, _Key, float, int]] = []
        self._stubs: dict[_Key, list[int]] = defaultdict(list)
        self.pruned: set[_Key] = set()

    @property
    def size(self) -> int:
        return len(self._ranks)

    def keep(self, vertex: _Key, parent: _Key | None, rank: float, step: int) -> None:
        self._ranks[vertex], self._since[vertex] = rank, step
        self.pruned.discard(vertex)
        if parent is not None:
            self._parents[vertex] = parent

    def prune(self, vertex: _Key, parent: _Key, rank: float, step: int) -> None:
        self.pruned.add(vertex)
        self._prunings.append((vertex, parent, rank, step))
        self.add_stubs(parent, 1, step)

    def add_stubs(self, vertex: _Key, count: int, step: int) -> None:
        self._stubs[vertex] += [step] * count

    def drawing(self) -> DrawingBuilder:
        columns = self._columns()
        places = {v: ((i + 0.5) / len(columns), 1 - self._ranks[v]) for i, v in enumerate(columns)}
        top, guests = self._top(), dict[str, SceneNode]()
        taken = list(places.values()) if len(places) <= _MOST_AVOIDED else []
        for vertex, parent, rank, step in self._prunings:
            x, y = rounded(_free_spot(places[parent][0], 1 - min(rank, top), top, taken))
            guests[str(step)] = {
                "id": self._node(vertex),
                "label": self._label(vertex),
                "x": x,
                "y": y,
            }
        ticks = [(1 - top * share / 4, f"{top * share / 4:g}") for share in range(5)]
        axis: DrawingOptions = {
            "columns": len(columns),
            "yTicks": ticks,
            "height": top,
            "isTree": True,
        }
        drawing = DrawingBuilder({**self._fields, **axis, "guests": guests})
        for vertex, since in self._since.items():
            node, subject = self._node(vertex), self._subject(vertex)
            fields: NodeOptions = {"since": since, "stubs": self._stubs[vertex]}
            fields |= {"subject": subject} if subject != node else {}
            drawing.add_node(node, self._label(vertex), places[vertex], **fields)
            if vertex in self._parents:
                drawing.add_edge(self._node(self._parents[vertex]), node, since=since)
        return drawing

    def _top(self) -> float:
        """Where the axis ends: a large tree of low ranks gets all the height. Guests stop there."""
        root = next(iter(self._ranks.values()))
        tops = _TOPS if self.size > _MOST_ON_THE_FULL_AXIS else ()
        return next((top for top in tops if top >= 1.15 * root), 1)

    def _columns(self) -> list[_Key]:
        """A column for each vertex, parents amid their children, so that close ranks never collide.

        Low children stand nearest, which lets the links to high ones pass above their subtrees.
        """
        children: dict[_Key, list[_Key]] = defaultdict(list)
        for vertex in sorted(self._parents, key=self._ranks.__getitem__):
            children[self._parents[vertex]].append(vertex)
        columns, stack = [], [(next(iter(self._ranks)), False)]
        while stack:
            vertex, is_opened = stack.pop()
            if is_opened:
                columns.append(vertex)
                continue
            below = [(child, False) for child in children[vertex]]
            stack += [*reversed(below[1::2]), (vertex, True), *below[::2]]
        return columns


def _free_spot(
    x: float, y: float, top: float, taken: list[tuple[float, float]]
) -> tuple[float, float]:
    """A place beside x at which a pruned candidate covers no vertex of the tree."""

    def room(spot: float) -> float:
        return min([_ENOUGH_ROOM, *(math.hypot(2 * (spot - a), (y - b) / top) for a, b in taken)])

    spots = (x + shift for shift in _SHIFTS if 0.02 < x + shift < 0.98)
    best, most = x, -1.0
    for spot in spots:
        if (own := room(spot)) > most:
            best, most = spot, own
        if most >= _ENOUGH_ROOM:
            break
    return best, y


class _Node(NamedTuple):
    label: str
    parent: str | None
    row: int
    since: int
    subject: str
    style: str


class NestingPanel:
    """What a query took up, as a tree: each thing hangs under the one that brought it up."""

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
