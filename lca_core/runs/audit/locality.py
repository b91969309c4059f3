"""Does a query cost about the same on a huge instance as on a small one?"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import comb
from statistics import fmean

from lca_core.engine.oracle import Result
from lca_core.engine.plugins.problem import CRASHED, TOO_DEEP
from lca_core.runs.audit.cases import Parameters, edge_sizes, shaped
from lca_core.runs.audit.report import Counterexample, Verdict
from lca_core.runs.audit.runner import Case, Runner, caption, is_cut_short, work_of
from lca_core.runs.trials import later_seed
from lca_core.wording import count, listing

# Each is spelled from the logarithm of its number of nodes.
_FAMILIES = {
    "cycles": lambda log: f"cycle:n={2**log}",
    "tori": lambda log: f"torus:side={2 ** (log // 2)}",
    "cubic graphs": lambda log: f"shuffled:n={2**log},d=3",
}
_TINY, _BASE, _HUGE = 4, 12, 36
_SHOWN = (6, 8, 10, 12, 16, 20, 28)
_MOST_GROWTH = (_HUGE // _BASE) ** 3  # an LCA may take polylogarithmic time
_PLAIN_GROWTH = 4  # enough to see in two pictures
_K = 6

_FEWEST = 12  # queries at a size: with fewer, `is_above` can never hold
_USUAL, _USUAL_WORK = 48, 100_000  # of a family, at effort 1
_MOST, _MOST_WORK = 768, 6_000_000  # to settle a doubt, at any effort
_FEWEST_STOPS, _QUERIES_A_STOP = 3, 24  # one more stop is excused for each so many queries
_LEAST_CHANCE = 1e-6


@dataclass(frozen=True)
class _Query:
    case: Case
    asked: int
    result: Result


@dataclass
class _Sample:
    """Random vertices, each under a seed of its own, so that the queries are independent."""

    source: Iterator[_Query]
    queries: list[_Query] = field(default_factory=list)
    stops: list[_Query] = field(default_factory=list)
    crash: _Query | None = None
    work: int = 0

    def __len__(self) -> int:
        return len(self.queries)

    def grow(self) -> None:
        self.queries.append(query := next(self.source))
        self.work += work_of(query.result)
        if is_cut_short(query.result):
            self.stops.append(query)
        elif query.result.stats.get(CRASHED):
            self.crash = query

    def glanced(self, most: int = _FEWEST, work: int = _USUAL_WORK) -> "_Sample":
        """Ask a few queries, but none after a stop or a crash."""
        while len(self) < most and self.work < work and not self.stops and not self.crash:
            self.grow()
        return self

    @property
    def probes(self) -> list[int]:
        return [query.result.probes for query in self.queries]

    @property
    def mean(self) -> float:
        return fmean(self.probes)

    @property
    def stops_often(self) -> bool:
        return len(self.stops) >= _FEWEST_STOPS + len(self) // _QUERIES_A_STOP

    @property
    def worst(self) -> _Query:
        return max(self.stops or self.queries, key=lambda query: query.result.probes)


def locality(runner: Runner, seed: int, given: Parameters, effort: float) -> Verdict:
    """Compare the probes at two sizes, in each family of instances."""
    # A lowered budget would hide the growth, or pass for it.
    parameters = {name: value for name, value in given.items() if name != "budget"}
    figures, asked, stops = [], 0, 0
    for name in _FAMILIES:
        family = _Family(runner, name, seed, parameters)
        base, huge = family.sampled(effort)
        if huge.crash and not family.at(_TINY).glanced().crash:
            return Verdict("locality", f"A query crashed on huge {name}.", family.crash(huge.crash))
        if huge.stops_often:
            if family.stops_at_any_size(huge):
                continue
            size = count(huge.worst.case.instance.n, "vertex")
            tried = (
                f"On {name} of {size}, {len(huge.stops)} of {len(huge)} queries were stopped, "
                f"after up to {huge.worst.result.probes:,} probes."
            )
            return Verdict("locality", tried, family.counterexample(huge))
        if not base or all(query.result.failure for query in huge.queries):
            continue
        asked, stops = asked + len(huge), stops + len(huge.stops)
        figures.append(f"from {base.mean:,.1f} to {huge.mean:,.1f} on {name}")
        if _has_grown(base, huge):
            return Verdict("locality", _tried(figures, asked, stops), family.counterexample(huge))
    if not figures:
        tried = "Too few queries on huge instances had an answer."
        return Verdict("locality", tried, is_checked=False)
    return Verdict("locality", _tried(figures, asked, stops))


def _seems_grown(base: _Sample, huge: _Sample) -> bool:
    return bool(base) and huge.mean > _MOST_GROWTH * max(1, base.mean)


def _has_grown(base: _Sample, huge: _Sample) -> bool:
    allowed = [_MOST_GROWTH * max(1, probes) for probes in base.probes]
    return _seems_grown(base, huge) and is_above(huge.probes, allowed)


def _tried(figures: list[str], asked: int, stops: int) -> str:
    stopped = f", and {stops:,} of those ran out of budget or stack" if stops else ""
    return (
        f"As n grew {2 ** (_HUGE - _BASE):,} times, mean probes went {listing(figures)}. "
        f"Asked {count(asked, 'query')} at the larger size{stopped}."
    )


class _Family:
    def __init__(self, runner: Runner, name: str, seed: int, parameters: Parameters) -> None:
        self._runner, self._name, self._seed, self._parameters = runner, name, seed, parameters
        self._k = edge_sizes(runner.problem, parameters, (_K,))[0]

    def at(self, log: int, seed: int | None = None) -> _Sample:
        return _Sample(self._queries(log, seed))

    def _queries(self, log: int, seed: int | None) -> Iterator[_Query]:
        instance = shaped(_FAMILIES[self._name](log), self._runner.problem.kind, self._k)
        chance = random.Random(f"{self._seed}/{self._name}/{log}")
        draw = self._runner.problem.asks.sampler(instance)
        while True:
            own = later_seed(self._seed, chance.randrange(10**6)) if seed is None else seed
            case, asked = Case(instance, own, self._parameters), draw(chance.randrange)
            yield _Query(case, asked, self._runner.ask(self._runner.oracle(case), asked, False))

    def sampled(self, effort: float) -> tuple[_Sample, _Sample]:
        """Sample the base size and the huge one, until a doubt is settled or too costly."""
        base, huge = self.at(_BASE), self.at(_HUGE)
        while (work := base.work + huge.work) < _MOST_WORK * max(1, effort):
            huge.grow()
            if huge.crash or huge.stops_often:
                break
            if huge.queries[-1] not in huge.stops:
                base.grow()
            is_usual = len(huge) < _USUAL * effort and work < _USUAL_WORK * effort
            if is_usual or len(huge) % _FEWEST:
                continue
            is_in_doubt = _seems_grown(base, huge) or _QUERIES_A_STOP * len(huge.stops) >= len(huge)
            if not is_in_doubt or len(huge) >= _MOST or _has_grown(base, huge):
                break
        return base, huge

    def stops_at_any_size(self, huge: _Sample) -> bool:
        """Whether queries are stopped on smaller instances too.

        Then the algorithm never ends, or repeats its work, and that has nothing to do with n.
        """
        if self.at(_TINY).glanced().stops:
            return True
        results = (query.result for query in huge.stops)
        if any(result.stats.get(TOO_DEEP) or 2 * result.seen > 2**_BASE for result in results):
            return False
        return bool(self.at(_BASE).glanced(8 * len(huge), _MOST_WORK).stops)

    def counterexample(self, huge: _Sample) -> Counterexample:
        """Show the smallest size beside the first at which the growth is plain, under one seed."""
        large = huge.worst
        small = self.at(_TINY, large.case.seed).glanced().worst
        for log in _SHOWN:
            worst = self.at(log, large.case.seed).glanced().worst
            if worst.result.probes >= _PLAIN_GROWTH * max(1, small.result.probes):
                large = worst
                break
        sizes = [
            f"{query.result.probes:,} on {count(query.case.instance.n, 'vertex')}"
            for query in (small, large)
        ]
        text = f"Probes grow with n: {sizes[0]}, and {sizes[1]}."
        if large.result.probes <= small.result.probes:
            text = f"Work grows with n, though probes do not. {large.result.failure or ''}".strip()
        return self._shown(text, small, large)

    def crash(self, query: _Query) -> Counterexample:
        size = count(query.case.instance.n, "vertex")
        text = f"It works on a small instance, but on {size} it crashes: {query.result.failure}"
        return self._shown(text.strip(), query)

    def _shown(self, text: str, *queries: _Query) -> Counterexample:
        runner, cases = self._runner, [query.case for query in queries]
        results = tuple(runner.ask(runner.oracle(query.case), query.asked) for query in queries)
        return Counterexample(
            text,
            cases[0].seed,
            self._parameters,
            results,
            tuple(
                f"{caption(result)} of {count(case.instance.n, 'vertex')}"
                for result, case in zip(results, cases, strict=True)
            ),
            tuple(case.instance for case in cases),
            runs=tuple((result.vertex,) for result in results),
        )


def is_above(high: Sequence[float], low: Sequence[float]) -> bool:
    """Whether `high` holds more of the top values than chance gives: Fisher's test, at every cut.

    It assumes nothing about the tail, so no single query counts for much, whatever it costs.

    >>> is_above([9] * 12, [1] * 12), is_above([10**9] + [1] * 11, [1] * 12)
    (True, False)
    """
    for cut in set(high):
        own, others = (sum(value >= cut for value in sample) for sample in (high, low))
        top = own + others
        ways = sum(comb(len(high), i) * comb(len(low), top - i) for i in range(own, top + 1))
        if ways / comb(len(high) + len(low), top) < _LEAST_CHANCE:
            return True
    return False
