"""The question and the term that both independent set problems use."""

from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Narrator, vertex_of
from lca_core.scenes.narration.questions import ask
from lca_core.scenes.types import Question
from lca_core.traces.events import Event

GLOSSARY = {
    "independent set": (
        "Vertices of which no two are neighbors. It is maximal if no other vertex could be added."
    ),
}


def taken(narrator: Narrator, event: Event) -> Question:
    vertex = vertex_of(event)
    lead, text = f"Is {narrator.name(vertex)} in the set?", "It is its turn. Look at its neighbors."
    return ask(lead, text, ("In", "Out"), event.kind.endswith("skip"), vertex_subject(vertex))
