"""What helps after a FAIL or a costly answer. All that is offered was tried on that very query."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.problem import DEFAULT_BUDGET, Problem
from lca_core.errors import InputError
from lca_core.runs.fate import Fate, fate_of, obstacle_to
from lca_core.runs.opening import Choice, choose, problems_for
from lca_core.runs.survey import FEWEST_SEEN
from lca_core.runs.trials import is_stopped, later_seed
from lca_core.wording import listing

_WORK_IN_ALL = 3 * DEFAULT_BUDGET
_WORK_ON_CHEAPER = 50_000
_OTHER_SEEDS = 3


@dataclass(frozen=True)
class Remedy:
    """`parameters` take the place of all that were given."""

    change: str  # "seed 4"
    problem: str
    seed: int
    parameters: Mapping[str, object]

    def oracle(self, like: Oracle) -> Oracle | None:
        try:
            return Oracle(self.problem, like.instance, self.seed, self.parameters)
        except InputError:
            return None


@dataclass(frozen=True)
class Advice:
    text: str
    remedy: Remedy | None = None


def advise(oracle: Oracle, given: Mapping[str, object], failed: Result) -> Advice:
    """A remedy answers the query, under a seed that no other query is known to spoil."""
    vertex = oracle.number_of(failed.vertex)
    advice = _within_the_problem(oracle, dict(given), vertex, is_stopped(failed))
    if advice.remedy or not (remedy := without_fails(oracle)):
        return advice
    other = remedy.oracle(oracle)
    if other is None or other.ask(vertex).failure:
        return advice
    return Advice(f"{advice.text} {other.problem.title} answers this query.".strip(), remedy)


def _within_the_problem(
    oracle: Oracle, given: dict[str, object], vertex: int, is_over_budget: bool
) -> Advice:
    if obstacle := obstacle_to(oracle):
        return Advice(f"There is no solution: {obstacle}.")
    left, tried = _WORK_IN_ALL, []
    for remedy in _after_a_fail(oracle, given, is_over_budget):
        if left <= 0:
            break
        if not (other := remedy.oracle(oracle)):
            continue
        result = other.bounded(left).ask(vertex)
        is_cut_short = is_stopped(result) and left < other.settings["budget"]
        tried += [] if is_cut_short else [remedy.change]
        fate = Fate() if is_stopped(result) else fate_of(other, DEFAULT_BUDGET // 2)
        left -= result.stats["work"] + fate.work
        if fate.obstacle:
            return Advice(f"There is no solution: {fate.obstacle}.")
        if result.failure is None and not fate.is_spoiled:
            outcome = "this query is answered" + (", and none FAILs" if fate.is_sound else "")
            return Advice(f"With {remedy.change}, {outcome}.", remedy)
    return Advice(f"Tried in vain: {listing(tried, 7)}." if tried else "")


def _after_a_fail(
    oracle: Oracle, given: dict[str, object], is_over_budget: bool
) -> Iterator[Remedy]:
    """The remedies to try, the smallest change first."""
    name, seed = oracle.problem.name, oracle.seed.number
    if not oracle.problem.origin.is_vetted:  # its FAILs are its author's to explain
        return
    if is_over_budget:
        more = max(DEFAULT_BUDGET, 2 * oracle.settings["budget"])
        yield Remedy(f"budget {more:,}", name, seed, given | {"budget": more})
    else:
        yield from _other_seeds(oracle, given)
    common = {"independence": given["independence"]} if "independence" in given else {}
    if given.keys() - {"budget", "independence"}:
        yield Remedy("the default parameters", name, seed, common)
    yield from _alternatives(oracle, common)


def _other_seeds(oracle: Oracle, given: Mapping[str, object]) -> Iterator[Remedy]:
    for step in range(1, _OTHER_SEEDS + 1):
        seed = later_seed(oracle.seed.number, step)
        yield Remedy(f"seed {seed}", oracle.problem.name, seed, given)


def _alternatives(oracle: Oracle, kept: Mapping[str, object]) -> Iterator[Remedy]:
    problem = oracle.problem
    for parameters in problem.tuning.alternatives(oracle.instance):
        if news := {name: x for name, x in parameters.items() if oracle.settings.get(name) != x}:
            change = Choice(problem, news).in_words
            yield Remedy(change, problem.name, oracle.seed.number, {**kept, **parameters})


def _stand_in(oracle: Oracle) -> Problem | None:
    """For one of the paper's colorings, the coloring that never FAILs."""
    *richer, last = problems_for(oracle.instance) or [oracle.problem]
    has_one = not last.first_fail and any(own.name == oracle.problem.name for own in richer)
    return last if has_one else None


def without_fails(oracle: Oracle) -> Remedy | None:
    """A switch to the coloring that never FAILs, if that can stand in for this problem."""
    if not (problem := _stand_in(oracle)):
        return None
    choice = choose(oracle.instance, [problem])
    return Remedy(problem.title.lower(), problem.name, oracle.seed.number, choice.parameters)


def cheaper(oracle: Oracle, given: Mapping[str, object], costly: Result) -> Advice | None:
    """The smallest change that makes the query cheap, or else one that saves at least a third."""
    vertex, advice, left = oracle.number_of(costly.vertex), None, _WORK_ON_CHEAPER
    most_seen = 2 * costly.seen // 3
    cheap = min(oracle.instance.n // 3, max(FEWEST_SEEN, costly.seen // 10))
    for remedy in _after_a_costly_answer(oracle, given):
        other = remedy.oracle(oracle)
        if other is None or other.guarantee.is_global:
            continue
        result = other.bounded(_WORK_ON_CHEAPER // 4, most_seen).ask(vertex)
        if not (result.failure or result.seen > most_seen or fate_of(other).is_spoiled):
            advice = Advice(f"With {remedy.change} it sees {result.seen:,}.", remedy)
            most_seen = 2 * result.seen // 3
        if (left := left - result.stats["work"]) <= 0 or (advice and most_seen <= 2 * cheap // 3):
            break
    return advice


def _after_a_costly_answer(oracle: Oracle, given: Mapping[str, object]) -> Iterator[Remedy]:
    if problem := _stand_in(oracle):
        for parameters in ({}, *problem.tuning.alternatives(oracle.instance)):
            yield Remedy(problem.title.lower(), problem.name, oracle.seed.number, parameters)
    else:
        kept = {name: x for name, x in given.items() if name in ("budget", "independence")}
        yield from _alternatives(oracle, kept)
    yield from _other_seeds(oracle, given)
