"""The greedy pass over all links of a graph."""

from collections.abc import Collection

from lca_core.problems.greedy_matching.algorithm import Matching
from lca_core.scenes.global_run import GlobalRun, Runner, Sweep, Turn

_MATCHED = ("matched", "is matched to", "When their link has its turn, both are still free.")
_UNMATCHED = ("unmatched", "stays unmatched", "Its last link is out: the other end is taken.")


def _run(runner: Runner, vertices: Collection[int]) -> GlobalRun:
    matching = Matching(runner.query)

    def turn_of(v: int) -> Turn:
        if link := matching.link_of(v):
            return Turn(v, link.rank, True, *_MATCHED, partner=link.other_end(v))
        if own := matching.links.at(v):
            return Turn(v, own[-1].rank, False, *_UNMATCHED)
        return Turn(v, 0, False, "unmatched")

    turns = filter(None, (runner.attempt(turn_of, v) for v in vertices))
    return GlobalRun(sorted(turns, key=lambda turn: turn.time))


SWEEP = Sweep(
    _run, {"Greedy pass": "lowest link first, each is in if its ends are free"}, ranks_links=True
)
