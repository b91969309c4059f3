"""Chooses how a user's instance opens: under the richest choice that is local on it.

A choice is a problem with its parameters. The paper's phases are the richest, then coloring by
offers with the whole tree, then with rivals, and then with more and more offers.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice
from statistics import fmean, median_high

from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import COMMON_OPTIONS, DEFAULT_BUDGET, Problem
from lca_core.engine.query import HEAVY_STEP
from lca_core.engine.registry import FOR_FILES, problem_named
from lca_core.instances.base import Instance
from lca_core.options import Settings
from lca_core.runs.fate import fate_of, obstacle_to
from lca_core.runs.survey import IDEAL, showcase, survey
from lca_core.runs.trials import is_stopped, later_seed, spread, trial
from lca_core.wording import listing

_TRIALS, _TRIAL_SEEDS = 60, 6  # whether a hub freezes depends on the seed, and decides the cost
_TWO_THIRDS, _LOWEST_BAR = 2 / 3, 0.56
_CLEAR_MARGIN = 6  # trials end once so many more, or fewer, are cheap than must be
_MOST_SEEN = 200  # a film of more is too long to watch
_LONG_TRIAL, _LONG_TRIALS = 200_000, 150_000  # units of work, for one query and for a choice
_SHORT_BUDGET = 40_000
_SEEDS_SEARCHED, _WORK_ON_SEEDS = 20, 250_000
_MOST_ALWAYS_ANSWERED = 10_000  # vertices; among more, a query that reads all takes too long
FIRST_SEED = 1
SMALL = 30  # vertices; of fewer, a few neighbors are a large share


@dataclass(frozen=True)
class Choice:
    problem: Problem
    parameters: Settings

    def oracle(self, instance: Instance, seed: int) -> Oracle:
        return Oracle(self.problem, instance, seed, self.parameters)

    @property
    def in_words(self) -> str:
        """Its parameters, such as "rivals and 8 offers" or "reserve 2"."""
        labels = {o.name: o.label.lower() for o in (*self.problem.options, *COMMON_OPTIONS)}
        return listing(_worded(labels.get(name, name), x) for name, x in self.parameters.items())


def _worded(label: str, value: object) -> str:
    if isinstance(value, str):
        return value.replace("-", " ")
    return f"{value:,} {label}" if label.endswith("s") else f"{label} {value:,}"


def problems_for(instance: Instance) -> list[Problem]:
    """The problems that a file may open under, the richest first.

    A plug-in may have taken the name of one.
    """
    problems = [own for own in map(problem_named, FOR_FILES[instance.kind]) if own.origin.is_vetted]
    last = next((place for place, own in enumerate(problems) if not own.first_fail), len(problems))
    return problems[: last + 1]


def has_showcase(oracle: Oracle) -> bool:
    """Whether its queries can show a tree, Phase 1 and a component."""
    return any(own.name == oracle.problem.name for own in problems_for(oracle.instance))


def choose(instance: Instance, problems: Sequence[Problem]) -> Choice:
    """Choose a problem and parameters. The seed plays no part, since a visitor may change it."""
    choices = [Choice(own, x) for own in problems for x in ({}, *own.tuning.alternatives(instance))]
    if len(choices) == 1:
        return choices[0]
    hopeful = [own for own in choices if _may_be_local(own.oracle(instance, 0))]
    for most_seen in dict.fromkeys((min(instance.n // 3, _MOST_SEEN), instance.n // 3)):
        bar = _bar(hopeful[-1], instance, most_seen) if hopeful else 1
        for choice in hopeful:
            if _is_mostly_cheap(choice, instance, most_seen, bar) and _is_sound(choice, instance):
                return _with_enough_budget(choice, instance)
    if safe := [own for own in choices if not own.problem.first_fail]:
        # A hypergraph small enough for a blackboard is most likely an example for the paper's rule.
        is_example = instance.kind == "hypergraph" and instance.n < SMALL
        if is_example and hopeful[0].problem.first_fail and _is_sound(hopeful[0], instance):
            return hopeful[0]
        return _with_enough_budget(_nearly_cheapest(safe, instance), instance)
    return _most_answered(choices, instance)


def choose_seed(oracle: Oracle) -> int:
    """The first seed, from the oracle's own on, with few costly queries and an ideal one."""
    best, best_score, work = oracle.seed.number, (False, 0, -1), 0
    for step in range(_SEEDS_SEARCHED if has_showcase(oracle) else 0):
        other = oracle.reseeded(later_seed(oracle.seed.number, step))
        found, fate = showcase(other), fate_of(other)
        work += found.work + fate.work
        if (not fate.is_spoiled, 2, found.grade) > best_score:
            usual = survey(other)
            work += usual.work
            locality = usual.is_local * (1 + (usual.costly_share < 1 - _TWO_THIRDS))
            if (score := (not fate.is_spoiled, locality, found.grade)) > best_score:
                best, best_score = other.seed.number, score
        if best_score == (True, 2, IDEAL) or work > _WORK_ON_SEEDS:
            break
    return best


