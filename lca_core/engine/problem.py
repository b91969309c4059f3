"""What the rest of the program needs to know about an algorithm."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from lca_core.engine.asks import ASKS, Vertices
from lca_core.engine.query import Fail, Query
from lca_core.engine.violations import Checker
from lca_core.instances.base import Graph, Instance
from lca_core.instances.probes import Probes
from lca_core.options import Option, Settings
from lca_core.randomness.tape import Tape
from lca_core.traces.events import Pseudocode, State

DEFAULT_BUDGET = 1_000_000
INDEPENDENCE = Option(
    "independence",
    "Independence",
    "Any this many coins or ranks are independent. Answers are valid at every value. The proof "
    "of the bounds on cost asks for far more than the default, and more than any real size allows.",
    least=2,
    most=1024,
)
COMMON_OPTIONS = (
    INDEPENDENCE,
    Option("budget", "Work budget", "A query that needs more work stops.", default=DEFAULT_BUDGET),
)


@dataclass(frozen=True)
class Condition:
    text: str
    holds: bool


@dataclass(frozen=True)
class Guarantee:
    """Whether the paper's theorem covers a run, condition by condition."""

    summary: str
    conditions: tuple[Condition, ...]
    is_global: bool = False  # every query searches the whole of its connected part

    @property
    def holds(self) -> bool:
        return all(condition.holds for condition in self.conditions)

    def unless(self, condition: str, summary: str) -> "Guarantee":
        """Add a condition that fails. `summary` replaces the old one if all others hold."""
        conditions = (*self.conditions, Condition(condition, False))
        return replace(self, summary=summary if self.holds else self.summary, conditions=conditions)

    @property
    def meaning(self) -> str:
        """Explain the guarantee to someone who has not read the paper."""
        if not self.conditions:
            return (
                "All answers fit one solution, on any instance. Queries are short where every "
                "vertex has few neighbors, and a hub can make them long."
            )
        if not self.holds:
            return (
                "A theorem promises short queries that seldom FAIL, but only under the conditions "
                "below, and this run does not meet them all. So nothing is promised: a query may "
                "see much of the input, or end without an answer."
            )
        return (
            "A theorem promises short queries under the conditions below, and this run meets "
            "them. The proof also asks for coins and ranks that are far more independent than "
            "those of the default seed. That may affect what a query costs, but never whether "
            "the answers are valid."
        )


INSIDE = "Inside the theorem, but for independence"  # see `Guarantee.meaning`


def outside(instance: Instance) -> str:
    """Begin a summary that goes on with "needs ...". A real file is never a teaching size."""
    return "Teaching size: the theorem" if instance.recipe else "Outside the theorem: it"


@dataclass(frozen=True)
class Needs:
    """The randomness that one vertex may use, and the size of its answer."""

    ranks: bool
    coin_bits: int
    answer_bits: int = 1


@dataclass(frozen=True)
class Pristine:
    """A maker of copies of a problem whose code has never run, and so remembers nothing."""

    copy: Callable[[], "Problem"]
    size: int = 0  # in bytes


def _nothing(instance: object) -> Sequence[Any]:
    return ()


def _as_given(instance: object, given: Settings) -> Settings:
    return given


def _rank_alone(instance: object, tape: Tape, settings: Settings, vertex: int) -> dict[str, Any]:
    return {"rank": tape.rank(vertex)}


def _no_theorem(instance: object, settings: Settings) -> Guarantee:
    condition = Condition("The algorithm is the paper's (here it is a plug-in)", False)
    return Guarantee("A plug-in: no theorem here covers it", (condition,))


def _as_it_is(problem: "Problem", instance: object, settings: Settings) -> "Problem":
    return problem


def _stateless(problem: "Problem") -> Pristine | None:
    return Pristine(lambda: problem)


def _never(instance: object, vertex: str, answer: State | None) -> bool:
    return False


def names_a_partner(graph: Graph, vertex: str, answer: State | None) -> bool:
    """Whether a matching could give this answer: a neighbor's id, False, or None for a FAIL."""
    if not isinstance(answer, str):
        return answer is None or answer is False
    return graph.names.index_of(answer) in graph.neighbors(graph.index_of(vertex))


@dataclass(frozen=True, kw_only=True)
class Tuning:
    """A problem's options, and what may be done with them."""

    options: tuple[Option, ...] = ()
    headline: tuple[str, ...] = ()  # the options that a lecture turns; the rest are limits
    shares_of_k: tuple[str, ...] = ()  # the options that add up to the size of an edge
    rival_strategies: Option | None = None  # an option whose choices differ in cost alone
    complete: Callable[[Any, Settings], Settings] = _as_given  # adds defaults, checks combinations
    stops: Callable[[Any], Sequence[int]] = _nothing  # for a slider on the first headline option
    # Parameters worth trying where the defaults fail or cost too much, the mildest first.
    alternatives: Callable[[Any], Iterable[Settings]] = _nothing


@dataclass(frozen=True, kw_only=True)
class Origin:
    """Where a problem's code comes from: this project, a plug-in, or a bug hunt."""

    is_vetted: bool = False  # our tests hold it to a global reference; any other is under study
    about: tuple[str, ...] = ()  # a plug-in's docstring, as paragraphs for the screen
    revision: str = ""  # of a plug-in's file, which may be loaded again
    pristine: Callable[["Problem"], Pristine | None] = _stateless  # None: it cannot be copied
    variant_of: str = ""  # the real problem, if this one is faulty on purpose
    fault: str = ""  # the words that reveal its bug


VETTED = Origin(is_vetted=True)


@dataclass(frozen=True, kw_only=True)
class Problem:
    """All that it takes to run an algorithm. Only the first four fields have no default.

    In the functions, `Any` is an instance of the problem's `kind`.
    """

    name: str
    title: str
    kind: str
    answer: Callable[[Query, int], State]  # takes the number of the vertex or link that is asked
    asked: str = "vertex"  # or "link"
    check: Checker | None = None
    pseudocode: Pseudocode = field(default_factory=lambda: Pseudocode({}))
    probes: type[Probes] = Probes
    origin: Origin = Origin()
    # Where its `Teaching` is, as "module:NAME". That is imported only when someone watches.
    teaching: str = ""

    tuning: Tuning = Tuning()
    # Returns the problem with just the options and pseudocode that apply under these settings.
    narrowed: Callable[["Problem", Any, Settings], "Problem"] = _as_it_is

    coins: Callable[[Any, Tape, Settings, int], dict[str, Any]] = _rank_alone  # for --tape
    needs: Callable[[Any, Settings], Needs] | None = None  # without it, memory is not shown
    guarantee: Callable[[Any, Settings], Guarantee] = _no_theorem
    # If it can FAIL by its own rules: finds a vertex whose query does, in one global run.
    first_fail: Callable[[Query], tuple[int, Fail] | None] | None = None
    # If an instance can lack a solution: says what plainly rules one out, or returns "".
    obstacle: Callable[[Any], str] | None = None
    # Where this holds of all its answers, an estimate counts who has a partner, and not which.
    fits_a_matching: Callable[[Any, str, State | None], bool] = _never

    @property
    def options(self) -> tuple[Option, ...]:
        return self.tuning.options

    @property
    def headline(self) -> tuple[str, ...]:
        return self.tuning.headline

    @property
    def asks(self) -> Vertices:
        return ASKS[self.asked]


def unchecked(seed: int) -> str:
    """Say what holds of any answer of a problem that can FAIL."""
    return f"This answer is part of a solution if no other query FAILs under seed {seed}."
