"""Tells Phase 1, and the moves that Phase 2 shares."""

from abc import abstractmethod
from typing import ClassVar

from lca_core.algorithms.three_phase.assignment import Rules
from lca_core.traces.events import Event
from lca_core.views.drawing import edge_subject, vertex_subject
from lca_core.views.narration.narrator import Beat, edge_of, vertex_of
from lca_core.views.narration.tree import TreeNarrator
from lca_core.wording import capitalized, count


class TreatingNarrator(TreeNarrator):
    """Subclasses say what the values on an edge amount to."""

    rules: ClassVar[Rules]

    @abstractmethod
    def tally(self, edge: int) -> str:
        """The values on an edge in a word or two: "3 red"."""

    @abstractmethod
    def plight(self, edge: int) -> str:
        """The same in full for an unsettled edge with values, ending "The edge has ..."."""

    @abstractmethod
    def violation(self, edge: int) -> str:
        """Ends the sentence "The edge would be ..."."""

    def valued(self, edge: int) -> list[int]:
        return [v for v in self.members(edge) if self.replay.vertices[v] in self.rules.values]

    def tell(self, event: Event) -> Beat:
        beat = super().tell(event)
        for vertex, _ in event.vertex_states:
            if not event.kind.startswith("tree"):
                for edge in self.around(vertex):
                    beat.changes[f"{edge_subject(edge)}#note"] = self.tally(edge)
        return beat

    def _value(self, vertex: int) -> str:
        return str(self.replay.vertices[vertex]).lower()

    def _edge(self, edge: int) -> str:
        return capitalized(self.edge_names([edge]))

    def _settles(self, event: Event) -> tuple[str, list[str]]:
        edges = [edge for edge, state in event.edge_states if state == "settled"]
        verb = "has" if len(edges) == 1 else "have"
        text = f" {capitalized(self.edge_names(edges))} now {verb} {self.rules.settled}."
        return text if edges else "", list(map(edge_subject, edges))

    def _limit(self, edge: int, phase: int) -> str:
        parameters = self.trace.parameters
        limit = int(parameters["k1"]) + (int(parameters["k2"]) if phase == 2 else 0)
        if len(self.members(edge)) <= limit:
            return f"only one {self.words.vertex} is left"
        return f"the limit {'k₁ + k₂' if phase == 2 else 'k₁'} is {limit}"

    def on_phase1_start(self, event: Event) -> Beat:
        size, lowest = event.facts["size"], event.facts["lowest"]
        if size == 1:
            lead = f"The tree is {self.name(lowest)} alone."
            others = "No undecided neighbor" if event.depth else "No neighbor"
            text = f"{others} ranks lower, so Phase 1 can treat it at once."
        else:
            lead = f"The tree is complete, with {count(size, self.words.vertex)}."
            text = (
                f"Phase 1 treats them from the lowest rank up, starting with {self.name(lowest)}."
            )
        return Beat(lead, text, [vertex_subject(lowest)], pace=1.5)

    def _assign(self, event: Event, phase: int) -> Beat:
        coin = "its coin" if phase == 1 else f"its coin for attempt {self._attempt()}"
        vertex, (settles, settled) = vertex_of(event), self._settles(event)
        self.remember(
            vertex_subject(vertex), f"{capitalized(self._value(vertex))} in {self._when(phase)}"
        )
        return Beat(
            f"{self.called(vertex)} turns {self._value(vertex)}.",
            f"It is in no dangerous {self.words.edge}, so it takes the {self.rules.value} of "
            f"{coin}.{settles}",
            [vertex_subject(vertex), *settled],
            level=self._level(vertex),
        )

    def _when(self, phase: int) -> str:
        return "Phase 1" if phase == 1 else f"Phase 2, attempt {self._attempt()}"

    def _level(self, vertex: int) -> float | None:
        return 1 - self.fraction(vertex) if self.panel is self.tree else None

    def _danger(self, event: Event, phase: int) -> Beat:
        edge = edge_of(event)
        self.remember(
            edge_subject(edge), f"Dangerous with {self.tally(edge)} in {self._when(phase)}"
        )
        return Beat(
            f"{self._edge(edge)} turns dangerous.",
            f"It has {self.plight(edge)}, and {self._limit(edge, phase)}: the rest will freeze.",
            [edge_subject(edge), *map(vertex_subject, self.valued(edge))],
            pace=2,
        )

    def _freeze(self, event: Event, phase: int) -> Beat:
        vertex, edge = vertex_of(event), edge_of(event)
        self.remember(
            vertex_subject(vertex), f"Frozen by {self.edge_name(edge)} in {self._when(phase)}"
        )
        reason = f"already has {self.plight(edge)}" if self.valued(edge) else "has no other member"
        return Beat(
            f"{self.called(vertex)} is {self._value(vertex)}.",
            f"{self._edge(edge)} {reason}, so {self.name(vertex)} waits for Phase {phase + 1}.",
            [vertex_subject(vertex), edge_subject(edge)],
            level=self._level(vertex),
            pace=2,
        )

    def on_phase1_assign(self, event: Event) -> Beat:
        return self._assign(event, 1)

    def on_phase1_danger(self, event: Event) -> Beat:
        return self._danger(event, 1)

    def on_phase1_freeze(self, event: Event) -> Beat:
        return self._freeze(event, 1)

    def _attempt(self) -> int:
        return self.counters["attempt"]
