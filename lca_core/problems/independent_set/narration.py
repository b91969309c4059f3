"""The words that both independent set problems use."""

from lca_core.scenes.narration.narrator import Narrator
from lca_core.traces.events import State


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
