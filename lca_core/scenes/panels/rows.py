"""Edges as rows of their vertices, for where there are too many to draw.

The painters put the rows in order at each step. See `Row` in assets/player/types.js.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from lca_core.scenes.drawing import DrawingBuilder, vertex_subject
from lca_core.scenes.types import SceneRow

_MOST_MEMBERS = 120


class Row(NamedTuple):
    subject: str
    label: str
    members: Mapping[int, str]  # with their names
    signs: Sequence[bool] = ()

    def to_json(self, since: int = 0) -> SceneRow:
        members = list(map(vertex_subject, self.members))[:_MOST_MEMBERS]
        row: SceneRow = {"id": self.subject, "label": self.label, "members": members}
        if self.signs:
            row["signs"] = self.signs[:_MOST_MEMBERS]
        if since:
            row["since"] = since
        if more := len(self.members) - len(members):
            row["more"] = more
        return row


def rows_drawing(title: str, subtitle: str, rows: Iterable[tuple[Row, int]]) -> DrawingBuilder:
    """Each row comes with the step at which it appears."""
    table, names = [], dict[int, str]()
    for row, since in rows:
        table.append(row.to_json(since))
        names |= row.members
    drawing = DrawingBuilder({"title": title, "subtitle": subtitle, "table": table})
    for vertex, name in names.items():
        drawing.add_node(vertex_subject(vertex), name, (0, 0))
    return drawing
