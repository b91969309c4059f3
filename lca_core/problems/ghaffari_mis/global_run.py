"""Ghaffari's rounds over all of a graph, with every desire on show."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from lca_core.problems.ghaffari_mis.desires import marks
from lca_core.problems.ghaffari_mis.rounds import HIGHEST, DesireRounds
from lca_core.problems.luby.global_run import chapters, run_rounds
from lca_core.problems.luby.greedy_finish import finish_all
from lca_core.progress import check_in
from lca_core.scenes.global_run import Aside, GlobalRun, Runner, Sweep
from lca_core.wording import listing


def _run(runner: Runner, vertices: Collection[int]) -> GlobalRun:
    rounds = DesireRounds(runner.query)
    run = run_rounds(rounds, finish_all, "joins the set unless a neighbor has", runner, vertices)
    followed = {turn.vertex: rounds.desires[turn.vertex] for turn in run.turns}
    asides = {0: Aside("Every desire starts at 1/2.", dict.fromkeys(followed, marks(HIGHEST)))}
    for i in range(1, rounds.last + 1):
        check_in()
        if followed := {v: desires for v, desires in followed.items() if len(desires) >= i}:
            asides[i] = _after(i, followed, is_last=i == rounds.last)
    return replace(run, asides=asides)


def _after(i: int, taking_part: dict[int, list[float]], is_last: bool) -> Aside:
    pairs = {
        v: own[i - 1 : i + 1] for v, own in taking_part.items() if len(own) > i and not is_last
    }
    changed = {v: new for v, (old, new) in pairs.items() if new != old}
    tally = Counter(
        "halve" if new < old else "double" for old, new in map(pairs.__getitem__, changed)
    )
    told = listing(f"{n:,} {verb}{'s' * (n == 1)}" for verb, n in sorted(tally.items())[::-1])
    wiped = dict.fromkeys(taking_part.keys() - pairs.keys(), marks(None))
    return Aside(
        told and f"Of the desires, {told}.", wiped | {v: marks(p) for v, p in changed.items()}
    )


SWEEP = Sweep(
    _run,
    chapters("Ghaffari's rounds", "lone marks join; desires adapt"),
    is_in_rounds=True,
    toss=("Each is marked if its number is below its desire.", "is marked", "are marked"),
)
