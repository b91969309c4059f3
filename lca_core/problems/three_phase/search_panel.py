"""A backtracking search: a column for each value given, and a new row after each rejection."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from lca_core.scenes.drawing import DrawingBuilder
from lca_core.scenes.panels.rows import Row, rows_drawing
from lca_core.scenes.types import DrawingOptions

_MOST_COLUMNS = 12
_MOST_ROWS = 8


class _Try(NamedTuple):
    parent: str
    column: int
    row: int
    subject: str
    label: str
    style: str
    step: int
    rejection: str


class SearchPanel:
    """A search too large to draw is shown by the `rows` that it must settle."""

    def __init__(
        self, title: str, subtitle: str, size: int, rows: Callable[[], Iterable[Row]]
    ) -> None:
        self._fields: DrawingOptions = {"title": title, "subtitle": subtitle}
        self._size, self._rows = size, rows
        self._tries: dict[str, _Try] = {}
        self._path = {"": "start"}  # the node of each subject whose value holds, in order
        self._row = 0

    def attempt(self, subject: str, label: str, style: str, step: int, rejection: str = "") -> str:
        """Add a try, and return the id of its node."""
        self._row += subject in self._path
        while subject in self._path:
            self._path.popitem()
        parent, column, node = next(reversed(self._path.values())), len(self._path), f"t{step}"
        self._path[subject] = node
        self._tries[node] = _Try(parent, column, self._row, subject, label, style, step, rejection)
        return node

    def drawing(self) -> DrawingBuilder:
        if self._size > _MOST_COLUMNS or self._row >= _MOST_ROWS:
            listed = ((row, 0) for row in self._rows())
            return rows_drawing(self._fields["title"], "what it must settle", listed)
        columns, rows = self._size + 1, max(self._row + 1, 3)
        top = (rows - self._row) / 2
        drawing = DrawingBuilder({**self._fields, "hasCaptions": True})
        drawing.add_node("start", "start", (0.5 / columns, top / rows), pinned="edge seen")
        for node, tried in self._tries.items():
            drawing.add_node(
                node,
                tried.label,
                ((tried.column + 0.5) / columns, (top + tried.row) / rows),
                subject=tried.subject,
                pinned=tried.style,
                since=tried.step,
                caption=tried.rejection,
            )
            style = "link pruned" if tried.rejection else "link"
            drawing.add_edge(tried.parent, node, since=tried.step, style=style)
        return drawing
