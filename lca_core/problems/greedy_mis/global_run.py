"""The greedy pass over all of a graph."""

from collections.abc import Collection

from lca_core.problems.greedy_mis.algorithm import lowest_first
from lca_core.progress import checking_in
from lca_core.scenes.global_run import GlobalRun, Runner, Sweep, Turn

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
