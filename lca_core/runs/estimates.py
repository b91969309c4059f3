"""How common each answer is among all vertices, estimated from the queries of random ones."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import lru_cache
from hashlib import shake_256
from itertools import count as numbers

from lca_core.engine.asks import Below
from lca_core.engine.oracle import Oracle, Result
from lca_core.options import Option
from lca_core.progress import Progress, quietly
from lca_core.runs.batch import ask_all
from lca_core.wording import count, printable, spelled

_MOST_LINES = 20
_SAMPLES = Option("samples", "Samples")
_TAIL = 0.025
_HALVINGS = 50
_NEGLIGIBLE = 1e-14


@dataclass(frozen=True)
class Share:
    """The share of the samples with one answer, and a 95% interval for that of all vertices."""

    share: float
    low: float
    high: float

    @classmethod
    def of(cls, hits: int, samples: int, failed: int) -> "Share":
        """`hits` of the `samples` had the answer, and `failed` of them had no answer at all."""
        return cls(hits / samples, *interval(hits, samples, failed))

    @property
    def span(self) -> str:
        """The interval in words. It is rounded outward, so that it claims no more than it may."""
        return f"{math.floor(self.low * 1000) / 10:g}% to {math.ceil(self.high * 1000) / 10:g}%"


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """What a sample says of all vertices.

    `shares` is by answer, as text, the most common first. `probes` counts those of all queries
    together. A query that `failed` is among the `samples` and in no share. It might have had any
    answer, so it raises every `high`.
    """

    samples: int
    failed: int
    probes: int
    shares: Mapping[str, Share]

    def __str__(self) -> str:
        lines = [
            f"{printable(answer)}: {own.share:.1%} (95% interval: {own.span})"
            for answer, own in self.shares.items()
        ]
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES:] = [f"and {count(len(lines) - _MOST_LINES, 'rarer answer')}"]
        totals = f"{count(self.samples, 'sample')}, {self.failed:,} failed"
        return "\n".join([*lines, f"{totals}, {count(self.probes, 'probe')} in all"])


def estimate_of(oracle: Oracle, results: Iterable[Result]) -> Estimate:
    """Count the answers. In a matching, every partner counts as the one answer "true"."""
    tally: Counter[str] = Counter()
    samples = probes = unmatched = 0
    is_matching = True
    for result in results:
        samples, probes = samples + 1, probes + result.probes
        is_matching = is_matching and fits_a_matching(oracle, result)
        unmatched += result.answer is False  # a partner's id may be "false" too
        if result.answer is not None:
            tally[spelled(result.answer)] += 1
    failed = samples - tally.total()
    if is_matching:
        tally = +Counter(true=tally.total() - unmatched, false=unmatched)
    ranked = sorted(tally.items(), key=lambda pair: (-pair[1], pair[0]))
    shares = {answer: Share.of(hits, samples, failed) for answer, hits in ranked}
    return Estimate(samples=samples, failed=failed, probes=probes, shares=shares)


def fits_a_matching(oracle: Oracle, result: Result) -> bool:
    """Whether this result could be part of a matching."""
    return oracle.problem.fits_a_matching(oracle.instance, result.vertex, result.answer)


def sample_stream(seed: int, number: int) -> Below:
    """The random numbers for one sample, which are independent of the algorithm's coins.

    They are exactly uniform, since a draw beyond the bound is thrown away.
    """
    keys = (f"sample/{seed}/{number}/{attempt}".encode() for attempt in numbers())

    def below(n: int) -> int:
        bits = (n - 1).bit_length()
        draws = (int.from_bytes(shake_256(key).digest(bits // 8 + 1)) % (1 << bits) for key in keys)
        return next(draw for draw in draws if draw < n)

    return below


def ask_samples(
    oracle: Oracle,
    samples: int,
    workers: int = 1,
    executor: Executor | None = None,
    progress: Progress = quietly,
) -> Iterator[Result]:
    """Ask random vertices. One may come twice, and a larger sample begins with the smaller."""
    samples, draw = int(_SAMPLES.check(samples)), oracle.problem.asks.sampler(oracle.instance)
    vertices = (draw(sample_stream(oracle.seed.number, number)) for number in range(samples))
    for done, result in enumerate(ask_all(oracle, vertices, workers, executor), 1):
        progress(done / samples)
        yield result


def interval(hits: int, trials: int, unknown: int = 0) -> tuple[float, float]:
    """Clopper and Pearson's interval, which holds the true share at least 95 times in 100.

    Of the `trials`, `unknown` had no outcome, so each of them may be a hit or not.

    >>> [round(end, 4) for end in interval(0, 1000)]
    [0.0, 0.0037]
    """
    return _lowest(hits, trials), 1 - _lowest(trials - hits - unknown, trials)


@lru_cache(maxsize=1024)
def _lowest(hits: int, trials: int) -> float:
    """The share below which so many hits would be a surprise."""
    if not hits:
        return 0.0
    low, high = 0.0, hits / trials
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if _at_least(hits, trials, middle) < _TAIL else (low, middle)
    return low


def _at_least(hits: int, trials: int, share: float) -> float:
    """The chance of so many hits or more. They are above the mean, so the terms only fall."""
    ways = math.lgamma(trials + 1) - math.lgamma(hits + 1) - math.lgamma(trials - hits + 1)
    total = term = math.exp(ways + hits * math.log(share) + (trials - hits) * math.log1p(-share))
    for more in range(hits, trials):
        term *= (trials - more) / (more + 1) * share / (1 - share)
        total += term
        if term <= _NEGLIGIBLE * total:
            break
    return total
