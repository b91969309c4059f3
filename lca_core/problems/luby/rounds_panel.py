"""Which question about a vertex and a round led to which: rows are vertices, columns rounds."""

from collections.abc import Callable
from itertools import pairwise

from lca_core.scenes.drawing import DrawingBuilder, vertex_subject
from lca_core.scenes.types import DrawingOptions

_MOST_TICKS = 14
_STAGGER = 0.13  # of a column, so that an arrow passes beside the row between its ends


def _node(vertex: int, round: int) -> str:
    return f"q{vertex}.{round}"


class QuestionPanel:
    def __init__(self, title: str, subtitle: str, label: Callable[[int], str]) -> None:
        self._fields: DrawingOptions = {"title": title, "subtitle": subtitle}
        self._label = label
        self._since: dict[int, dict[int, int]] = {}  # by vertex, then by round
        self._arrows: dict[tuple[str, str], int] = {}

    def begin(self, vertex: int, step: int) -> None:
        self.mark(vertex, 0, step)

    def mark(self, vertex: int, round: int, step: int) -> str:
        self._since.setdefault(vertex, {}).setdefault(round, step)
        return _node(vertex, round)

    def ask(self, asker: int, asker_round: int, vertex: int, round: int, step: int) -> str:
        start, end = self.mark(asker, asker_round, step), self.mark(vertex, round, step)
        if asker != vertex:  # within a row, the lifeline shows the way
            self._arrows.setdefault((start, end), step)
        return end

    def drawing(self) -> DrawingBuilder:
        rounds = sorted({round for marks in self._since.values() for round in marks})
        across = {round: (place + 0.5) / len(rounds) for place, round in enumerate(rounds)}
        rows = max(4, len(self._since))
        ticks = [
            (
                across[r],
                f"{r:,}" if r else "round",
                min(m[r] for m in self._since.values() if r in m),
            )
            for r in rounds[:: 1 + len(rounds) // _MOST_TICKS]
        ]
        drawing = DrawingBuilder(
            {**self._fields, "columns": len(rounds), "rows": rows, "xTicks": ticks}
        )
        for row, (vertex, marks) in enumerate(self._since.items()):
            for round, since in marks.items():
                drawing.add_node(
                    _node(vertex, round),
                    self._label(vertex),
                    (
                        across[round] + (_STAGGER if row % 2 else -_STAGGER) / max(3, len(rounds)),
                        (row + 0.5) / rows,
                    ),
                    subject=vertex_subject(vertex),
                    style="undecided" if round == 0 else "seen",
                    since=since,
                )
            for earlier, later in pairwise(sorted(marks)):
                since = max(marks[earlier], marks[later])
                drawing.add_edge(
                    _node(vertex, earlier), _node(vertex, later), since=since, style="link lifeline"
                )
        for (start, end), since in self._arrows.items():
            drawing.add_edge(start, end, arrows="to", since=since)
        return drawing
