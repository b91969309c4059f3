"""The words of the faulty variants: all true of what happened, yet silent on the fault."""

from dataclasses import replace

from lca_core.problems.coloring.narration import ColoringNarrator
from lca_core.problems.independent_set.narration import SetNarrator
from lca_core.problems.luby.narration import STAGES, RoundsTelling
from lca_core.problems.luby.survivor_narration import GOES_ON, SurvivorTelling
from lca_core.problems.mis.narration import MisNarrator
from lca_core.problems.three_phase.narration import ThreePhaseNarrator
from lca_core.scenes.narration.narrator import Beat
from lca_core.scenes.narration.tree import TreeTelling
from lca_core.traces.events import Event

_FLAG = "Faulty on purpose"
_HUNT = (
    "This version has a bug. The pseudocode is right, and somewhere the run departs from it. "
    "Find two queries whose answers do not fit together, and work out why."
)


class FaultyMisNarrator(SetNarrator):
    """Both variants share it, so that a difference in wording gives nothing away."""

    flag = _FLAG
    invitation = (MisNarrator.invitation[0], _HUNT)
    legend, stages, goes_on = MisNarrator.legend, STAGES, GOES_ON

    def prepare(self) -> None:
        self._survivors = SurvivorTelling(self)
        silence = "The coins that the query reads for it there are all tails."
        self.helpers = [RoundsTelling(self._survivors, 1, silence), self._survivors]

    def on_component_done(self, event: Event) -> Beat:
        return replace(self._survivors.on_component_done(event), text="It is finished greedily.")

    def on_finish_take(self, event: Event) -> Beat:
        text = "It is its turn, and the greedy finish has taken none of its neighbors."
        return replace(self._survivors.on_finish_take(event), text=text)


class _OrderlessTelling(TreeTelling):
    subtitle = "height is rank"
    purpose = "Its tree takes in neighbors of lower rank."
    kept_means = "it joins the tree under {above}"
    pruned_means = "it does not join under {above}"

    def on_phase1_start(self, event: Event) -> Beat:
        beat = super().on_phase1_start(event)
        if event.facts["size"] > 1:
            beat.text = f"Phase 1 treats them, starting with {self.name(event.facts['lowest'])}."
        return beat


class FaultyColoringNarrator(ThreePhaseNarrator):
    rules, flag, tree_telling = ColoringNarrator.rules, _FLAG, _OrderlessTelling
    invitation = (*ColoringNarrator.invitation[:2], _HUNT)
