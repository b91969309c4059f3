"""The random greedy set in the app."""

import math
from functools import partial

from lca_core.problems.greedy_mis.global_run import SWEEP
from lca_core.problems.greedy_mis.narration import GreedyNarrator
from lca_core.problems.greedy_mis.worksheet import exercise
from lca_core.problems.independent_set.teaching import GLOSSARY, taken
from lca_core.scenes.goals import LARGEST_TREE, Goal, watchable
from lca_core.scenes.known_shares import in_random_order
from lca_core.scenes.narration.questions import ON_TREES
from lca_core.scenes.presets import CYCLE, HUGE_GRAPHS, SMALL, TORUS, Family, Preset
from lca_core.scenes.teaching import Teaching

_WHOLE_TREE = {"strategy": "whole-tree"}
TEACHING = Teaching(
    narrator=GreedyNarrator,
    races="Greedy by rank",
    presets=(
        Preset(SMALL, "Grid 14×9", "grid:rows=9,columns=14", 1, _WHOLE_TREE),
        Preset(SMALL, "Cycle of 36", "cycle:n=36", 1, _WHOLE_TREE),
        Preset(SMALL, "Random cubic", "regular:n=50,d=3", 1, _WHOLE_TREE),
        *HUGE_GRAPHS,
    ),
    goals=(
        Goal("A vertex in the set", lambda result: result.answer is True, watchable),
        Goal("A vertex outside the set", lambda result: result.answer is False, watchable),
        LARGEST_TREE,
    ),
    questions={**ON_TREES, ("greedy.take", "greedy.skip", "lazy.take", "lazy.skip"): taken},
    glossary=GLOSSARY,
    worksheet=exercise,
    sweep=SWEEP,
    known_share=partial(
        in_random_order, True, cycle=(1 - math.exp(-2)) / 2, lattice=0.3641, cubic=3 / 8
    ),
    families={
        "theorem": Family("a torus", TORUS, 0.001),
        "teaching": Family("a cycle with whole trees", CYCLE, 0.001, {"strategy": "whole-tree"}),
    },
)
