"""Tells what follows any rounds: the surviving component, and its finish."""

from collections.abc import Callable

from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, Telling, runs_of, vertex_of
from lca_core.scenes.panels.component import ComponentPanel
from lca_core.traces.events import Event, State
from lca_core.wording import count, plural

GOES_ON = runs_of(
    {
        "The search for survivors goes on.": "component.expand component.ask",
        "The finish goes on, by index.": "finish.take finish.skip finish.slot",
    }
)


def set_fate(state: State, round: int) -> str:
    return f"{'selected' if state else 'deleted'} in round {round:,}"


class SurvivorTelling(Telling):
    """This tells what becomes of the vertices, by default in the words of an independent set.

    `rival` is what a vertex calls those that it competes with. `fate` ends the sentence "Vertex 47
    was ...", given its state and the round that decided it.
    """

    _component: ComponentPanel

    def __init__(
        self,
        narrator: Narrator,
        rival: str = "neighbor",
        fate: Callable[[State, int], str] = set_fate,
    ) -> None:
        super().__init__(narrator)
        self.rival, self._fate = rival, fate
        self.decided_in: dict[int, int] = {}  # the round of each vertex that the rounds decided
        self._survivors: set[int] = set()

    def fate(self, vertex: int) -> str:
        return self._fate(self.replay.vertices[vertex], self.decided_in[vertex])

    def decided(self, event: Event, text: str) -> Beat:
        """Tell that a round has decided a vertex."""
        vertex = vertex_of(event)
        self.decided_in[vertex] = event.facts["round"]
        subject, fate = vertex_subject(vertex), self.fate(vertex)
        self.remember(subject, fate.capitalize())
        return Beat(f"{self.called(vertex)} is {fate}.", text, [subject], pace=1.5)

    def survives(self, event: Event) -> Beat:
        """Tell that the rounds have left a vertex undecided."""
        vertex, last = vertex_of(event), int(self.trace.parameters["rounds"])
        self.remember(vertex_subject(vertex), f"Survives {count(last, 'round')}")
        text = f"It is still undecided after the last round, number {last:,}."
        return Beat(f"{self.called(vertex)} survives.", text, [vertex_subject(vertex)], pace=1.6)

    def _join(self, vertex: int, via: int | None = None) -> None:
        self._survivors.add(vertex)
        origin = None if via is None else vertex_subject(via)
        self._component.reach(vertex_subject(vertex), self.name(vertex), self.step, origin)
        self._component.join(vertex_subject(vertex), self.step)
        self.narrator.counters = {"surviving": len(self._survivors)}

    def on_component_start(self, event: Event) -> Beat:
        subtitle = f"survivors are linked if they are {plural(self.rival)}"
        self._component = ComponentPanel(
            "Surviving component", subtitle, self.narrator.places, self.narrator.row
        )
        self.narrator.show(self._component)
        self._join(self.narrator.root)
        return Beat(
            f"Who else is stuck with {self.name(self.narrator.root)}?",
            "Its answer must agree with those of all the survivors that it is connected to.",
            [vertex_subject(self.narrator.root)],
            pace=1.6,
        )

    def on_component_expand(self, event: Event) -> Beat:
        vertex, rivals = vertex_of(event), event.facts["rivals"]
        for u in self._survivors.intersection(rivals):
            self._component.reach(
                vertex_subject(u), self.name(u), self.step, vertex_subject(vertex)
            )
        unknown = [u for u in rivals if u not in self._survivors and u not in self.decided_in]
        lead = f"Look around {self.name(vertex)}."
        fates = f"the fate of {self.names(unknown)}" if unknown else "no fate there"
        text = f"It has {count(len(rivals), self.rival)}, and {fates} is open."
        return Beat(lead, text, list(map(vertex_subject, [vertex, *unknown])))

    def on_component_ask(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        self.narrator.panel = self._component
        if vertex in self.decided_in:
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
