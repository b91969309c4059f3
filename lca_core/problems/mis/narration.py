"""The words of the maximal independent set."""

from lca_core.problems.independent_set.narration import SetNarrator
from lca_core.problems.luby.narration import STAGES, RoundsTelling
from lca_core.problems.luby.survivor_narration import GOES_ON, SurvivorTelling


class MisNarrator(SetNarrator):
    invitation = (
        "No two vertices of the set may be neighbors, and every other vertex must have a "
        "neighbor in it.",
        "In each of Luby's rounds, all vertices toss a coin at once. A query replays just the "
        "tosses that matter to one vertex.",
    )
    legend = (
        *SetNarrator.answers,
        "undecided",
        "heads",
        "conflict",
        "survivor",
        "seen",
        "untouched",
    )
    stages, goes_on = STAGES, GOES_ON

    def prepare(self) -> None:
        survivors = SurvivorTelling(self)
        silence = "Its coins there are tails, and so are those of its neighbors."
        self.helpers = [RoundsTelling(survivors, 1, silence), survivors]
