"""A backtracking search: a column for each vertex, and a new row after each rejection."""

from typing import NamedTuple

from lca_core.views.drawing import Drawing


class _Try(NamedTuple):
    parent: str
    column: int
    row: int
    subject: str
    label: str
    look: str
    step: int
    rejection: str


class SearchPanel:
    def __init__(self, title: str, subtitle: str, columns: list[str]) -> None:
        self._fields = {"title": title, "subtitle": subtitle}
        self._column_of = {subject: column for column, subject in enumerate(columns, 1)}
        self._tries: dict[str, _Try] = {}
        self._path = ["start"]  # the node that holds in each column so far
        self._row = 0

    def attempt(self, subject: str, label: str, look: str, step: int, rejection: str = "") -> str:
        """Add a try, and return the id of its node."""
        column, node = self._column_of[subject], f"t{len(self._tries)}"
        self._row += column < len(self._path)
        self._path[column:] = [node]
        parent = self._path[column - 1]
        self._tries[node] = _Try(parent, column, self._row, subject, label, look, step, rejection)
        return node

    def drawing(self) -> Drawing:
        columns, rows = len(self._column_of) + 1, max(self._row + 1, 3)
        top = (rows - self._row) / 2
        drawing = Drawing({**self._fields, "notes": True})
        drawing.add_node("start", "start", (0.5 / columns, top / rows), pinned="edge seen")
        for node, tried in self._tries.items():
            drawing.add_node(
                node,
                tried.label,
                ((tried.column + 0.5) / columns, (top + tried.row) / rows),
                subject=tried.subject,
                pinned=tried.look,
                since=tried.step,
                note=tried.rejection,
            )
            look = "link pruned" if tried.rejection else "link"
            drawing.add_edge(tried.parent, node, since=tried.step, look=look)
        return drawing
