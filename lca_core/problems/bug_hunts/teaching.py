"""The bug hunts in the app. Under their presets' seeds, the whole picture shows a violation."""

from dataclasses import replace

from lca_core.problems.bug_hunts.narration import FaultyColoringNarrator, FaultyMisNarrator
from lca_core.problems.coloring import teaching as coloring
from lca_core.problems.mis import teaching as mis
from lca_core.scenes.presets import (
    SMALL,
    Preset,
)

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
