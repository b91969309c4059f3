"""Tells the three phases: Phase 1 itself, and the words that the later stages share with it."""

from collections import Counter
from collections.abc import Sequence
from typing import ClassVar

from lca_core.engine.problem import unchecked
from lca_core.problems.three_phase.assignment import Rules, danger_limit, reserve_in
from lca_core.problems.three_phase.search_narration import SearchTelling
from lca_core.problems.three_phase.survivor_narration import SurvivorTelling
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, edge_of, runs_of, vertex_of
from lca_core.scenes.narration.tree import TreeTelling
from lca_core.scenes.types import FilmOptions
from lca_core.traces.events import Event
from lca_core.wording import capitalized, count, spelled

EDGE_LEGEND = (
    "gauge",
    "edge dangerous",
    "edge settled",
    "edge survives",
    "edge violated",
    "edge at fault",
)
_THRESHOLDS = {1: "k₁", 2: "k₁ + k₂"}
_MOST_EVENTS_TALLIED = 3000  # in a longer film, tallies would be most of it


class ThreePhaseNarrator(Narrator):
    """The default words are those of the paper's problem, a coloring in red and blue."""

    rules: ClassVar[Rules]
    treated = "colored"
    asks = "for its color"
    question = "What color is vertex {}?"
    valid = "every edge has both colors"
    answers = ("red", "blue")
    legend = (*answers, "frozen", "frozen again", "in tree", "seen", "untouched", *EDGE_LEGEND)
    stages: ClassVar = {
        "Query tree": "tree",
        "Phase 1": "phase1",
        "Surviving component": "component",
        "Phase 2": "phase2",
        "Phase 3": "phase3",
    }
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
    tree_telling: ClassVar[type[TreeTelling]] = TreeTelling

    def prepare(self) -> None:
        self.tree, self.survivors = self.tree_telling(self, self.treated), SurvivorTelling(self)
        self.helpers = [self.tree, self.survivors, SearchTelling(self)]
        self._filled: dict[int, float] = {}  # the gauges that are not empty

    @classmethod
    def coin(cls, name: str) -> tuple[str, Sequence[str]]:
        attempt = name.partition(" ")[2]
        title = "coin for Phase 1" if attempt == "0" else f"coin for attempt {attempt}"
        return title, list(map(spelled, cls.rules.values))

    def ending(self) -> FilmOptions:
        is_answered = self.trace.answer is not None and not self.flag
        return {"remark": {"text": unchecked(self.trace.seed)}} if is_answered else {}

    def tally(self, edge: int) -> str:
        """Sum up the values on an edge, as in "3 red"."""
        colors = Counter(self.replay.vertices[vertex] for vertex in self.valued(edge))
        return ", ".join(f"{colors[color]} {color}" for color in self.rules.values if colors[color])

    def plight(self, edge: int) -> str:
        """End the sentence "The edge has ...", for an unsettled edge that has some values."""
        colored = self.valued(edge)
        color = self.replay.vertices[colored[0]]
        missing = "blue" if color == "red" else "red"
        names = self.some(colored, self.name)
        return f"{count(len(colored), f'{color} vertex')} ({names}) and no {missing} one"

    def lack(self, vertex: int) -> str:
        """Say what the value of a vertex brings to the edge that forced it."""
        return f"a {self.replay.vertices[vertex]} one"

    def violation(self, edge: int) -> str:
        """End the sentence "The edge would be ..."."""
        return f"all {self.replay.vertices[self.members(edge)[0]]}"

    def edges_of(self, vertex: int) -> list[int]:
        return self.around(vertex)

    def valued(self, edge: int) -> list[int]:
        return [v for v in self.members(edge) if self.replay.vertices[v] in self.rules.values]

    def tell(self, event: Event) -> Beat:
        beat = super().tell(event)
        if not event.kind.startswith("tree") and len(self.trace.events) <= _MOST_EVENTS_TALLIED:
            for edge in {e for vertex, _ in event.vertex_states for e in self.edges_of(vertex)}:
                beat.changes[f"{edge_subject(edge)}#caption"] = self.tally(edge)
            beat.changes |= self._gauges(event)
        return beat

    def _gauges(self, event: Event) -> dict[str, str]:
        """How near to danger each edge is, while Phase 1 or 2 treats its vertices."""
        phase = {"phase1": 1, "phase2": 2}.get(event.kind.partition(".")[0])
        shares = {} if phase else dict.fromkeys(self._filled, 0.0)
        if phase:
            edges = {e for vertex, _ in event.vertex_states for e in self.edges_of(vertex)}
            for edge in edges.union(e for e, _ in event.edge_states):
                limit = danger_limit(self.trace.parameters, phase, len(self.members(edge)))
                is_open = limit > 0 and self.replay.edges.get(edge) in ("seen", "survives")
                shares[edge] = min(1, len(self.valued(edge)) / limit) if is_open else 0
        changed = {e: share for e, share in shares.items() if share != self._filled.get(e, 0)}
        self._filled = {e: share for e, share in (self._filled | changed).items() if share}
        return {f"{edge_subject(e)}#gauge": f"{share:.2g}" for e, share in sorted(changed.items())}

    def value(self, vertex: int) -> str:
        return str(self.replay.vertices[vertex]).lower()

    def edge_called(self, edge: int) -> str:
        return capitalized(self.edge_names([edge]))

    def _settles(self, event: Event) -> tuple[str, list[str]]:
        edges = [edge for edge, state in event.edge_states if state == "settled"]
        text = f" {self.are_settled(edges, 'now ')}" if edges else ""
        return text, list(map(edge_subject, edges))

    def are_settled(self, edges: list[int], when: str = "") -> str:
        verb = "has" if len(edges) == 1 else "have"
        return f"{capitalized(self.edge_names(edges))} {when}{verb} {self.rules.settled}."

    def danger_rule(self, edges: list[int], phase: int) -> str:
        """End the sentence "Danger begins at ...", for these edges in this phase."""
        parameters = self.trace.parameters
        if "reserve" in parameters:
            return f"{reserve_in(parameters, phase):,} left open"
        limit = self._threshold(phase)
        short = [len(self.members(edge)) <= limit for edge in edges]
        rule = f"{_THRESHOLDS[phase]} = {limit}"
        return "all but one" if all(short) else f"{rule}, or all but one" if any(short) else rule

    def _threshold(self, phase: int) -> int:
        parameters = self.trace.parameters
        return int(parameters["k1"]) + (int(parameters["k2"]) if phase == 2 else 0)

    def _limit(self, edge: int, phase: int) -> str:
        if "reserve" in self.trace.parameters:
            return f"only the reserve of {self.left_open(edge):,} is still open"
        if len(self.members(edge)) <= self._threshold(phase):
            return f"only one {self.words.vertex} is left"
        return f"the limit {_THRESHOLDS[phase]} is {self._threshold(phase)}"

    def left_open(self, edge: int) -> int:
        return len(self.members(edge)) - len(self.valued(edge))

    def assigned(self, event: Event, phase: int) -> Beat:
        coin = "its coin" if phase == 1 else f"its coin for attempt {self.attempt}"
        vertex, (settles, settled) = vertex_of(event), self._settles(event)
        self.remember(
            vertex_subject(vertex), f"{capitalized(self.value(vertex))} in {self._when(phase)}"
        )
        return Beat(
            f"{self.called(vertex)} turns {self.value(vertex)}.",
            f"{self.is_safe}, so it takes the {self.rules.value} of {coin}.{settles}",
            [vertex_subject(vertex), *settled],
            level=self.tree.level(vertex),
        )

    @property
    def is_safe(self) -> str:
        return f"It is in no dangerous {self.words.edge}"

    def _when(self, phase: int) -> str:
        return "Phase 1" if phase == 1 else f"Phase 2, attempt {self.attempt}"

    def endangered(self, event: Event, phase: int) -> Beat:
        edge = edge_of(event)
        self.remember(
            edge_subject(edge), f"Dangerous with {self.tally(edge)} in {self._when(phase)}"
        )
        return Beat(
            f"{self.edge_called(edge)} turns dangerous.",
            f"It has {self.plight(edge)}, and {self._limit(edge, phase)}: the rest will freeze.",
            [edge_subject(edge), *map(vertex_subject, self.valued(edge))],
            pace=2,
        )

    def frozen(self, event: Event, phase: int) -> Beat:
        vertex, edge = vertex_of(event), edge_of(event)
        self.remember(
            vertex_subject(vertex), f"Frozen by {self.edge_name(edge)} in {self._when(phase)}"
        )
        return Beat(
            f"{self.called(vertex)} is {self.value(vertex)}.",
            f"{self.why_dangerous(edge, phase)}, so {self.name(vertex)} waits for "
            f"Phase {phase + 1}.",
            [vertex_subject(vertex), edge_subject(edge)],
            level=self.tree.level(vertex),
            pace=2,
        )

    def why_dangerous(self, edge: int, phase: int) -> str:
        name, size = self.edge_called(edge), len(self.members(edge))
        if "reserve" not in self.trace.parameters:
            reason = f"already has {self.plight(edge)}" if self.valued(edge) else ""
            return f"{name} {reason or 'has no other member'}"
        if self.valued(edge):
            return f"{name} has {self.plight(edge)}, with only {self.left_open(edge):,} open"
        reserve = reserve_in(self.trace.parameters, phase)
        return f"{name} has only {count(size, self.words.vertex)}, and the reserve is {reserve:,}"

    def on_phase1_assign(self, event: Event) -> Beat:
        return self.assigned(event, 1)

    def on_phase1_danger(self, event: Event) -> Beat:
        return self.endangered(event, 1)

    def on_phase1_freeze(self, event: Event) -> Beat:
        return self.frozen(event, 1)

    @property
    def attempt(self) -> int:
        return self.counters["attempt"]
