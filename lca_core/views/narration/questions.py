"""What Predict asks before a decision. See `Question` in assets/player/types.js.

All outcomes of a decision share one function, which must ask the same thing whichever comes.
"""

from collections.abc import Callable, Iterable
from typing import Any

from lca_core.traces.events import Event
from lca_core.views.drawing import Json, edge_subject, vertex_subject
from lca_core.views.narration.graph_coloring import GraphColoringNarrator
from lca_core.views.narration.luby import LubyNarrator
from lca_core.views.narration.narrator import Narrator, edge_of, vertex_of
from lca_core.views.narration.plugin import PluginNarrator
from lca_core.views.narration.three_phase import ThreePhaseNarrator
from lca_core.views.narration.tree import TreeNarrator
from lca_core.wording import count, plural, spelled

_MOST_OPTIONS = 4


def question(narrator: Narrator, event: Event) -> Json | None:
    """After the narrator has told the event."""
    ask = _QUESTIONS.get(event.kind)
    if ask is None or (asked := ask(narrator, event)) is None:
        return None
    return asked | {"topic": ask.__name__.strip("_"), "answer": int(asked["answer"])}


def _ask(lead: str, text: str, options: Iterable[str], answer: int, *focus: str) -> Json:
    return {"lead": lead, "text": text, "options": list(options), "answer": answer, "focus": focus}


def _unmarked(edges: Iterable[int]) -> Json:
    return {"changes": dict.fromkeys(map(edge_subject, edges), "edge seen")}


def _kept(narrator: TreeNarrator, event: Event) -> Json:
    vertex, parent = vertex_of(event), event.facts["parent"]
    own, bar = narrator.compared(vertex, parent)
    text = (
        f"{narrator.name(parent)}, of rank {bar}, looks at {narrator.name(vertex)}, of rank {own}."
    )
    subjects = vertex_subject(vertex), vertex_subject(parent)
    asked = _ask("Kept or pruned?", text, ("Kept", "Pruned"), event.kind == "tree.prune", *subjects)
    return asked | {"tags": dict(zip(subjects, (own, bar), strict=True))}


def _frozen(narrator: ThreePhaseNarrator, event: Event) -> Json | None:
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
    asked = _ask(f"{treated} or frozen?", text, (treated, "Frozen"), is_frozen, *focus)
    return asked | _unmarked(edges)


def _survives(narrator: ThreePhaseNarrator, event: Event) -> Json:
    edge = edge_of(event)
    lead = f"Does {narrator.edge_names([edge])} survive Phase 1?"
    text = f"Look at its {plural(narrator.words.vertex)}."
    is_settled = event.kind == "component.settled"
    asked = _ask(lead, text, ("It survives", "It does not"), is_settled, edge_subject(edge))
    return asked | _unmarked([edge])


def _good(narrator: ThreePhaseNarrator, event: Event) -> Json:
    most = count(int(narrator.trace.parameters["max_residual"]), narrator.words.edge)
    lead = f"Is attempt {event.facts['attempt']} good?"
    text = f"Phase 3 takes unsettled pieces of at most {most}."
    if "reserve" in narrator.trace.parameters:
        text = f"Each unsettled piece must have at most {most}, and a way to be completed."
    return _ask(lead, text, ("Good", "Dropped"), event.kind == "phase2.bad")


def _forced(narrator: ThreePhaseNarrator, event: Event) -> Json:
    vertex, edge, values = vertex_of(event), edge_of(event), narrator.rules.values
    lead = f"Which {narrator.rules.value} must {narrator.name(vertex)} take?"
    text = f"It is the last open {narrator.words.vertex} of {narrator.edge_names([edge])}."
    options = (spelled(value).capitalize() for value in values)
    answer = values.index(narrator.replay.vertices[vertex])
    return _ask(lead, text, options, answer, vertex_subject(vertex), edge_subject(edge))


def _offered(narrator: GraphColoringNarrator, event: Event) -> Json:
    vertex, is_frozen = vertex_of(event), event.kind == "phase1.clash"
    offer = event.facts["offer"] if is_frozen else narrator.replay.vertices[vertex]
    text = f"{narrator.called(vertex)} is offered color {offer:,}. Look at its neighbors."
    subject = vertex_subject(vertex)
    asked = _ask("Colored or frozen?", text, ("Colored", "Frozen"), is_frozen, subject)
    return asked | {"tags": {subject: f"offer {offer:,}"}}


