"""All that one query may use, which is thrown away with its answer."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from lca_core.engine.cap import Cap
from lca_core.instances.probes import Probes
from lca_core.options import Settings
from lca_core.progress import check_in
from lca_core.randomness.tape import Tape
from lca_core.traces.events import State
from lca_core.traces.recorder import Recorder
from lca_core.wording import count

# In units of one look at a known vertex: about what a new vertex's bits, or a step of a search,
# take. Counting work instead of time keeps a budget stop the same on every machine.
HEAVY_STEP = 20
_WORK_BETWEEN_CHECKPOINTS = 2_000
OUT_OF_BUDGET = "fail.budget"

_Returned = TypeVar("_Returned")
# A recursive function as a generator: `yield other(...)` makes a nested call. See Query.run.
Call = Generator[Generator[Any, None, None], None, _Returned]


class Fail(Exception):  # noqa: N818 (the paper's word)
    """The query ends without an answer, through the fault of `edges`.

    `is_hopeless` says that the instance itself has no solution.
    """

    def __init__(
        self, kind: str, reason: str, edges: Iterable[int] = (), is_hopeless: bool = False
    ) -> None:
        super().__init__(reason)
        self.kind, self.edges, self.is_hopeless = kind, sorted(edges), is_hopeless


def _ignore(*_: Any, **__: Any) -> int:
    """This stands in for a callback that nobody needs."""
    return 0


class Query:
    """A built-in algorithm gets its probes, tape and settings here, and notes what it does."""

    def __init__(
        self,
        probes: Probes,
        tape: Tape,
        settings: Settings,
        recorder: Recorder | None,
        checkpoint: Callable[[], None] | None = None,
        cap: Cap | None = None,
    ) -> None:
        self.probes, self.tape, self.settings = probes, tape, settings
        self.note: Callable[..., int] = recorder.note if recorder else _ignore
        self.phase = 1
        self.deciding: Sequence[int] = ()  # the event that gave the link asked its state
        self.stats: dict[str, int] = {}
        self._recorder = recorder
        self._budget: int = settings["budget"]
        self._work = self._reported = 0
        self._cap = cap
        self._checkpoint = checkpoint or _ignore
        self._next_check = min(self._budget, _WORK_BETWEEN_CHECKPOINTS)

    @property
    def work(self) -> int:
        return self._work + HEAVY_STEP * len(self.probes.seen)

    @property
    def is_recording(self) -> bool:
        """A note whose facts take work to find asks this first."""
        return self.note is not _ignore

    def spend(self, work: int) -> None:
        self._work += work
        if self.work <= self._next_check:
            return
        self._checkpoint()
        self.report()
        self._next_check = min(self._budget, self.work + _WORK_BETWEEN_CHECKPOINTS)
        if self.work > self._budget:
            raise Fail(
                OUT_OF_BUDGET,
                f"The query used up its budget of {self._budget:,} units of work after seeing "
                f"{count(len(self.probes.seen), 'vertex')}.",
            )
        if self._cap and (reason := self._cap.refusal(self.work, len(self.probes.seen))):
            raise Fail(OUT_OF_BUDGET, reason)

    def allow(self, work: int) -> None:
        """Grant a new budget from here on, to a run that outlives one query."""
        self._budget = self.work + work
        self._next_check = min(self._budget, self.work + _WORK_BETWEEN_CHECKPOINTS)

    def report(self) -> None:
        check_in(self.work - self._reported)
        self._reported = self.work

    def conclude(
        self, algorithm: Callable[["Query", int], State], asked: int, link: Sequence[int] = ()
    ) -> tuple[State | None, str | None]:
        """Run an algorithm, and return its answer or why there is none. The last event says so."""
        vertex = link[0] if link else asked
        try:
            answer = algorithm(self, asked)
        except Fail as fail:
            self.stats["out_of_budget"] = int(fail.kind == OUT_OF_BUDGET)
            at_fault = {"edges": fail.edges} if fail.edges else {}
            self.note(fail.kind, vertex, reason=str(fail), advice="", **at_fault)
            return None, str(fail)
        if link:
            self.note("answer", link=list(link), follows=self.deciding)
        else:
            self.note("answer", vertex, because=[vertex])
        return answer, None

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Events inside belong to a sub-query. The next event outside sums it up."""
        self._deepen(1)
        try:
            yield
        finally:
            self._deepen(-1)

    @contextmanager
    def unrecorded(self) -> Iterator[None]:
        """Record nothing inside this block, for work whose outcome alone is worth telling."""
        note, self.note = self.note, _ignore
        try:
            yield
        finally:
            self.note = note

    def run(self, call: Call[None]) -> None:
        """Run a recursion of any depth on a stack of our own. Each nested call is a sub-query."""
        stack = [call]
        try:
            while stack:
                inner = next(stack[-1], None)
                if inner is not None:
                    stack.append(inner)
                    self._deepen(1)
                else:
                    stack.pop()
                    self._deepen(-1 if stack else 0)
        finally:
            self._deepen(min(0, 1 - len(stack)))

    def _deepen(self, levels: int) -> None:
        if self._recorder:
            self._recorder.depth += levels
