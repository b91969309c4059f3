"""Tells what follows Phase 1: the surviving component, the attempts and the search."""

from collections.abc import Sequence
from functools import partial

from lca_core.engine.problem import unchecked
from lca_core.problems.three_phase.search_panel import SearchPanel
from lca_core.problems.three_phase.treating_narration import TreatingNarrator
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import Beat, edge_of, runs_of, vertex_of
from lca_core.scenes.panels.component import ComponentPanel
from lca_core.scenes.types import FilmOptions
from lca_core.traces.events import Event
from lca_core.wording import capitalized, count, plural, spelled

EDGE_LEGEND = ("edge dangerous", "edge settled", "edge survives", "edge violated", "edge at fault")


class ThreePhaseNarrator(TreatingNarrator):
    _component: ComponentPanel
    _search: SearchPanel
    _survivors: list[int]
    _sub_queries = 0
    goes_on = runs_of(
        {
            "Phase 1 goes on, in rank order.": "phase1.assign phase1.danger phase1.freeze",
            "The search for survivors goes on.": (
                "component.ask component.settled component.survives"
            ),
            "The attempt goes on, in rank order.": "phase2.assign phase2.danger phase2.freeze",
            "The search goes on.": "phase3.try phase3.force phase3.conflict phase3.back",
        }
    )

    @classmethod
    def chapters(cls, parameters: dict[str, object]) -> dict[str, str]:
        return {
            "Query tree": "tree",
            "Phase 1": "phase1",
            "Surviving component": "component",
            "Phase 2": "phase2",
            "Phase 3": "phase3",
        }

    @classmethod
    def coin(cls, name: str) -> tuple[str, Sequence[str]]:
        attempt = name.partition(" ")[2]
        title = "coin for Phase 1" if attempt == "0" else f"coin for attempt {attempt}"
        return title, list(map(spelled, cls.rules.values))

    def ending(self) -> FilmOptions:
        is_answered = self.trace.answer is not None and not self.flag
        return {"remark": {"text": unchecked(self.trace.seed)}} if is_answered else {}

    # The surviving component

    def _show_component(self) -> None:
        self.panel = self._component
        self.counters = {"surviving": len(self._survivors), "sub-queries": self._sub_queries}

    def on_component_start(self, event: Event) -> Beat:
        edges, edge_word = event.facts["edges"], self.words.edge
        self._survivors = []
        self._component = ComponentPanel(
            "Dependency graph",
            f"survivors, and the {plural(edge_word)} that they meet",
            self.places,
            self.row,
        )
        for edge in edges:
            self._component.reach(edge_subject(edge), self.edge_name(edge), self.step)
        self.show(self._component)
        self._show_component()
        return Beat(
            f"Who else is stuck with {self.name(self.root)}?",
            f"{capitalized(plural(edge_word))} that Phase 1 leaves without {self.rules.settled} "
            f"survive it. The search for them starts at {self.edge_names(edges)}.",
            list(map(edge_subject, edges)),
            pace=2,
        )

    def on_component_ask(self, event: Event) -> Beat:
        vertex, edge = vertex_of(event), edge_of(event)
        self._sub_queries += 1
        self._show_component()
        return Beat(
            f"A Phase 1 sub-query finds {self.name(vertex)} {self._value(vertex)}.",
            f"Whether {self.edge_names([edge]) if self.has_rings else self.edge_name(edge)} "
            "survives depends on it. "
            f"Its tree had {count(self.tree.size, 'new ' + self.words.vertex)}.",
            [vertex_subject(vertex), edge_subject(edge)],
        )

    def on_component_settled(self, event: Event) -> Beat:
        edge = edge_of(event)
        return Beat(
            f"{self._edge(edge)} does not survive.",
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
        left = self.plight(edge) if self.valued(edge) else f"every {self.words.vertex} frozen"
        onward = self.edge_names(meets) if meets else f"no other {self.words.edge}"
        return Beat(
            f"{self._edge(edge)} survives.",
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

    # Phase 2

    def on_phase2_attempt(self, event: Event) -> Beat:
        attempt = event.facts["attempt"]
        frozen = [vertex for vertex, _ in event.vertex_states]
        self.counters = {"surviving": len(self._survivors), "attempt": attempt}
        start = "Phase 2 begins" if attempt == 1 else "Back to the result of Phase 1"
        return Beat(
            f"{start}: attempt {attempt}.",
            f"The {count(len(frozen), 'frozen ' + self.words.vertex)} ({self.names(frozen)}) "
            f"{'gets a fresh coin' if len(frozen) == 1 else 'get fresh coins, in rank order'}. "
            f"Danger now begins at {self.danger_rule(self._survivors, 2)}.",
            list(map(vertex_subject, frozen)),
            pace=2,
        )

    def on_phase2_assign(self, event: Event) -> Beat:
        self._count_survivors()
        return self._assign(event, 2)

    def _count_survivors(self) -> None:
        left = sum(self.replay.edges[edge] != "settled" for edge in self._survivors)
        self.counters = {**self.counters, "surviving": left}

    def on_phase2_danger(self, event: Event) -> Beat:
        return self._danger(event, 2)

    def on_phase2_freeze(self, event: Event) -> Beat:
        return self._freeze(event, 2)

    def on_phase2_good(self, event: Event) -> Beat:
        largest: list[int] = max(event.facts["components"], key=len, default=[])
        text = f"No {self.words.edge} of the component survives it."
        if largest:
            text = (
                f"The largest piece that survives it has {count(len(largest), self.words.edge)}, "
                f"and {self.trace.parameters['max_residual']} would be allowed."
            )
            text += " Each piece can be completed." * ("reserve" in self.trace.parameters)
        return Beat(
            f"Attempt {self._attempt()} is good.", text, list(map(edge_subject, largest)), pace=2
        )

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
        lead = f"Attempt {self._attempt()} is dropped."
        return Beat(lead, text, list(map(edge_subject, edges)), pace=2.5)

    def on_phase2_whole(self, event: Event) -> Beat:
        self.counters = {"surviving": len(self._survivors)}
        return Beat(
            "No attempt was good.",
            "So Phase 3 takes the whole component, as Phase 1 left it.",
            list(map(edge_subject, self._survivors)),
            pace=2,
        )

    # Phase 3

    def on_phase3_start(self, event: Event) -> Beat:
        vertices, edges = event.facts["vertices"], event.facts["edges"]
        first, second = (str(value).lower() for value in self.rules.values)
        subjects = list(map(vertex_subject, vertices))
        order, rows = f"by index, {first} before {second}", partial(map, self.row, edges)
        self._search = SearchPanel("Phase 3 search", order, len(vertices), rows)
        self.show(self._search)
        self.counters = {"left open": len(vertices), "tries": 0}
        return Beat(
            "Phase 3 searches; it tosses no coins.",
            f"It needs {self.rules.value}s for {self.names(vertices)} that settle "
            f"{self.edge_names(edges)}, and takes the first choice that works.",
            [*subjects, *map(edge_subject, edges)],
            pace=2,
        )

    def _try(self, vertex: int, rejection: str = "") -> list[str]:
        self.counters = {**self.counters, "tries": self.counters["tries"] + 1}
        subject, style = vertex_subject(vertex), self.style(self.replay.vertices[vertex])
        self.remember(subject, f"Tried {self._value(vertex)} in Phase 3")
        return [
            subject,
            self._search.attempt(subject, self.name(vertex), style, self.step, rejection),
        ]

    def on_phase3_try(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        edges = [edge for edge, _ in event.edge_states]
        waiting = [edge for edge, state in event.edge_states if state != "settled"]
        if waiting:
            text = f"{capitalized(self.edge_names(waiting))} can still be settled later."
        else:
            text = self.are_settled(edges)
        return Beat(
            f"Try {self._value(vertex)} for {self.name(vertex)}.", text, self._try(vertex), pace=1.4
        )

    def on_phase3_force(self, event: Event) -> Beat:
        vertex, edge = vertex_of(event), edge_of(event)
        return Beat(
            f"{self.called(vertex)} must be {self._value(vertex)}.",
            f"It is the last open {self.words.vertex} of {self.edge_names([edge])}, which still "
            f"lacks {self.lack(vertex)}.",
            [*self._try(vertex), edge_subject(edge)],
        )

    def lack(self, vertex: int) -> str:
        """What the value of this vertex brings to an edge that forced it."""
        return self.rules.settled

    def on_phase3_conflict(self, event: Event) -> Beat:
        vertex, edge, forcing = vertex_of(event), edge_of(event), event.facts.get("forced_by")
        text = f"{self._edge(edge)} would be {self.violation(edge)}"
        edges = [edge] if forcing in (None, edge) else [edge, forcing]
        text += f", yet {self.edge_names(edges[1:])} needs just that." if edges[1:] else "."
        return Beat(
            f"{capitalized(self._value(vertex))} does not work for {self.name(vertex)}.",
            text,
            [*self._try(vertex, f"× {self.edge_name(edge)}"), *map(edge_subject, edges)],
            pace=1.6,
        )

    def on_phase3_back(self, event: Event) -> Beat:
        vertex, culprit = vertex_of(event), event.facts["to"]
        if vertex == culprit:
            text = f"It was a free choice, so the other {self.rules.value} comes next."
            return Beat(f"Take that back for {self.name(vertex)}.", text, [vertex_subject(vertex)])
        return Beat(
            f"Back to {self.name(culprit)}.",
            f"Neither {self.rules.value} is left for {self.name(vertex)}, and "
            f"{self.name(culprit)} is the latest choice that had a part in that.",
            [vertex_subject(culprit)],
            arrows=[(vertex_subject(vertex), vertex_subject(culprit), "link pruned")],
            pace=1.6,
        )

    def tell(self, event: Event) -> Beat:
        beat = super().tell(event)
        if event.kind == "phase3.start":
            self._search_began = self.step
        elif event.kind == "fail.search":  # the values tried last would only mislead
            beat.back_to = self._search_began
        return beat

    def on_phase3_done(self, event: Event) -> Beat:
        edges = event.facts["edges"]
        return Beat(
            f"Every {self.words.edge} of the piece is settled.",
            "Any query that reaches this piece runs the same search, and so finds the same "
            f"{self.rules.value}s.",
            list(map(edge_subject, edges)),
            pace=2,
        )
