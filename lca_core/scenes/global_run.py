"""The run over a whole instance that no query makes, in a form that suits every problem."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TypeVar

from lca_core.engine.oracle import Oracle
from lca_core.engine.query import OUT_OF_BUDGET, Fail, Query
from lca_core.progress import check_in
from lca_core.scenes.components import Component, components
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Narrator
from lca_core.traces.events import State
from lca_core.traces.replay import SEEN

# The states of a vertex that are no answer.
UNTREATED, LEFT, FAILED = (
    (SEEN, "heads", "conflict"),
    ("frozen", "frozen again", "survivor"),
    "fail",
)
NO_ANSWER = (*UNTREATED, *LEFT, FAILED)
_SPARE_WORK = 1_000_000
_Found = TypeVar("_Found")


@dataclass(frozen=True)
class Turn:
    """What Phase 1 does with a vertex. One with a `reason` can have a step to itself."""

    vertex: int
    time: int  # its rank, or a round
    state: State
    fate: str  # ends "Nine vertices are ..."
    verb: str = ""  # ends "Vertex 47 ..."
    reason: str = ""
    edges: Mapping[int, State] = field(default_factory=dict)
    partner: int | None = None  # in a matching, where the state only says if there is one


@dataclass(frozen=True)
class Aside:
    """What a round does besides deciding vertices."""

    text: str
    marks: Mapping[int, Mapping[str, str]]  # on each vertex, such as a "caption" or a "gauge"


@dataclass(frozen=True)
class Outcome:
    """What a later phase does with a component."""

    text: str
    vertices: Mapping[int, State]
    edges: Mapping[int, State] = field(default_factory=dict)


@dataclass(frozen=True)
class Survivor:
    """A component that Phase 1 leaves, and what the later phases do with it."""

    component: Component
    outcomes: Sequence[Outcome]  # one for each later phase that it reaches


@dataclass(frozen=True)
class GlobalRun:
    turns: Sequence[Turn]  # by time. They include what the vertices that were wanted depend on
    survivors: Sequence[Survivor] = ()
    first_edges: Mapping[int, State] = field(default_factory=dict)
    tosses: Mapping[int, Mapping[int, State]] = field(default_factory=dict)  # of the first rounds
    asides: Mapping[int, Aside] = field(default_factory=dict)  # by round, and 0 for the start


class Runner:
    """A runner keeps one memory for a whole run. It stops a part that costs more than a query."""

    def __init__(self, oracle: Oracle, work_of_queries: int) -> None:
        cap = oracle.cap and replace(oracle.cap, work=oracle.cap.whole_work)
        probes = oracle.problem.probes(oracle.instance, 0)
        self.query = Query(probes, oracle.new_tape(), oracle.settings, recorder=None, cap=cap)
        self._each: int = oracle.settings["budget"] + _SPARE_WORK
        self._in_all = 2 * (work_of_queries + _SPARE_WORK)

    def attempt(self, part: Callable[..., _Found], *arguments: object) -> _Found | None:
        """Run a part, or return None if it takes too long. The algorithm's own FAIL is raised."""
        check_in()
        self.query.allow(min(self._each, self._in_all - self.query.work))
        try:
            return part(*arguments)
        except Fail as fail:
            if fail.kind != OUT_OF_BUDGET:
                raise
        return None

    def fully(self, part: Callable[..., _Found], *arguments: object) -> _Found | None:
        """Run a part whose cost is bounded by what the run has seen already."""
        self.query.allow(self._in_all)
        with suppress(Fail):
            return part(*arguments)
        return None


@dataclass(frozen=True)
class Sweep:
    """A problem's global run, and the words that go with it."""

    run: Callable[[Runner, Collection[int]], GlobalRun]  # as far as these vertices need it
    # Titles, each with a line of pseudocode: Phase 1, then any components and later phases.
    chapters: Mapping[str, str]
    is_in_rounds: bool = False  # otherwise it goes in order of rank
    ranks_links: bool = False  # the links take turns, and a vertex's state says if it has a partner
    # What is said of a round's toss, and of one and of many vertices that it favors.
    toss: tuple[str, str, str] = ("All toss their coins at once.", "has heads", "have heads")


def drawn_as(narrator: type[Narrator], vertex: int, state: State) -> dict[str, str]:
    subject, figure = vertex_subject(vertex), state not in NO_ANSWER and narrator.figure(state)
    return {subject: narrator.style(state)} | ({f"{subject}#figure": figure} if figure else {})


def finished_by_index(
    runner: Runner,
    waiting: Iterable[int],
    rivals: Callable[[int], Sequence[int]],
    component_of: Callable[[int], list[int]],
    finish: Callable[[list[int]], Mapping[int, State]],
    text: str,
) -> Iterator[Survivor]:
    """Finish each component of `waiting` vertices. `component_of` may reach beyond them."""
    alive, done = set(waiting), set[int]()
    pairs = runner.fully(lambda: [(v, u) for v in alive for u in rivals(v) if u in alive])
    for component in components(alive, pairs or ()):
        if component.members[0] in done:  # joined to an earlier one, beyond those that were wanted
            continue
        order = runner.attempt(component_of, component.members[0])
        states = order and runner.attempt(finish, order)
        if order and states:
            done.update(order)
            links = tuple((v, u) for v in order for u in rivals(v) if v < u and u in states)
            yield Survivor(Component(tuple(order), links), [Outcome(text, states)])
        else:
            yield Survivor(component, [])
