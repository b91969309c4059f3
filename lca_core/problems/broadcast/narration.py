"""The words of the radio broadcast schedule."""

from lca_core.problems.luby.narration import STAGES, RoundsTelling
from lca_core.problems.luby.survivor_narration import GOES_ON, SurvivorTelling
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, vertex_of
from lca_core.scenes.styles import SLOT_COLORS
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
