"""Tells the search of Phase 3, and draws it in the side pane."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from lca_core.scenes.drawing import DrawingBuilder, edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import Beat, Telling, edge_of, vertex_of
from lca_core.scenes.panels.rows import Row, rows_drawing
from lca_core.scenes.types import DrawingOptions
from lca_core.traces.events import Event
from lca_core.wording import capitalized

if TYPE_CHECKING:
    from lca_core.problems.three_phase.narration import ThreePhaseNarrator


_MOST_COLUMNS = 12
_MOST_ROWS = 8


class SearchTelling(Telling):
    narrator: "ThreePhaseNarrator"
    _search: "SearchPanel"
    _began: int  # the step at which the search started

    def on_phase3_start(self, event: Event) -> Beat:
        vertices, edges = event.facts["vertices"], event.facts["edges"]
        first, second = (str(value).lower() for value in self.narrator.rules.values)
        subjects = list(map(vertex_subject, vertices))
        order, rows = f"by index, {first} before {second}", partial(map, self.narrator.row, edges)
        self._search = SearchPanel("Phase 3 search", order, len(vertices), rows)
        self.narrator.show(self._search)
        self._began = self.step
        self.narrator.counters = {"left open": len(vertices), "tries": 0}
        return Beat(
            "Phase 3 searches; it tosses no coins.",
            f"It needs {self.narrator.rules.value}s for {self.names(vertices)} that settle "
            f"{self.edge_names(edges)}, and takes the first choice that works.",
            [*subjects, *map(edge_subject, edges)],
            pace=2,
        )

    def _try(self, vertex: int, rejection: str = "") -> list[str]:
        self.narrator.counters["tries"] += 1
        subject, style = vertex_subject(vertex), self.narrator.style(self.replay.vertices[vertex])
        self.remember(subject, f"Tried {self.narrator.value(vertex)} in Phase 3")
        node = self._search.attempt(subject, self.name(vertex), style, self.step, rejection)
        return [subject, node]

    def on_phase3_try(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        edges = [edge for edge, _ in event.edge_states]
        waiting = [edge for edge, state in event.edge_states if state != "settled"]
        if waiting:
            text = f"{capitalized(self.edge_names(waiting))} can still be settled later."
        else:
            text = self.narrator.are_settled(edges)
        lead = f"Try {self.narrator.value(vertex)} for {self.name(vertex)}."
        return Beat(lead, text, self._try(vertex), pace=1.4)

    def on_phase3_force(self, event: Event) -> Beat:
        vertex, edge = vertex_of(event), edge_of(event)
        return Beat(
            f"{self.called(vertex)} must be {self.narrator.value(vertex)}.",
            f"It is the last open {self.words.vertex} of {self.edge_names([edge])}, which still "
            f"lacks {self.narrator.lack(vertex)}.",
            [*self._try(vertex), edge_subject(edge)],
        )

    def on_phase3_conflict(self, event: Event) -> Beat:
        vertex, edge, forcing = vertex_of(event), edge_of(event), event.facts.get("forced_by")
        text = f"{self.narrator.edge_called(edge)} would be {self.narrator.violation(edge)}"
        edges = [edge] if forcing in (None, edge) else [edge, forcing]
        text += f", yet {self.edge_names(edges[1:])} needs just that." if edges[1:] else "."
        return Beat(
            f"{capitalized(self.narrator.value(vertex))} does not work for {self.name(vertex)}.",
            text,
            [*self._try(vertex, f"× {self.edge_name(edge)}"), *map(edge_subject, edges)],
            pace=1.6,
        )

    def on_phase3_back(self, event: Event) -> Beat:
        vertex, culprit = vertex_of(event), event.facts["to"]
        if vertex == culprit:
            text = f"It was a free choice, so the other {self.narrator.rules.value} comes next."
            return Beat(f"Take that back for {self.name(vertex)}.", text, [vertex_subject(vertex)])
        return Beat(
            f"Back to {self.name(culprit)}.",
            f"Neither {self.narrator.rules.value} is left for {self.name(vertex)}, and "
            f"{self.name(culprit)} is the latest choice that had a part in that.",
            [vertex_subject(culprit)],
            arrows=[(vertex_subject(vertex), vertex_subject(culprit), "link pruned")],
            pace=1.6,
        )

    def retell(self, event: Event, beat: Beat) -> None:
        if event.kind == "fail.search":  # the values tried last would only mislead
            beat.back_to = self._began

    def on_phase3_done(self, event: Event) -> Beat:
        edges = event.facts["edges"]
        return Beat(
            f"Every {self.words.edge} of the piece is settled.",
            "Any query that reaches this piece runs the same search, and so finds the same "
            f"{self.narrator.rules.value}s.",
            list(map(edge_subject, edges)),
            pace=2,
        )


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
    """A backtracking search has a column for each value given, and a new row after a rejection.

    A search that is too large to draw is shown by the `rows` that it must settle.
    """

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
