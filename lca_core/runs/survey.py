"""A look at many queries of one run: how much they see, and which is the best to watch."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from math import log2
from statistics import fmean, median_high

from lca_core.engine.oracle import Oracle, Result
from lca_core.runs.trials import degree_of, is_stopped, spread

IDEAL = 3
FEWEST_SEEN = 30  # below it, no query is costly beside the others
TIMES_THE_USUAL = 2.5
_FEWEST_QUERIES, _MOST_QUERIES = 7, 61
_WORK_A_QUERY, _WORK_IN_ALL = 12_000, 50_000
_MOST_CANDIDATES = 1500
_MOST_WORTH_WATCHING = 120  # vertices seen


@dataclass(frozen=True)
class Survey:
    typical: int  # how many vertices the median query saw
    is_cut_short: bool  # that query was stopped, so it would have seen more
    is_local: bool  # it ended, and saw at most a third
    costly_share: float  # of the queries, which saw far more than the median one
    answered: Result | None  # any query that got an answer
    work: int


@dataclass(frozen=True)
class Showcase:
    result: Result | None  # None if no query that was tried has more to show than its own vertex
    grade: int  # 1 for a tree, 2 if a component follows, and IDEAL if both are of a good size
    work: int


def survey(oracle: Oracle) -> Survey:
    """Ask vertices from all over, to learn how much a typical query sees.

    Each query stops soon after it has seen a third of the instance. If most do, a few go on.
    """
    n = oracle.instance.n
    vertices = list(islice(spread(range(n)), _MOST_QUERIES))
    results = list(_asking(oracle.bounded(_WORK_A_QUERY, n // 3), vertices, _MOST_QUERIES // 3))
    is_cut_short, typical = _median_seen(results)
    is_local = not is_cut_short and 3 * typical <= n
    far_more = max(min(FEWEST_SEEN, n // 3), TIMES_THE_USUAL * typical)
    costly = fmean(result.seen >= far_more for result in results)
    if is_cut_short:
        longer = list(_asking(oracle.bounded(2 * _WORK_A_QUERY), vertices, _FEWEST_QUERIES))
        if (found := _median_seen(longer))[1] >= typical:
            is_cut_short, typical = found
        results += longer
    answered = next((result for result in results if not result.failure), None)
    work = sum(result.stats["work"] for result in results)
    return Survey(typical, is_cut_short, is_local, costly, answered, work)


def _median_seen(results: list[Result]) -> tuple[bool, int]:
    return median_high((is_stopped(result), result.seen) for result in results)


def showcase(oracle: Oracle) -> Showcase:
    """The query that is best to watch.

    High ranks are tried first, since their trees are largest, and degrees near 3, since a hub's
    component is seldom small.
    """
    instance, tape, ranks = oracle.instance, oracle.new_tape(), 2**oracle.seed.rank_bits
    candidates = sorted(
        islice(spread(range(instance.n)), _MOST_CANDIDATES),
        key=lambda v: abs(log2((degree_of(instance, v) or 0.1) / 3)) / 6 - tape.rank(v) / ranks,
    )
    most_seen = min(instance.n // 2, max(instance.n // 3, FEWEST_SEEN), _MOST_WORTH_WATCHING)
    results = list(_asking(oracle.bounded(_WORK_A_QUERY, most_seen), candidates, 1))
    work = sum(result.stats["work"] for result in results)
    short = (result for result in results if not result.failure and result.seen <= most_seen)
    best = max(short, key=lambda own: (_grade(own), _merit(own, instance.n)), default=None)
    return Showcase(best, _grade(best), work) if best and _grade(best) else Showcase(None, 0, work)


def _asking(oracle: Oracle, vertices: Iterable[int], fewest: int) -> Iterator[Result]:
    work = 0
    for asked, vertex in enumerate(vertices, 1):
        yield (result := oracle.ask(vertex))
        work += result.stats["work"]
        if work > _WORK_IN_ALL and asked >= fewest:
            return


def _grade(result: Result) -> int:
    tree, component = result.stats.get("tree", 0), result.stats.get("component", 0)
    if 3 <= tree <= 15 and 2 <= component <= 8:
        return IDEAL
    return 0 if tree < 2 else 2 if component else 1


def _merit(result: Result, n: int) -> float:
    tree, component = result.stats.get("tree", 0), result.stats.get("component", 0)
    return -abs(tree - 6) - abs(component - 3) - result.seen / 8 - 20 * result.seen / n