def _may_be_local(oracle: Oracle) -> bool:
    return not (oracle.guarantee.is_global or obstacle_to(oracle))


def _seen_in_trials(choice: Choice, instance: Instance, most_seen: int) -> Iterator[float]:
    """What each trial query saw. It is infinite for one that got no answer or saw too much."""
    oracles = [
        choice.oracle(instance, seed).bounded(_LONG_TRIAL, most_seen)
        for seed in range(_TRIAL_SEEDS)
    ]
    vertices = islice(cycle(islice(spread(range(instance.n)), _TRIALS)), _TRIALS)
    for oracle, vertex in zip(cycle(oracles), vertices, strict=False):
        result = oracle.ask(vertex)
        yield float("inf") if result.failure or result.seen > most_seen else result.seen


def _bar(cheapest: Choice, instance: Instance, most_seen: int) -> float:
    """The share of trials that must be cheap.

    Costs have two humps, between which a median flips, so the bar is two thirds. It is lower where
    the last and dullest choice hardly clears that.
    """
    if cheapest.problem.first_fail:
        return _TWO_THIRDS
    share = fmean(seen <= most_seen for seen in _seen_in_trials(cheapest, instance, most_seen))
    return max(_LOWEST_BAR, min(_TWO_THIRDS, share - 0.1))


def _is_mostly_cheap(choice: Choice, instance: Instance, most_seen: int, bar: float) -> bool:
    margin = 0.0
    if choice.problem.first_fail and choice.oracle(instance, 0).guarantee.holds:
        bar = 0.5  # so few instances are inside the theorem that the median will do
    for seen in _seen_in_trials(choice, instance, most_seen):
        margin += (seen <= most_seen) - bar
        if abs(margin) >= _CLEAR_MARGIN:
            break
    return margin > 0


def _is_sound(choice: Choice, instance: Instance) -> bool:
    """Whether no query FAILs, under as many seeds as there is time to check."""
    if not choice.problem.first_fail or choice.oracle(instance, 0).guarantee.holds:
        return True
    work = 0
    for seed in range(_TRIAL_SEEDS):
        fate = fate_of(choice.oracle(instance, seed), _LONG_TRIAL)
        if not fate.is_sound:
            return False
        if (work := work + fate.work) > _LONG_TRIAL and seed:
            break
    return True


def _nearly_cheapest(choices: list[Choice], instance: Instance) -> Choice:
    """If no choice is local, take the richest that sees not much more than the last."""
    most = instance.n if instance.n < SMALL else min(instance.n // 2, _MOST_SEEN)
    least = median_high(islice(_seen_in_trials(choices[-1], instance, most), _TRIALS // 4))
    if least > most:
        return choices[-1]
    near = (
        own for own in choices if _is_mostly_cheap(own, instance, int(1.3 * least), _LOWEST_BAR)
    )
    return next(near, choices[-1])


def _with_enough_budget(choice: Choice, instance: Instance) -> Choice:
    """The choice with a budget for reading everything, so that no query runs out."""
    if instance.n > _MOST_ALWAYS_ANSWERED:
        return choice
    looks = sum(len(row) ** 2 for row in instance.rows())
    needed = HEAVY_STEP * instance.n + looks * (1 if instance.kind == "graph" else 2)
    if needed <= DEFAULT_BUDGET:
        return choice
    budget = -(-needed // DEFAULT_BUDGET) * DEFAULT_BUDGET
    return replace(choice, parameters=choice.parameters | {"budget": budget})


def _most_answered(choices: list[Choice], instance: Instance) -> Choice:
    """Choose when every choice can FAIL and none is local, as with most real formulas."""
    scored = []
    for choice in choices:
        oracle = choice.oracle(instance, 1)
        is_sound = fate_of(oracle, _LONG_TRIAL).is_sound
        results = list(trial(oracle, 8, _LONG_TRIAL, _LONG_TRIALS))
        share = sum(result.failure is None for result in results) / len(results)
        work = max(result.stats["work"] for result in results)
        scored.append(((is_sound, share, -work), choice, results))
        if is_sound and share == 1:
            break
    _, choice, results = max(scored, key=lambda each: each[0])
    if not any(map(is_stopped, results)):
        return choice
    # Queries that will not end should give up soon, so that a click still shows something.
    needed = max((r.stats["work"] for r in results if r.failure is None), default=0)
    budget = _SHORT_BUDGET if needed < _SHORT_BUDGET / 2 else _LONG_TRIAL
    return replace(choice, parameters=choice.parameters | {"budget": budget})
