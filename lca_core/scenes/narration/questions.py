"""What Predict asks before a decision. See `Question` in assets/player/types.js.

All outcomes of a decision share one function, which must ask the same thing whichever comes.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import Narrator, edge_of, vertex_of
from lca_core.scenes.narration.plain import PlainNarrator
from lca_core.scenes.narration.tree import TreeTelling
from lca_core.scenes.types import Question
from lca_core.traces.events import Event
from lca_core.wording import plural

MOST_OPTIONS = 4
# By the kinds of event that a decision can end in: a function of the narrator and the event.
Questions = Mapping[tuple[str, ...], Callable[[Any, Event], Question | None]]


def question(questions: Questions, narrator: Narrator, event: Event) -> Question | None:
    """Return what Predict asks before an event, if anything. Call it once the event is told."""
    asker = next((own for kinds, own in questions.items() if event.kind in kinds), None)
    if asker is None or (asked := asker(narrator, event)) is None:
        return None
    named = narrator.named_in(f"{asked['lead']} {asked['text']}")
    return asked | {
        "topic": asker.__name__.strip("_"),
        "answer": int(asked["answer"]),
        "named": named,
    }


def ask(lead: str, text: str, options: Iterable[str], answer: int, *focus: str) -> Question:
    return {"lead": lead, "text": text, "options": list(options), "answer": answer, "focus": focus}


def unmarked(asked: Question, edges: Iterable[int]) -> Question:
    return asked | {"changes": dict.fromkeys(map(edge_subject, edges), "edge seen")}


def kept(narrator: Narrator, event: Event) -> Question:
    vertex, parent = vertex_of(event), event.facts["parent"]
    own, bar = narrator.helper(TreeTelling).compared(vertex, parent)
    text = (
        f"{narrator.name(parent)}, of rank {bar}, looks at {narrator.name(vertex)}, of rank {own}."
    )
    subjects = vertex_subject(vertex), vertex_subject(parent)
    asked = ask("Kept or pruned?", text, ("Kept", "Pruned"), event.kind == "tree.prune", *subjects)
    return asked | {"tags": dict(zip(subjects, (own, bar), strict=True))}


def _survives(narrator: Narrator, event: Event) -> Question:
    edge = edge_of(event)
    lead = f"Does {narrator.edge_names([edge])} survive Phase 1?"
    text = f"Look at its {plural(narrator.words.vertex)}."
    is_settled = event.kind == "component.settled"
    asked = ask(lead, text, ("It survives", "It does not"), is_settled, edge_subject(edge))
    return unmarked(asked, [edge])


def _noted(narrator: PlainNarrator, event: Event) -> Question | None:
    state = narrator.state_of(event)
    if not isinstance(state, bool):
        return None
    lead, text = f"True or false for {narrator.subject_of(event)}?", "The next note decides it."
    return ask(lead, text, ("True", "False"), not state, *narrator.subjects_of(event))


ON_TREES: Questions = {("tree.keep", "tree.prune"): kept}
ON_SURVIVORS: Questions = {("component.survives", "component.settled"): _survives}
ON_NOTES: Questions = {("note",): _noted}
