"""A whole run: every vertex is asked with a query of its own, and the answers are checked."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.violations import Violation
from lca_core.progress import Progress, quietly
from lca_core.runs.batch import ask_all
from lca_core.scenes.components import Component
from lca_core.scenes.global_run import GlobalRun, Runner
from lca_core.scenes.teaching import teaching_of


@dataclass(frozen=True)
class WholeRun:
    """The result of each vertex that was asked, by its index."""

    oracle: Oracle
    results: dict[int, Result]
    entries_by_strategy: dict[str, list[int]]  # empty unless the problem has rival strategies
    is_capped: bool = False  # the app's cap left some of the vertices unasked

    @property
    def is_complete(self) -> bool:
        return len(self.results) == self.oracle.askable

    @property
    def failures(self) -> list[Result]:
        return [result for result in self.results.values() if result.failure]

    @cached_property
    def violations(self) -> list[Violation]:
        answers = {v: r.answer for v, r in self.results.items() if r.answer is not None}
        return self.oracle.violations(answers)

    @cached_property
    def components(self) -> list[Component]:
        """The components that survive Phase 1, the largest first."""
        survivors = teaching_of(self.oracle.problem).survivors
        return survivors(self.oracle, self.results) if survivors else []

    @cached_property
    def global_run(self) -> GlobalRun:
        """The problem's run over the whole instance, which no query makes.

        It reuses no result of the queries, whose total work only sets its bound. But it runs their
        code, so its agreeing with them is no independent check of the algorithm.
        """
        sweep = teaching_of(self.oracle.problem).sweep
        work = sum(result.stats["work"] for result in self.results.values())
        return sweep.run(Runner(self.oracle, work), self.results) if sweep else GlobalRun(())


def run_whole(oracle: Oracle, vertices: Iterable[int], progress: Progress = quietly) -> WholeRun:
    """Ask each of `vertices` in index order, until the app's cap on work is reached."""
    order, rivals = sorted(vertices), oracle.rivals()
    results: dict[int, Result] = {}
    entries: dict[str, list[int]] = {name: [] for name in rivals}
    work = 0
    for vertex in order:
        if oracle.cap and work > oracle.cap.whole_work:
            return WholeRun(oracle, results, entries, is_capped=True)
        results[vertex] = oracle.ask(vertex)
        work += results[vertex].stats["work"]
        for name, rival in rivals.items():
            result = results[vertex] if rival is oracle else rival.ask(vertex)
            work += 0 if rival is oracle else result.stats["work"]
            entries[name].append(result.entries)
        progress(len(results) / len(order))
    return WholeRun(oracle, results, entries)


@dataclass(frozen=True)
class Rerun:
    """The order in which the vertices were asked again, and those whose results changed."""

    order: Sequence[int]
    differing: Sequence[int]


def ask_again(run: WholeRun, workers: int, progress: Progress = quietly) -> Rerun:
    """Repeat a run's queries in a new random order, spread over processes, and compare."""
    order = random.sample(list(run.results), len(run.results))
    differing = []
    again = ask_all(run.oracle, order, workers)
    for done, (vertex, result) in enumerate(zip(order, again, strict=True), 1):
        if result != run.results[vertex]:
            differing.append(vertex)
        progress(done / len(order))
    return Rerun(order, differing)
