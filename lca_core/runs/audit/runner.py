"""Runs the check's queries, and counts their work."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.problem import Problem
from lca_core.instances.base import Instance
from lca_core.runs.audit.report import Counterexample

# What setting up costs, in a query's units of work.
_ORACLE_WORK = 200
_QUERY_WORK = 60
_BYTES_A_UNIT = 100


@dataclass(frozen=True)
class Case:
    instance: Instance
    seed: int
    parameters: Mapping[str, object]
    is_given: bool = False  # the user's own instance

    @property
    def size(self) -> int:
        return self.instance.n + self.instance.edge_count


@dataclass(frozen=True)
class Finding:
    case: Case
    text: str
    queries: tuple[Result, ...]
    captions: tuple[str, ...]
    kind: str = ""  # shrinking keeps to one kind of fault
    is_telling: bool = False  # the two traces contradict each other; shrinking keeps this too
    disputed: str | None = None

    def counterexample(self) -> Counterexample:
        case, instances = self.case, (self.case.instance,) * len(self.queries)
        return Counterexample(
            self.text,
            case.seed,
            dict(case.parameters),
            self.queries,
            self.captions,
            instances,
            self.disputed,
        )


Finder = Callable[[Case], Finding | None]


class Runner:
    def __init__(self, problem: Problem, progress: Callable[[float], object]) -> None:
        self.problem, self._progress = problem, progress
        self._pristine = problem.pristine(problem)
        self.can_reset = self._pristine is not None
        self._work, self._limit = 0, 0
        self._stage = (0, 0.0, 0.0)  # its first work, and the shares at its start and end

    @contextmanager
    def stage(self, work: int, until: float) -> Iterator[None]:
        """A part of the check, which may do this much work and ends at that share of the whole."""
        self._limit, self._stage = self._work + work, (self._work, self._stage[2], until)
        yield
        self._progress(until)

    @property
    def is_spent(self) -> bool:
        return self._work >= self._limit

    def spend(self, work: int) -> None:
        self._work += work
        self._report()

    def oracle(self, case: Case) -> Oracle:
        """With a copy of the code that has never run."""
        problem = self._pristine.copy() if self._pristine else self.problem
        self.spend(_ORACLE_WORK + (self._pristine.size if self._pristine else 0) // _BYTES_A_UNIT)
        return Oracle(problem, case.instance, case.seed, case.parameters)

    def ask(self, oracle: Oracle, vertex: int, record: bool = True) -> Result:
        """Recording from the start spares a second run, which a faulty plug-in may not repeat."""
        result = oracle.ask(vertex, record, self._report)
        self.spend(_QUERY_WORK + result.stats["work"])
        return result

    def _report(self) -> None:
        first, start, end = self._stage
        share = (self._work - first) / max(1, self._limit - first)
        self._progress(min(end, start + (end - start) * share))
