"""The broadcast schedule in the app."""

from functools import partial

from lca_core.engine.oracle import Oracle
from lca_core.instances.base import Graph
from lca_core.problems.broadcast.algorithm import later_slots, start
from lca_core.problems.broadcast.narration import BroadcastNarrator
from lca_core.problems.luby import teaching as luby
from lca_core.problems.luby.global_run import sweep
from lca_core.problems.luby.questions import ON_ROUNDS
from lca_core.problems.luby.worksheet import Wording, exercise
from lca_core.scenes.components import Component, Results, components
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import vertex_of
from lca_core.scenes.narration.questions import MOST_OPTIONS, ask
from lca_core.scenes.presets import CYCLE, HUGE_GRAPHS, SMALL, THEOREM, TORUS, Family, Preset
from lca_core.scenes.teaching import Teaching
from lca_core.scenes.types import Question
from lca_core.traces.events import Event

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
