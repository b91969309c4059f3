"""Runs the check's queries case by case, and counts their work."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace

from lca_core.engine.alterations import by_id
from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.plugins.problem import TOO_DEEP
from lca_core.engine.problem import Problem
from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.randomness.draws import Alterations
from lca_core.runs.audit.report import Counterexample
from lca_core.runs.trials import is_stopped

# What setting up costs, in a query's units of work.
_ORACLE_WORK = 200
_QUERY_WORK = 60
_BYTES_A_UNIT = 100
_TOO_DEEP_WORK = 10_000
_MORE_FOR_A_TELLING_ONE = 12


@dataclass(frozen=True)
class Case:
    """One instance, seed and set of parameters on which the check asks queries."""

    instance: Instance
    seed: int
    parameters: Mapping[str, object]
    asked: tuple[int, ...] = ()  # none means all; a link is asked if both its ends are
    alterations: Alterations = field(default_factory=dict)
    arrangement: str = ""  # in words, what the alterations are meant to bring about
    most_work: int = 0  # a small case has no limit
    is_given: bool = False  # the user's own instance

    @property
    def is_small(self) -> bool:
        """Whether its queries must end. In a large case, a correct one may be costly or deep."""
        return not self.most_work

    @property
    def vertices(self) -> Sequence[int]:
        return self.asked or range(self.instance.n)

    def on(self, cut: Instance) -> "Case":
        """The same case on a smaller instance."""
        return replace(self, instance=cut, asked=(), alterations={}, is_given=False)

    @property
    def size(self) -> int:
        return self.instance.n + self.instance.edge_count


@dataclass(frozen=True)
class Finding:
    """A violation as the search found it, which may still be shrunk."""

    case: Case
    text: str
    queries: tuple[Result, ...]
    captions: tuple[str, ...]
    runs: tuple[tuple[Result, ...], ...]  # what to ask of each fresh copy, to see it again
    involved: tuple[Result, ...]  # the queries that are needed to show it
    kind: str = ""  # shrinking keeps to one kind of fault
    is_telling: bool = False  # the two traces contradict each other; shrinking keeps this too
    disputed: str | None = None

    @property
    def vertices(self) -> tuple[int, ...]:
        index_of = self.case.instance.index_of
        ends = (end for query in self.involved for end in query.link or [query.vertex])
        return tuple(dict.fromkeys(map(index_of, ends)))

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
            by_id(case.instance, case.alterations),
            tuple(tuple(query.vertex for query in run) for run in self.runs),
            case.is_given,
        )


Finder = Callable[[Case], Finding | None]


def caption(result: Result) -> str:
    return f"{'Link' if result.link else 'Vertex'} {result.vertex}"


def is_cut_short(result: Result) -> bool:
    """Whether the budget or Python's stack ended the query, and so its cost alone."""
    return is_stopped(result) or bool(result.stats.get(TOO_DEEP))


def work_of(result: Result) -> int:
    """The work that a query is charged.

    One that went too deep is charged a fixed amount. How far a recursion gets depends on the
    caller's stack, and that must not steer the search.
    """
    return _TOO_DEEP_WORK if result.stats.get(TOO_DEEP) else result.stats["work"]


class Runner:
    """Asks queries, and turns their work into the progress and the limits of each stage."""

    def __init__(self, problem: Problem, progress: Callable[[float], object]) -> None:
        self.problem, self._progress = problem, progress
        self._pristine = problem.origin.pristine(problem)
        self.can_reset = self._pristine is not None
        self._work, self._limit, self._is_limited = 0, 0, True
        self._stage = (0, 0.0, 0.0)  # its first work, and the shares at its start and end

    @contextmanager
    def stage(self, work: int, until: float) -> Iterator[None]:
        """A part of the check, which may do this much work and ends at that share of the whole."""
        self._limit, self._stage = self._work + work, (self._work, self._stage[2], until)
        yield
        self._progress(until)

    @contextmanager
    def unlimited(self) -> Iterator[None]:
        """Lift the limit, for a last step that is worth taking though the stage is spent."""
        self._is_limited = False
        yield
        self._is_limited = True

    @property
    def is_spent(self) -> bool:
        return self._is_limited and self._work >= self._limit

    def spend(self, work: int) -> None:
        self._work += work
        self._report()

    def oracle(self, case: Case) -> Oracle:
        """An oracle for the case, with a copy of the algorithm's code that has never run."""
        problem = self._pristine.copy() if self._pristine else self.problem
        self.spend(_ORACLE_WORK + (self._pristine.size if self._pristine else 0) // _BYTES_A_UNIT)
        self.spend(len(case.alterations))
        oracle = Oracle(problem, case.instance, case.seed, case.parameters, case.alterations)
        return oracle.bounded(case.most_work) if case.most_work else oracle

    def ask(self, oracle: Oracle, vertex: int, record: bool = True) -> Result:
        """Ask, and record at once: a faulty plug-in may not do the same in a second run."""
        result = oracle.ask(vertex, record, self._report)
        self.spend(_QUERY_WORK + work_of(result))
        return result

    def ask_in_turn(self, case: Case, oracles: Iterable[Oracle]) -> Iterator[tuple[int, Result]]:
        """The case's queries, until its work or the stage's is spent. One query may take all."""
        limit = self._work + case.most_work
        wanted = self.problem.asks.among(case.instance, case.vertices)
        for number, oracle in zip(wanted, oracles, strict=False):
            yield number, self.ask(oracle, number)
            if self.is_spent or (case.most_work and self._work >= limit):
                return

    def _report(self) -> None:
        first, start, end = self._stage
        share = (self._work - first) / max(1, self._limit - first)
        self._progress(min(end, start + (end - start) * share))


def search(runner: Runner, find: Finder, cases: Iterable[Case]) -> Finding | None:
    """The first finding among the cases.

    A finding is telling if its two traces contradict each other. Among small cases, the search goes
    on a little in the hope of such a one.
    """
    found, patience = None, _MORE_FOR_A_TELLING_ONE
    for case in cases:
        if runner.is_spent or not patience:
            break
        latest = find(case) if case.is_small else attempt(find, case)
        if latest and (latest.is_telling or not case.is_small):
            return latest
        found = found or latest
        patience -= found is not None
    return found


def attempt(find: Finder, case: Case) -> Finding | None:
    """Try a case that we made up or cut down, which the given parameters need not fit."""
    with suppress(InputError):
        return find(case)
    return None
