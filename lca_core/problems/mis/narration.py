"""The words of the maximal independent set."""

from lca_core.problems.independent_set.narration import IndependentSetWords
from lca_core.problems.luby.narration import LubyNarrator
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, vertex_of
from lca_core.traces.events import Event


class MisNarrator(IndependentSetWords, LubyNarrator):
    power = 1
    rival = "neighbor"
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

    def fate(self, vertex: int) -> str:
        verb = "selected" if self.replay.vertices[vertex] else "deleted"
        return f"{verb} in round {self.round_of(vertex):,}"

    def on_luby_select(self, event: Event) -> Beat:
        text = "It has heads and no undecided neighbor does, so it joins the set."
        return self.decided(event, text, f"round {event.facts['round']}")

    def on_luby_delete(self, event: Event) -> Beat:
        by = event.facts["by"]
        text = f"Its neighbor {self.name(by)} is selected in that round."
        beat = self.decided(event, text, f"round {event.facts['round']}")
        beat.arrows = [(vertex_subject(by), vertex_subject(vertex_of(event)), "link kept")]
        return beat

    def on_finish_take(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        self.remember(vertex_subject(vertex), "Taken by the greedy finish")
        text = "It comes next by index, and none of its neighbors is in the set."
        return Beat(f"Take {self.name(vertex)}.", text, [vertex_subject(vertex)], pace=1.3)

    def on_finish_skip(self, event: Event) -> Beat:
        vertex, by = vertex_of(event), event.facts["by"]
        self.remember(vertex_subject(vertex), f"Kept out by {self.name(by)} in the greedy finish")
        return Beat(
            f"Skip {self.name(vertex)}.",
            f"Its neighbor {self.name(by)} has a lower index and was taken.",
            [vertex_subject(vertex)],
            arrows=[(vertex_subject(by), vertex_subject(vertex), "link kept")],
            pace=1.3,
        )
