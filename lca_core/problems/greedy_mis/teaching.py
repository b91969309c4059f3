"""The random greedy set in the app: its global run, worksheet and presets."""

import math
from collections.abc import Collection
from functools import partial

from lca_core.problems.greedy_mis.algorithm import lowest_first
from lca_core.problems.greedy_mis.narration import GreedyNarrator
from lca_core.problems.independent_set.teaching import GLOSSARY, taken
from lca_core.progress import checking_in
from lca_core.scenes.exercise import DRAW_TREE, NEIGHBOR, RANKS, TREE, Exercise, Task
from lca_core.scenes.global_run import GlobalRun, Runner, Sweep, Turn
from lca_core.scenes.narration.questions import ON_TREES
from lca_core.scenes.presets import CYCLE, HUGE_GRAPHS, SMALL, TORUS, Family, Preset
from lca_core.scenes.teaching import LARGEST_TREE, Goal, Teaching, in_random_order, watchable
from lca_core.traces.trace import Trace

_WORDS = {
    True: ("in the set", "joins the set", "None of its neighbors is in the set so far."),
    False: ("out", "stays out", "A neighbor of lower rank is in the set already."),
}


def _run(runner: Runner, vertices: Collection[int]) -> GlobalRun:
    query, in_set = runner.query, dict[int, bool]()
    for v in sorted(checking_in(vertices), key=query.tape.order):
        if v not in in_set:
            runner.attempt(query.run, lowest_first(query, v, in_set))
    order = sorted(in_set, key=query.tape.order)
    return GlobalRun([Turn(v, query.tape.rank(v), in_set[v], *_WORDS[in_set[v]]) for v in order])


SWEEP = Sweep(_run, {"Greedy pass": "lowest rank first, each joins if no neighbor has"})


def exercise(trace: Trace, x: str) -> Exercise:
    said = {
        "The set": f"{RANKS.format('vertex')} A vertex is in the set exactly if none of its "
        "neighbors of lower rank is."
    }
    if trace.parameters["strategy"] == "whole-tree":
        said["Query tree"] = TREE.format("vertex", x=x, near=NEIGHBOR)
        said["Greedy pass"] = (
            "Go through the tree from the lowest rank up. A vertex is out if a neighbor is "
            "already in the set, and otherwise it is in."
        )
        first = DRAW_TREE
    else:
        said["Lowest first"] = (
            f"To decide a vertex, beginning with {x}, list its neighbors of lower rank and decide "
            "them in the same way, lowest first. Stop at the first that is in the set: the vertex "
            "is out. If none is, the vertex is in. Decide no vertex twice."
        )
        first = Task("Draw which vertex asks about which.", (), 10)
    columns = ("vertex", "rank", "lower neighbors", "in or out", "because of")
    return Exercise(f"Is vertex {x} in the set?", said, (first, Task("Decide them.", columns, 16)))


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
