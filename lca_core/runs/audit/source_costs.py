"""What queries cost on the user's own instance, which the verdict on locality does not cover."""

import random
from collections.abc import Iterable
from statistics import median

from lca_core.engine.oracle import Result
from lca_core.runs.audit.report import SourceCosts
from lca_core.runs.audit.runner import Case, Runner, is_cut_short

_MOST_LISTED = 100_000  # of a larger instance, only a sample is asked
_SAMPLES, _FEWEST = 500, 3


def source_costs(runner: Runner, case: Case) -> SourceCosts | None:
    """Ask everything in random order, as far as the work lasts. None means nothing to ask."""
    oracle, chance = runner.oracle(case), random.Random(f"{case.seed}/costs")
    asks, instance, askable = runner.problem.asks, case.instance, oracle.askable
    wanted: Iterable[int]
    if askable <= _MOST_LISTED:
        wanted = chance.sample(list(asks.every(instance)), askable)
    else:
        draw = asks.sampler(instance)
        wanted = (draw(chance.randrange) for _ in range(_SAMPLES))
    results: list[Result] = []
    for number in wanted:
        results.append(runner.ask(oracle, number, record=False))
        if runner.is_spent and len(results) >= _FEWEST:
            break
    if not results:
        return None
    middle = median(result.probes for result in results)
    worst = max(results, key=lambda result: result.probes)
    return SourceCosts(
        median_probes=int(middle) if middle % 1 == 0 else middle,
        most_probes=worst.probes,
        most_seen=max(result.seen for result in results),
        costliest=worst.vertex,
        vertices=instance.n,
        queries=len(results),
        is_complete=len(results) == askable,
        stopped=sum(map(is_cut_short, results)),
    )
