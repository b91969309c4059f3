"""What the three-phase problems share for teaching: questions, goals and terms."""

from functools import partial

from lca_core.engine.oracle import Oracle
from lca_core.problems.three_phase import worksheet
from lca_core.problems.three_phase.assignment import SETTLED, Rules
from lca_core.problems.three_phase.global_run import sweep
from lca_core.problems.three_phase.narration import ThreePhaseNarrator
from lca_core.scenes.components import Component, Results, components, edges_among
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import edge_of, vertex_of
from lca_core.scenes.narration.questions import ON_SURVIVORS, ON_TREES, Questions, ask, unmarked
from lca_core.scenes.presets import Preset
from lca_core.scenes.teaching import LARGEST_TREE, Goal, Switch, Teaching, ends_in, watchable
from lca_core.scenes.types import Question
from lca_core.traces.events import Event
from lca_core.wording import count, spelled


def _frozen(narrator: ThreePhaseNarrator, event: Event) -> Question | None:
    vertex, treated = vertex_of(event), narrator.treated.capitalize()
    edges = narrator.edges_of(vertex)
    if not edges:
        return None
    rule = narrator.danger_rule(edges, 2 if event.kind.startswith("phase2") else 1)
    where = "" if narrator.has_rings else f", in {narrator.edge_names(edges)}"
    what = "for it or a neighbor " * narrator.has_rings
    text = f"It is the turn of {narrator.name(vertex)}{where}. Danger {what}begins at {rule}."
    focus = (vertex_subject(vertex), *map(edge_subject, edges))
    is_frozen = event.kind.endswith("freeze")
    asked = ask(f"{treated} or frozen?", text, (treated, "Frozen"), is_frozen, *focus)
    return unmarked(asked, edges)


def _good(narrator: ThreePhaseNarrator, event: Event) -> Question:
    most = count(int(narrator.trace.parameters["max_residual"]), narrator.words.edge)
    lead = f"Is attempt {event.facts['attempt']} good?"
    text = f"Phase 3 takes unsettled pieces of at most {most}."
    if "reserve" in narrator.trace.parameters:
        text = f"Each unsettled piece must have at most {most}, and a way to be completed."
    return ask(lead, text, ("Good", "Dropped"), event.kind == "phase2.bad")


def _forced(narrator: ThreePhaseNarrator, event: Event) -> Question:
    vertex, edge, values = vertex_of(event), edge_of(event), narrator.rules.values
    lead = f"Which {narrator.rules.value} must {narrator.name(vertex)} take?"
    text = f"It is the last open {narrator.words.vertex} of {narrator.edge_names([edge])}."
    options = (spelled(value).capitalize() for value in values)
    answer = values.index(narrator.replay.vertices[vertex])
    return ask(lead, text, options, answer, vertex_subject(vertex), edge_subject(edge))


def _holds(narrator: ThreePhaseNarrator, event: Event) -> Question | None:
    if "forced_by" in event.facts:
        return None
    vertex = vertex_of(event)
    value = str(narrator.replay.vertices[vertex]).lower()
    lead = f"Phase 3 tries {value} for {narrator.name(vertex)}."
    text = f"Can every {narrator.words.edge} of it still be settled then?"
    if "reserve" in narrator.trace.parameters:
        text = f"Is every {narrator.words.edge} of it then settled, or still open somewhere?"
    return ask(lead, text, ("Yes", "No"), event.kind == "phase3.conflict", vertex_subject(vertex))


QUESTIONS: Questions = {
    **ON_TREES,
    ("phase1.assign", "phase1.freeze", "phase2.assign", "phase2.freeze"): _frozen,
    **ON_SURVIVORS,
    ("phase2.good", "phase2.bad"): _good,
    ("phase3.try", "phase3.conflict"): _holds,
    ("phase3.force",): _forced,
}


# With at most 2 edges left over, about one seed in ten drops a Phase 2 attempt for a class to see.
SMALL_LEFTOVERS = {"max_residual": 2}
_RARE = "Inside the theorem this is very rare: try a teaching preset."
_RESERVE = Switch(
    {"reserve": 2},
    "Keep a reserve in each edge, for edges of uneven size",
    on="Reserve 2",
    off="The paper's rule",
)
_GOALS = (
    Goal("A vertex that ends in Phase 1", ends_in(1), watchable),
    Goal("A vertex that ends in Phase 2", ends_in(2), watchable, _RARE),
    Goal("A vertex that ends in Phase 3", ends_in(3), watchable, _RARE),
    Goal(
        "A Phase 2 attempt that is dropped",
        lambda result: result.failure is None and result.stats.get("attempts", 0) > 1,
        watchable,
        _RARE,
    ),
    LARGEST_TREE,
)
_GLOSSARY = {
    "dangerous": (
        "An unsettled edge that has k₁ values, or with a reserve, only that many vertices "
        "without one. Its other vertices freeze."
    ),
    "reserve": "How many open vertices an unsettled edge holds back for the later phases.",
    "settled": (
        "An edge that has both colors (a clause: a true literal). Nothing can spoil it any more."
    ),
}


def three_phase_teaching(narrator: type[ThreePhaseNarrator], *presets: Preset) -> Teaching:
    return Teaching(
        narrator=narrator,
        presets=presets,
        switch=_RESERVE,
        goals=_GOALS,
        questions=QUESTIONS,
        glossary=_GLOSSARY,
        worksheet=partial(worksheet.exercise, narrator.rules),
        survivors=partial(_surviving_edges, narrator.rules),
        sweep=sweep(narrator.rules),
        has_coins_alone=True,
    )


def _surviving_edges(rules: Rules, oracle: Oracle, results: Results) -> list[Component]:
    """Find the components. A vertex whose query ran out of budget in Phase 1 is left out."""
    known = {v: result for v, result in results.items() if result.phase > 1 or not result.failure}
    coins = {
        v: rules.values.index(r.answer)
        for v, r in known.items()
        if r.phase == 1 and r.answer is not None
    }
    probes, alive = oracle.problem.probes(oracle.instance, 0), set[int]()
    for edge, members in edges_among(oracle, known).items():
        marks = 0
        for v in coins.keys() & members:
            marks |= rules.mark(probes, edge, v, coins[v])
        if marks != SETTLED:
            alive.add(edge)
    return components(alive, ([e for e in probes.edges_of(v) if e in alive] for v in known))
