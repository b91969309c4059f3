"""Tells how the surviving component is found, and the attempts of Phase 2 on it."""

from typing import TYPE_CHECKING

from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import Beat, Telling, edge_of, vertex_of
from lca_core.scenes.panels.component import ComponentPanel
from lca_core.traces.events import Event
from lca_core.wording import capitalized, count, plural

if TYPE_CHECKING:
    from lca_core.problems.three_phase.narration import ThreePhaseNarrator


class SurvivorTelling(Telling):
    narrator: "ThreePhaseNarrator"
    _component: ComponentPanel

    def __init__(self, narrator: "ThreePhaseNarrator") -> None:
        super().__init__(narrator)
        self.rules, self._survivors, self._sub_queries = narrator.rules, list[int](), 0

    def _show_component(self) -> None:
        self.narrator.panel = self._component
        surviving = len(self._survivors)
        self.narrator.counters = {"surviving": surviving, "sub-queries": self._sub_queries}

    def on_component_start(self, event: Event) -> Beat:
        edges, edge_word = event.facts["edges"], self.words.edge
        subtitle = f"survivors, and the {plural(edge_word)} that they meet"
        places, row = self.narrator.places, self.narrator.row
        self._component = ComponentPanel("Dependency graph", subtitle, places, row)
        for edge in edges:
            self._component.reach(edge_subject(edge), self.edge_name(edge), self.step)
        self.narrator.show(self._component)
        self._show_component()
        return Beat(
            f"Who else is stuck with {self.name(self.narrator.root)}?",
            f"{capitalized(plural(edge_word))} that Phase 1 leaves without {self.rules.settled} "
            f"survive it. The search for them starts at {self.edge_names(edges)}.",
            list(map(edge_subject, edges)),
            pace=2,
        )

    def on_component_ask(self, event: Event) -> Beat:
        vertex, edge = vertex_of(event), edge_of(event)
        self._sub_queries += 1
        self._show_component()
        lead = f"A Phase 1 sub-query finds {self.name(vertex)} {self.narrator.value(vertex)}."
        which = self.edge_names([edge]) if self.narrator.has_rings else self.edge_name(edge)
        size = count(self.narrator.tree.panel.size, f"new {self.words.vertex}")
        text = f"Whether {which} survives depends on it. Its tree had {size}."
        return Beat(lead, text, [vertex_subject(vertex), edge_subject(edge)])

    def on_component_settled(self, event: Event) -> Beat:
        edge = edge_of(event)
        return Beat(
            f"{self.narrator.edge_called(edge)} does not survive.",
            f"Phase 1 gave it {self.rules.settled}, so the component does not grow through it.",
            [edge_subject(edge)],
        )

    def on_component_survives(self, event: Event) -> Beat:
        edge, meets = edge_of(event), event.facts["meets"]
        subject = edge_subject(edge)
        self._survivors.append(edge)
        self._component.join(subject, self.step)
        for other in meets:
            self._component.reach(edge_subject(other), self.edge_name(other), self.step, subject)
        self._show_component()
        self.remember(subject, "Survives Phase 1")
        has_values = self.narrator.valued(edge)
        left = self.narrator.plight(edge) if has_values else f"every {self.words.vertex} frozen"
        onward = self.edge_names(meets) if meets else f"no other {self.words.edge}"
        return Beat(
            f"{self.narrator.edge_called(edge)} survives.",
            f"Phase 1 leaves it with {left}. It meets {onward}.",
            [subject],
            pace=1.6,
        )

    def on_component_done(self, event: Event) -> Beat:
        edges, limit = event.facts["edges"], self.trace.parameters.get("max_component")
        within = f"That is within the limit of {limit:,}. " if limit else ""
        return Beat(
            f"The surviving component has {count(len(edges), self.words.edge)}.",
            f"{within}Everything around it is settled, so it can be finished on its own.",
            list(map(edge_subject, edges)),
            pace=2,
        )

    def on_phase2_attempt(self, event: Event) -> Beat:
        attempt = event.facts["attempt"]
        frozen = [vertex for vertex, _ in event.vertex_states]
        self.narrator.counters = {"surviving": len(self._survivors), "attempt": attempt}
        start = "Phase 2 begins" if attempt == 1 else "Back to the result of Phase 1"
        return Beat(
            f"{start}: attempt {attempt}.",
            f"The {count(len(frozen), 'frozen ' + self.words.vertex)} ({self.names(frozen)}) "
            f"{'gets a fresh coin' if len(frozen) == 1 else 'get fresh coins, in rank order'}. "
            f"Danger now begins at {self.narrator.danger_rule(self._survivors, 2)}.",
            list(map(vertex_subject, frozen)),
            pace=2,
        )

    def on_phase2_assign(self, event: Event) -> Beat:
        left = sum(self.replay.edges[edge] != "settled" for edge in self._survivors)
        self.narrator.counters["surviving"] = left
        return self.narrator.assigned(event, 2)

    def on_phase2_danger(self, event: Event) -> Beat:
        return self.narrator.endangered(event, 2)

    def on_phase2_freeze(self, event: Event) -> Beat:
        return self.narrator.frozen(event, 2)

    def on_phase2_good(self, event: Event) -> Beat:
        largest: list[int] = max(event.facts["components"], key=len, default=[])
        text = f"No {self.words.edge} of the component survives it."
        if largest:
            text = (
                f"The largest piece that survives it has {count(len(largest), self.words.edge)}, "
                f"and {self.trace.parameters['max_residual']} would be allowed."
            )
            text += " Each piece can be completed." * ("reserve" in self.trace.parameters)
        lead = f"Attempt {self.narrator.attempt} is good."
        return Beat(lead, text, list(map(edge_subject, largest)), pace=2)

    def on_phase2_bad(self, event: Event) -> Beat:
        if edges := event.facts.get("stuck"):
            text = f"After it, no choice of {self.rules.value}s settles {self.edge_names(edges)}."
        else:
            edges = max(event.facts["components"], key=len)
            bound = "a good one leaves" if "reserve" in self.trace.parameters else "Phase 3 takes"
            text = (
                f"It leaves a surviving piece of {len(edges):,} ({self.edge_names(edges)}), and "
                f"{bound} at most {self.trace.parameters['max_residual']}."
            )
        lead = f"Attempt {self.narrator.attempt} is dropped."
        return Beat(lead, text, list(map(edge_subject, edges)), pace=2.5)

    def on_phase2_whole(self, event: Event) -> Beat:
        self.narrator.counters = {"surviving": len(self._survivors)}
        return Beat(
            "No attempt was good.",
            "So Phase 3 takes the whole component, as Phase 1 left it.",
            list(map(edge_subject, self._survivors)),
            pace=2,
        )
