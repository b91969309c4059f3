"""The words of the maximal independent set."""

from lca_core.problems.luby.narration import LubyNarrator
from lca_core.problems.luby.survivor_narration import SetFinishNarrator
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, vertex_of
from lca_core.traces.events import Event


class MisNarrator(SetFinishNarrator, LubyNarrator):
    power = 1
    silence = "Its coins there are tails, and so are those of its neighbors."
    invitation = (
        "No two vertices of the set may be neighbors, and every other vertex must have a "
        "neighbor in it.",
        "In each of Luby's rounds, all vertices toss a coin at once. A query replays just the "
        "tosses that matter to one vertex.",
    )
    legend = (
        "in set",
        "out of set",
        "undecided",
        "heads",
        "conflict",
        "survivor",
        "seen",
        "untouched",
    )

    def on_luby_select(self, event: Event) -> Beat:
        text = "It has heads and no undecided neighbor does, so it joins the set."
        return self.decided(event, text, f"round {event.facts['round']}")

    def on_luby_delete(self, event: Event) -> Beat:
        by = event.facts["by"]
        text = f"Its neighbor {self.name(by)} is selected in that round."
        beat = self.decided(event, text, f"round {event.facts['round']}")
        beat.arrows = [(vertex_subject(by), vertex_subject(vertex_of(event)), "link kept")]
        return beat