def _least(narrator: GraphColoringNarrator, event: Event) -> Json:
    vertex = vertex_of(event)
    skipped, answer = divmod(int(narrator.replay.vertices[vertex]) - 1, _MOST_OPTIONS)
    options = (f"Color {skipped * _MOST_OPTIONS + place + 1}" for place in range(_MOST_OPTIONS))
    lead, text = f"Which color does {narrator.name(vertex)} take?", "Look at its neighbors."
    return _ask(lead, text, options, answer, vertex_subject(vertex))


def _holds(narrator: ThreePhaseNarrator, event: Event) -> Json | None:
    if "forced_by" in event.facts:
        return None
    vertex = vertex_of(event)
    value = str(narrator.replay.vertices[vertex]).lower()
    lead = f"Phase 3 tries {value} for {narrator.name(vertex)}."
    text = f"Can every {narrator.words.edge} of it still be settled then?"
    if "reserve" in narrator.trace.parameters:
        text = f"Is every {narrator.words.edge} of it then settled, or still open somewhere?"
    return _ask(lead, text, ("Yes", "No"), event.kind == "phase3.conflict", vertex_subject(vertex))


def _selected(narrator: LubyNarrator, event: Event) -> Json | None:
    if event.kind == "luby.conflict" and narrator.is_repeat:
        return None
    vertex, round = vertex_of(event), event.facts["round"]
    others = [event.facts["rival"]] if "rival" in event.facts else []
    others = sorted({*others, *narrator.stale_heads(vertex, round)})
    text = f"{narrator.name(vertex)} has heads, and all its {plural(narrator.rival)} have tails."
    if others:
        rivals = f"{plural(narrator.rival, len(others))} {narrator.names(others)}"
        verb = "has" if len(others) == 1 else "have"
        text = f"{narrator.name(vertex)} has heads, and so {verb} its {rivals}."
    heads = [vertex, *others][: _MOST_OPTIONS - 1]
    options, subjects = [*map(narrator.called, heads), "No one"], list(map(vertex_subject, heads))
    answer = 0 if event.kind == "luby.select" else len(heads)
    asked = _ask(f"Who of these is selected in round {round:,}?", text, options, answer, *subjects)
    return asked | {"tags": dict.fromkeys(subjects, "heads")}


def _taken(narrator: Narrator, event: Event) -> Json:
    vertex = vertex_of(event)
    lead, text = f"Is {narrator.name(vertex)} in the set?", "It is its turn. Look at its neighbors."
    return _ask(lead, text, ("In", "Out"), event.kind.endswith("skip"), vertex_subject(vertex))


def _slot(narrator: LubyNarrator, event: Event) -> Json | None:
    vertex, first = vertex_of(event), int(narrator.trace.parameters["rounds"]) + 1
    slots = range(first, first + _MOST_OPTIONS)
    if narrator.replay.vertices[vertex] not in slots:
        return None
    lead = f"Which slot does {narrator.name(vertex)} get?"
    text = f"The last round was {first - 1:,}. Look at the slots within two hops."
    answer = slots.index(int(narrator.replay.vertices[vertex]))
    return _ask(lead, text, (f"Slot {slot}" for slot in slots), answer, vertex_subject(vertex))


def _noted(narrator: PluginNarrator, event: Event) -> Json | None:
    state = narrator.state_of(event)
    if not isinstance(state, bool):
        return None
    lead, text = f"True or false for {narrator.subject_of(event)}?", "The next note decides it."
    return _ask(lead, text, ("True", "False"), not state, *narrator.subjects_of(event))


_DECISIONS: dict[str, Callable[[Any, Event], Json | None]] = {
    "tree.keep tree.prune": _kept,
    "phase1.assign phase1.freeze phase2.assign phase2.freeze": _frozen,
    "component.survives component.settled": _survives,
    "phase2.good phase2.bad": _good,
    "phase3.try phase3.conflict": _holds,
    "phase3.force": _forced,
    "phase1.take phase1.clash": _offered,
    "finish.color": _least,
    "luby.select luby.conflict": _selected,
    "greedy.take greedy.skip lazy.take lazy.skip finish.take finish.skip": _taken,
    "finish.slot": _slot,
    "note": _noted,
}
_QUESTIONS = {kind: ask for kinds, ask in _DECISIONS.items() for kind in kinds.split()}
