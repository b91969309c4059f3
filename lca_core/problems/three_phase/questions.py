"""What Predict asks in the three phases."""

from lca_core.problems.three_phase.narration import ThreePhaseNarrator
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import edge_of, vertex_of
from lca_core.scenes.narration.questions import ON_SURVIVORS, ON_TREES, Questions, ask, unmarked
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
