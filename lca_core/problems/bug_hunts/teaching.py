"""The bug hunts in the app.

Their words are all true of what happened, yet silent on the fault. Under their presets' seeds, the
whole picture shows a violation.
"""

from dataclasses import replace

from lca_core.problems.coloring import teaching as coloring
from lca_core.problems.independent_set.teaching import SetNarrator
from lca_core.problems.luby.narration import STAGES, RoundsTelling
from lca_core.problems.luby.survivor_narration import GOES_ON, SurvivorTelling
from lca_core.problems.mis import teaching as mis
from lca_core.problems.three_phase.narration import ThreePhaseNarrator
from lca_core.scenes.narration.narrator import Beat
from lca_core.scenes.narration.tree import TreeTelling
from lca_core.scenes.presets import SMALL, Preset
from lca_core.traces.events import Event

_FLAG = "Faulty on purpose"
_HUNT = (
    "This version has a bug. The pseudocode is right, and somewhere the run departs from it. "
    "Find two queries whose answers do not fit together, and work out why."
)


class FaultyMisNarrator(SetNarrator):
    """Both variants share it, so that a difference in wording gives nothing away."""

    flag = _FLAG
    invitation = (mis.MisNarrator.invitation[0], _HUNT)
    legend, stages, goes_on = mis.MisNarrator.legend, STAGES, GOES_ON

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
    rules, flag, tree_telling = coloring.ColoringNarrator.rules, _FLAG, _OrderlessTelling
    invitation = (*coloring.ColoringNarrator.invitation[:2], _HUNT)


# A faulty variant's queries need not be parts of any one run.
_MIS = replace(mis.TEACHING, narrator=FaultyMisNarrator, worksheet=None, sweep=None)
_COLORING = replace(coloring.TEACHING, narrator=FaultyColoringNarrator, worksheet=None, sweep=None)
BUG_1 = replace(
    _MIS,
    presets=(
        Preset(SMALL, "Grid 9×6, 4 rounds", "grid:rows=6,columns=9", 11, {"rounds": 4}),
        Preset(SMALL, "Cycle of 16, 2 rounds", "cycle:n=16", 2, {"rounds": 2}),
    ),
)
BUG_2 = replace(
    _COLORING,
    presets=(
        Preset(SMALL, "Grid 4×3, k = 6", "grid:rows=3,columns=4,k=6", 5),
        Preset(SMALL, "Ring of 8, k = 4", "ring:edges=8,k=4", 3),
    ),
)
BUG_3 = replace(
    _MIS,
    presets=(
        Preset(SMALL, "Grid 9×6, 8 rounds", "grid:rows=6,columns=9", 2, {"rounds": 8}),
        Preset(SMALL, "Cycle of 16, 2 rounds", "cycle:n=16", 3, {"rounds": 2}),
    ),
)
