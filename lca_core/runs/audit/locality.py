"""Does a query cost about the same on a huge instance as on a small one?"""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean

from lca_core.engine.oracle import Result
from lca_core.engine.plugins.problem import CRASHED, TOO_DEEP
from lca_core.engine.problem import DEFAULT_BUDGET
from lca_core.runs.audit.cases import Parameters, edge_sizes, shaped
from lca_core.runs.audit.report import Counterexample, Verdict
from lca_core.runs.audit.runner import Case, Runner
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
_QUERIES = 12
_WORK_A_SIZE = 40_000
_K = 6


@dataclass(frozen=True)
class _Sample:
    case: Case
    results: list[Result]

    @property
    def mean(self) -> float:
        return fmean(result.probes for result in self.results)

    @property
    def stopped(self) -> Result | None:
        ended = (
            r for r in self.results if r.stats.get(TOO_DEEP) or r.stats["work"] > DEFAULT_BUDGET
        )
        return next((result for result in ended if result.failure), None)

    @property
    def crashed(self) -> Result | None:
        return next((result for result in self.results if result.stats.get(CRASHED)), None)

    @property
    def worst(self) -> Result:
        return self.stopped or self.crashed or max(self.results, key=lambda result: result.probes)


def locality(runner: Runner, seed: int, given: Parameters) -> Verdict:
    # A lowered budget would hide the growth, or pass for it.
    parameters = {name: value for name, value in given.items() if name != "budget"}
    figures = []
    for family in _FAMILIES:
        sampler = _Sampler(runner, family, seed, parameters)
        huge = sampler.at(_HUGE)
        if huge.stopped:
            if sampler.at(_TINY).stopped:  # it never ends, which has nothing to do with n
                break
            where = f"on {count(huge.case.instance.n, 'vertex')}"
            tried = f"On {family}, a query {where} was stopped after {huge.worst.probes:,} probes."
            return Verdict("locality", tried, sampler.counterexample())
        if huge.crashed and not sampler.at(_TINY).crashed:
            return Verdict("locality", f"A query crashed on huge {family}.", sampler.crash(huge))
        if all(result.failure for result in huge.results):
            continue
        base = sampler.at(_BASE)
        figures.append(f"from {base.mean:,.1f} to {huge.mean:,.1f} on {family}")
        if huge.mean > _MOST_GROWTH * max(1, base.mean):
            return Verdict("locality", _tried(figures), sampler.counterexample())
    if not figures:
        return Verdict("locality", "No query on a huge instance had an answer.", is_checked=False)
    return Verdict("locality", _tried(figures))


def _tried(figures: list[str]) -> str:
    return f"As n grew {2 ** (_HUGE - _BASE):,} times, mean probes went {listing(figures)}."


class _Sampler:
    def __init__(self, runner: Runner, family: str, seed: int, parameters: Parameters) -> None:
        self._runner, self._family, self._seed, self._parameters = runner, family, seed, parameters
        self._k = edge_sizes(runner.problem, parameters, (_K,))[0]

    def at(self, log: int) -> _Sample:
        instance = shaped(_FAMILIES[self._family](log), self._runner.problem.kind, self._k)
        case = Case(instance, self._seed, self._parameters)
        return _Sample(case, list(self._ask(case)))

    def _ask(self, case: Case) -> Iterator[Result]:
        chance, work = random.Random(self._seed), 0
        for _ in range(_QUERIES):
            oracle = self._runner.oracle(case)
            result = self._runner.ask(oracle, chance.randrange(case.instance.n), record=False)
            yield result
            work += result.stats["work"]
            if work > _WORK_A_SIZE or result.stats.get(TOO_DEEP):
                return

    def counterexample(self) -> Counterexample:
        """The smallest size, beside the first at which the growth is plain."""
        small = self.at(_TINY)
        for log in (*_SHOWN, _HUGE):
            large = self.at(log)
            if large.stopped or large.mean >= _PLAIN_GROWTH * max(1, small.mean):
                break
        instances = small.case.instance, large.case.instance
        queries = tuple(map(self._recorded, (small, large)))
        sizes = [count(instance.n, "vertex") for instance in instances]
        return Counterexample(
            f"Probes grow with n: {queries[0].probes:,} on {sizes[0]}, and "
            f"{queries[1].probes:,} on {sizes[1]}.",
            self._seed,
            self._parameters,
            queries,
            tuple(f"Vertex {q.vertex} of {size}" for q, size in zip(queries, sizes, strict=True)),
            instances,
        )

    def crash(self, sample: _Sample) -> Counterexample:
        query, instance = self._recorded(sample), sample.case.instance
        size = count(instance.n, "vertex")
        text = f"It works on a small instance, but on {size} it crashes: {query.failure}".strip()
        caption = f"Vertex {query.vertex} of {size}"
        return Counterexample(text, self._seed, self._parameters, (query,), (caption,), (instance,))

    def _recorded(self, sample: _Sample) -> Result:
        vertex = sample.case.instance.index_of(sample.worst.vertex)
        return self._runner.ask(self._runner.oracle(sample.case), vertex)
