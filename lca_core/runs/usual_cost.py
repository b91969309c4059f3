"""Whether a query saw far more than most do, and why."""

import random
from statistics import median

from lca_core.engine.oracle import Oracle, Result
from lca_core.runs.trials import is_stopped
from lca_core.wording import count

FEWEST_SEEN = 30  # below it, no query is worth the remark
_SAMPLES, _WORK_A_SAMPLE = 15, 12_000
_TIMES_THE_USUAL = 2.5


def usual_seen(oracle: Oracle) -> float:
    """The median of a sample. It is infinite if most queries are long."""
    bounded, rng = oracle.bounded(_WORK_A_SAMPLE), random.Random(0)
    draw = oracle.problem.asks.sampler(oracle.instance)
    results = (bounded.ask(draw(rng.randrange)) for _ in range(_SAMPLES))
    return median(float("inf") if is_stopped(result) else result.seen for result in results)


def why_costly(result: Result, usual: float, member: str) -> str:
    """Empty for an ordinary query. A `member` is what a surviving component is made of."""
    if result.seen < _TIMES_THE_USUAL * usual:
        return ""
    reason = ""
    if result.phase > 1 and (size := result.stats.get("component")):
        reason = f": it had to find and finish a component of {count(size, member)}"
    elif (size := result.stats.get("tree", 0)) > 1:
        reason = f": falling ranks led to a tree of {size:,}"
    return f"Costly, as a typical query sees about {usual:,.0f}{reason}."
