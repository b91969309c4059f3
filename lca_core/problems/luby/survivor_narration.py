"""Tells what follows any rounds: the surviving component, and its finish."""

from abc import abstractmethod
from typing import ClassVar

from lca_core.problems.independent_set.narration import IndependentSetWords
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, runs_of, vertex_of
from lca_core.scenes.panels.component import ComponentPanel
from lca_core.traces.events import Event
from lca_core.wording import count, plural


class SurvivorNarrator(Narrator):
    rival: ClassVar[str]  # "neighbor"
    goes_on = runs_of(
        {
            "The search for survivors goes on.": "component.expand component.ask",
            "The finish goes on, by index.": "finish.take finish.skip finish.slot",
        }
    )

    _component: ComponentPanel

    def prepare(self) -> None:
        self._decided_in: dict[int, int] = {}
        self._survivors: set[int] = set()

    @abstractmethod
    def fate(self, vertex: int) -> str:
        """Ends the sentence "Vertex 47 was ...", for one that the rounds have decided."""

    def round_of(self, vertex: int) -> int:
        return self._decided_in[vertex]

    def _join(self, vertex: int, via: int | None = None) -> None:
        self._survivors.add(vertex)
        origin = None if via is None else vertex_subject(via)
        self._component.reach(vertex_subject(vertex), self.name(vertex), self.step, origin)
        self._component.join(vertex_subject(vertex), self.step)
        self.counters = {"surviving": len(self._survivors)}

    def on_component_start(self, event: Event) -> Beat:
        subtitle = f"survivors are linked if they are {plural(self.rival)}"
        self._component = ComponentPanel("Surviving component", subtitle, self.places, self.row)
        self.show(self._component)
        self._join(self.root)
        return Beat(
            f"Who else is stuck with {self.name(self.root)}?",
            "Its answer must agree with those of all the survivors that it is connected to.",
            [vertex_subject(self.root)],
            pace=1.6,
        )

    def on_component_expand(self, event: Event) -> Beat:
        vertex, rivals = vertex_of(event), event.facts["rivals"]
        for u in self._survivors.intersection(rivals):
            self._component.reach(
                vertex_subject(u), self.name(u), self.step, vertex_subject(vertex)
            )
        unknown = [u for u in rivals if u not in self._survivors and u not in self._decided_in]
        return Beat(
            f"Look around {self.name(vertex)}.",
            f"It has {count(len(rivals), self.rival)}, and "
            + (
                f"the fate of {self.names(unknown)} is open."
                if unknown
                else "no fate there is open."
            ),
            list(map(vertex_subject, [vertex, *unknown])),
        )

    def on_component_ask(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        self.panel = self._component
        if vertex in self._decided_in:
            lead = f"A sub-query finds that {self.name(vertex)} was {self.fate(vertex)}."
            text = "The component does not grow through it."
        else:
            self._join(vertex, event.facts["via"])
            lead = f"A sub-query finds that {self.name(vertex)} survives too."
            text = "It joins the component."
        return Beat(lead, text, [vertex_subject(vertex)])

    def on_component_done(self, event: Event) -> Beat:
        vertices = event.facts["vertices"]
        return Beat(
            f"The surviving component has {count(len(vertices), 'vertex')}.",
            "It is finished in order of index, not starting from the query, so that every query "
            "agrees.",
            list(map(vertex_subject, vertices)),
            pace=2,
        )


class SetFinishNarrator(IndependentSetWords, SurvivorNarrator):
    rival = "neighbor"

    def fate(self, vertex: int) -> str:
        verb = "selected" if self.replay.vertices[vertex] else "deleted"
        return f"{verb} in round {self.round_of(vertex):,}"

    def on_finish_take(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        self.remember(vertex_subject(vertex), "Taken by the greedy finish")
        text = "It comes next by index, and none of its neighbors is in the set."
        return Beat(f"Take {self.name(vertex)}.", text, [vertex_subject(vertex)], pace=1.3)

    def on_finish_skip(self, event: Event) -> Beat:
        vertex, by = vertex_of(event), event.facts["by"]
        self.remember(vertex_subject(vertex), f"Kept out by {self.name(by)} in the greedy finish")
        return Beat(
            f"Skip {self.name(vertex)}.",
            f"Its neighbor {self.name(by)} has a lower index and was taken.",
            [vertex_subject(vertex)],
            arrows=[(vertex_subject(by), vertex_subject(vertex), "link kept")],
            pace=1.3,
        )
