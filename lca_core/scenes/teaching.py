"""All that a problem brings to be watched and taught. A plug-in gets the defaults."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pkgutil import resolve_name

from lca_core.engine import registry
from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.problem import Problem
from lca_core.engine.verification import problem_of
from lca_core.instances.lattices import Cycle, Grid, Torus
from lca_core.options import Settings
from lca_core.randomness.tape import default_independence
from lca_core.scenes.components import Component, Results
from lca_core.scenes.exercise import Exercise
from lca_core.scenes.global_run import Sweep
from lca_core.scenes.glossary import TERMS
from lca_core.scenes.narration.links import LinkNarrator
from lca_core.scenes.narration.narrator import Narrator
from lca_core.scenes.narration.plain import PlainNarrator
from lca_core.scenes.narration.questions import ON_NOTES, Questions
from lca_core.scenes.presets import THEOREM, Family, Preset
from lca_core.traces.events import State
from lca_core.traces.trace import Trace

_LARGE = 10_000  # vertices
_LONG_SIDE = 1000  # of a grid, whose border is denser than its inside
_LONG_WAY_AROUND = 100


@dataclass(frozen=True)
class Goal:
    """A goal says what makes a query worth showing, for the Show me menu."""

    label: str
    is_met: Callable[[Result], bool]
    merit: Callable[[Result], float]
    hint: str = ""  # what to say when nothing is found inside the theorem
    superlative: bool = False  # wants the best of all vertices, not just a good one


def ends_in(phase: int) -> Callable[[Result], bool]:
    return lambda result: result.failure is None and result.phase == phase


def watchable(result: Result) -> float:
    """Rate a query highly if it has something to show, yet ends within a few minutes."""
    return -abs(result.stats.get("tree", 9) - 9) - result.seen / 12


def _most(label: str, merit: Callable[[Result], float]) -> Goal:
    return Goal(label, lambda _: True, merit, superlative=True)


LARGEST_TREE = _most("The largest tree", lambda result: result.stats.get("tree", 0))
MOST_PROBES = _most("The most probes", lambda result: result.probes)


_ANY_GOALS = (
    MOST_PROBES,
    Goal("A FAIL", lambda result: result.failure is not None, watchable),
)


def _defaults(oracle: Oracle, conversion: Mapping[str, object]) -> Settings:
    return {}


@dataclass(frozen=True)
class KnownShare:
    """The share of vertices with one answer, as the literature has it."""

    answer: State
    share: float
    where: str  # such as "a long cycle"


@dataclass(frozen=True)
class Switch:
    """A toggle in the settings, which puts a problem under other rules."""

    parameters: Settings
    label: str
    on: str  # what to call the rules with these parameters
    off: str

    def is_on(self, settings: Mapping[str, object]) -> bool:
        return self.parameters.keys() <= settings.keys()


def in_random_order(
    answer: State, oracle: Oracle, *, cycle: float, lattice: float, cubic: float
) -> KnownShare | None:
    """Give the known share of an answer after a greedy pass in random order, if the graph has one.

    The three shares are limits, as each kind of graph grows.
    """
    graph = oracle.instance
    is_random = oracle.settings["independence"] >= default_independence(graph.n)
    if graph.n < _LARGE or oracle.alterations or not is_random:
        return None
    if isinstance(graph, Cycle):
        return KnownShare(answer, cycle, "a long cycle")
    if isinstance(graph, Grid) and type(graph) in (Grid, Torus):
        is_wide = min(graph.height, graph.width) >= (
            _LONG_WAY_AROUND if graph.period else _LONG_SIDE
        )
        return KnownShare(answer, lattice, "the square lattice") if is_wide else None
    if (graph.recipe or "").startswith(("regular:", "shuffled:")) and graph.d == 3:
        return KnownShare(answer, cubic, "a large random cubic graph")
    return None


def _unknown(oracle: Oracle) -> KnownShare | None:
    return None


@dataclass(frozen=True, kw_only=True)
class Teaching:
    """All that a problem brings to the screen. Each part has a default."""

    narrator: type[Narrator] = PlainNarrator
    presets: tuple[Preset, ...] = ()  # choosing the problem opens the first
    switch: Switch | None = None
    goals: tuple[Goal, ...] = _ANY_GOALS  # for Show me
    questions: Questions = field(default_factory=lambda: ON_NOTES)  # for Predict
    glossary: Mapping[str, str] = field(default_factory=dict)  # beside the shared terms
    worksheet: Callable[[Trace, str], Exercise] | None = None  # also takes the vertex's name
    survivors: Callable[[Oracle, Results], list[Component]] | None = None  # what Phase 1 leaves
    sweep: Sweep | None = None  # for the global run
    known_share: Callable[[Oracle], KnownShare | None] = _unknown  # shown beside an estimate
    has_coins_alone: bool = False  # a vertex's first coin is an answer, to show how that fails
    families: Mapping[str, Family] = field(default_factory=dict)  # for the lab on cost
    races: str = ""  # if it finds an MIS, its name in that lab's race
    # Where the app should not start from the defaults, given how a user's graph was converted.
    first_parameters: Callable[[Oracle, Mapping[str, object]], Settings] = _defaults

    @property
    def terms(self) -> dict[str, str]:
        return TERMS | dict(self.glossary)


def teaching_of(problem: Problem | None) -> Teaching:
    """Return a problem's own `Teaching`, or else a plug-in's, which knows all our terms."""
    if problem and problem.teaching:
        own: Teaching = resolve_name(problem.teaching)
        return own
    return _of_plugin(problem.asked if problem else "vertex")


def _of_plugin(asked: str) -> Teaching:
    narrator = LinkNarrator if asked == "link" else PlainNarrator
    typical = Goal(f"A typical {asked}", ends_in(1), lambda result: -abs(result.probes - 6))
    return Teaching(narrator=narrator, goals=(typical, *_ANY_GOALS), glossary=all_terms())


def teaching_in(trace: Trace) -> Teaching:
    problem = problem_of(trace)
    if problem and problem.teaching:
        return teaching_of(problem)
    return _of_plugin("vertex" if trace.query_end is None else "link")  # its code may have changed


def built_in_teachings() -> Iterator[tuple[str, Teaching]]:
    return ((name, teaching_of(registry.built_in(name))) for name in registry.BUILT_IN)


def all_terms() -> dict[str, str]:
    return {term: text for _, own in built_in_teachings() for term, text in own.terms.items()}


def presets_for(problem: Problem) -> tuple[Preset, ...]:
    """A problem without presets gets the instances of a built-in one, with its own defaults."""
    alike = registry.built_in(registry.PRESETS_FOR_PLUGINS[problem.kind])
    return teaching_of(problem).presets or tuple(
        replace(preset, parameters={})
        for preset in teaching_of(alike).presets
        if preset.group != THEOREM
    )
