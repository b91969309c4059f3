"""What the answers of a sample say of all vertices."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from lca_core.engine.oracle import Oracle, Result
from lca_core.runs.estimates.intervals import interval
from lca_core.wording import count, printable, spelled

_MOST_LINES = 20


@dataclass(frozen=True)
class Share:
    """The share of the samples with one answer, and a 95% interval for that of all vertices."""

    share: float
    low: float
    high: float

    @classmethod
    def of(cls, hits: int, samples: int, failed: int) -> "Share":
        return cls(hits / samples, *interval(hits, samples, failed))

    @property
    def span(self) -> str:
        """Rounded outward, so that it claims no more than the interval does."""
        return f"{math.floor(self.low * 1000) / 10:g}% to {math.ceil(self.high * 1000) / 10:g}%"


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """`shares` is by answer, as text, the most common first. `probes` is of all queries together.

    A query that `failed` is among the `samples` and in no share. It might have had any answer, so
    it raises every `high`.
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
    return oracle.problem.fits_a_matching(oracle.instance, result.vertex, result.answer)
