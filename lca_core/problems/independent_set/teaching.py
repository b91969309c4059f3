"""The words, the question and the term that all independent set problems share."""

from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Narrator, vertex_of
from lca_core.scenes.narration.questions import ask
from lca_core.scenes.types import Question
from lca_core.traces.events import Event, State


class SetNarrator(Narrator):
    """The words for an independent set, whichever algorithm finds it."""

    asks = "whether it is in the set"
    question = "Is vertex {} in the independent set?"
    answers = ("in set", "out of set")
    valid = "no two members are neighbors, and no vertex could be added"

    @classmethod
    def style(cls, state: State) -> str:
        if isinstance(state, bool):
            return "in set" if state else "out of set"
        return super().style(state)

    def verdict(self, answer: State) -> str:
        return "is in the set" if answer else "is not in the set"


GLOSSARY = {
    "independent set": (
        "Vertices of which no two are neighbors. It is maximal if no other vertex could be added."
    ),
}


def taken(narrator: Narrator, event: Event) -> Question:
    vertex = vertex_of(event)
    lead, text = f"Is {narrator.name(vertex)} in the set?", "It is its turn. Look at its neighbors."
    return ask(lead, text, ("In", "Out"), event.kind.endswith("skip"), vertex_subject(vertex))
