"""The broadcast schedule in the app: its words, presets, questions and worksheet."""

from functools import partial

from lca_core.engine.oracle import Oracle
from lca_core.instances.base import Graph
from lca_core.problems.broadcast.algorithm import later_slots, start
from lca_core.problems.luby import teaching as luby
from lca_core.problems.luby.global_run import sweep
from lca_core.problems.luby.narration import STAGES, RoundsTelling
from lca_core.problems.luby.survivor_narration import GOES_ON, SurvivorTelling
from lca_core.problems.luby.teaching import ON_ROUNDS, Wording, exercise
from lca_core.scenes.components import Component, Results, components
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, vertex_of
from lca_core.scenes.narration.questions import MOST_OPTIONS, ask
from lca_core.scenes.presets import CYCLE, HUGE_GRAPHS, SMALL, THEOREM, TORUS, Family, Preset
from lca_core.scenes.styles import SLOT_COLORS
from lca_core.scenes.teaching import Teaching
from lca_core.scenes.types import Question
from lca_core.traces.events import Event, State
from lca_core.wording import listing


class BroadcastNarrator(Narrator):
    asks = "for its time slot"
    question = "In which slot may vertex {} broadcast?"
    invitation = (
        "Vertices within two hops are rivals: if they broadcast at once, someone hears only "
        "noise. So rivals need different time slots.",
        "Luby's rounds hand out the slots. A vertex takes the first round in which it has heads "
        "and no waiting rival does.",
    )
    answers = ("slot 0",)
    legend = (*answers, "undecided", "heads", "conflict", "survivor", "seen", "untouched")
    valid = "no two vertices within two hops share a slot, which is the number shown"
    stages, goes_on = STAGES, GOES_ON

    def prepare(self) -> None:
        survivors = SurvivorTelling(self, "rival", lambda _, round: f"given slot {round:,}")
        silence = "Its coins there are tails, so no one else's matter."
        self._rounds = RoundsTelling(survivors, 2, silence)
        self.helpers = [self._rounds, survivors]

    @classmethod
    def style(cls, state: State) -> str:
        return f"slot {state % SLOT_COLORS}" if isinstance(state, int) else super().style(state)

    @classmethod
    def figure(cls, answer: State) -> str:
        return str(answer)

    def verdict(self, answer: State) -> str:
        return f"broadcasts in slot {answer:,}"

    def on_luby_select(self, event: Event) -> Beat:
        round = event.facts["round"]
        text = f"In round {round:,} it has heads, and no undecided vertex within two hops does."
        return self._rounds.decided(event, text, f"slot {round}")

    def on_finish_slot(self, event: Event) -> Beat:
        vertex, earlier = vertex_of(event), event.facts["earlier"]
        subject, slot = vertex_subject(vertex), self.replay.vertices[vertex]
        self.remember(subject, f"Given slot {slot:,} by the greedy finish")
        text = "That is the first slot after the last round"
        if earlier:
            used = listing(sorted({self.replay.vertices[u] for u in earlier}), 4)
            text += f" that is free: its rivals have {used}"
        return Beat(
            f"{self.called(vertex)} is given slot {slot:,}.",
            f"{text}.",
            [subject],
            arrows=[(vertex_subject(u), subject, "link pruned") for u in earlier[:8]],
            changes={f"{subject}#caption": f"slot {slot}"},
            pace=1.4,
        )


_SHEET = Wording(
    question="Which slot does vertex {} get?",
    power=2,
    rival="rival",
    terms="Two vertices are rivals if they are one or two links apart. ",
    outcome="A selected vertex is decided: its slot is the number of that round.",
    finish="give each the lowest slot from {} on that none of its rivals has.",
)


def _slot(narrator: BroadcastNarrator, event: Event) -> Question | None:
    vertex, first = vertex_of(event), int(narrator.trace.parameters["rounds"]) + 1
    slots = range(first, first + MOST_OPTIONS)
    if narrator.replay.vertices[vertex] not in slots:
        return None
    lead = f"Which slot does {narrator.name(vertex)} get?"
    text = f"The last round was {first - 1:,}. Look at the slots within two hops."
    answer = slots.index(int(narrator.replay.vertices[vertex]))
    return ask(lead, text, (f"Slot {slot}" for slot in slots), answer, vertex_subject(vertex))


def _surviving_rivals(oracle: Oracle, results: Results) -> list[Component]:
    graph, alive = oracle.instance, {v for v, result in results.items() if result.phase > 1}
    assert isinstance(graph, Graph)
    centers = {u for v in alive for u in (v, *graph.neighbors(v))}
    return components(alive, ([v for v in (c, *graph.neighbors(c)) if v in alive] for c in centers))


TEACHING = Teaching(
    narrator=BroadcastNarrator,
    presets=(
        Preset(SMALL, "Grid 11×7, 70 rounds", "grid:rows=7,columns=11", 1, {"rounds": 70}),
        Preset(SMALL, "Cycle of 30, 14 rounds", "cycle:n=30", 1, {"rounds": 14}),
        Preset(THEOREM, "Grid 11×7, 1,280 rounds", "grid:rows=7,columns=11"),
        *HUGE_GRAPHS,
    ),
    goals=luby.GOALS,
    questions={**ON_ROUNDS, ("finish.slot",): _slot},
    glossary=luby.GLOSSARY,
    worksheet=partial(exercise, _SHEET),
    survivors=_surviving_rivals,
    sweep=sweep(
        start,
        later_slots,
        "lone heads take it as their slot",
        "takes the first slot after the last round that no rival has",
    ),
    families={
        "theorem": Family("a torus with 1,280 rounds", TORUS, 0.002),
        "teaching": Family("a cycle with 14 rounds", CYCLE, 0.002, {"rounds": 14}),
    },
)
