"""What the rest of the program needs to know about an algorithm."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from lca_core.algorithms.query import Fail, Query
from lca_core.instances.base import Instance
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

    @property
    def holds(self) -> bool:
        return all(condition.holds for condition in self.conditions)


def outside(instance: Instance) -> str:
    """Begins a summary that goes on with "needs ...". No one chose a real file for teaching."""
    return "Teaching size: the theorem" if instance.recipe else "Outside the theorem: it"


@dataclass(frozen=True)
class Needs:
    """The randomness that one vertex may use, and the size of its answer."""

    ranks: bool
    coin_bits: int
    answer_bits: int = 1


def _no_stops(instance: object) -> Sequence[int]:
    return ()


def _no_alternatives(instance: object) -> Iterable[Settings]:
    return ()


def _as_it_is(problem: "Problem", instance: object, settings: Settings) -> "Problem":
    return problem


@dataclass(frozen=True)
class Problem:
    """The callables' `Any` is an instance of `kind`."""

    name: str
    title: str
    kind: str
    options: tuple[Option, ...]
    headline: tuple[str, ...]  # the options that a lecture turns; the rest are limits
    pseudocode: Pseudocode
    answer: Callable[[Query, int], State]
    complete: Callable[[Any, Settings], Settings]  # fills in defaults and checks combinations
    coins: Callable[[Any, Tape, Settings, int], dict[str, Any]]  # one vertex's randomness
    guarantee: Callable[[Any, Settings], Guarantee]
    needs: Callable[[Any, Settings], Needs]
    stops: Callable[[Any], Sequence[int]] = _no_stops  # for a slider on the first headline option
    rival_strategies: Option | None = None  # an option whose choices differ in cost alone
    probes: type[Probes] = Probes
    # The problem with just the options and pseudocode that apply under these settings.
    narrowed: Callable[["Problem", Any, Settings], "Problem"] = _as_it_is
    # Parameters worth trying where the defaults fail or cost too much, the mildest first.
    alternatives: Callable[[Any], Iterable[Settings]] = _no_alternatives
    # If it can FAIL by its own rules: a vertex whose query does, found in one global run.
    first_fail: Callable[[Query], tuple[int, Fail] | None] | None = None
    fewest_in_edge: int = 0  # an edge with fewer vertices leaves no solution
    fault: str = ""  # reveals the bug of a variant that is faulty on purpose
    variant_of: str = ""  # the real problem whose words, checker and goals it borrows

    @property
    def family(self) -> str:
        """The name under which the tables of checkers and goals list it."""
        return self.variant_of or self.name
