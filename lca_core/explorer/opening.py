"""Chooses the problem and the parameters under which a user's instance opens."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.problem import Problem
from lca_core.engine.registry import FOR_FILES, problem_named
from lca_core.instances.base import Instance
from lca_core.options import Settings
from lca_core.runs.fate import fate_of
from lca_core.runs.trials import is_stopped, trial

_QUERIES = 8
_WATCHABLE_WORK = 30_000
_WATCHABLE_COMPONENT = 100
_SHORT_BUDGET = 40_000
_TRIAL_BUDGET = 200_000
_WORK_A_CANDIDATE = 400_000


@dataclass(frozen=True)
class Opening:
    problem: str
    parameters: Mapping[str, object] = field(default_factory=dict)
    reason: str = ""  # follows "Opened under ...:"


def opening(instance: Instance, seed: int) -> Opening:
    """The first choice for its kind, unless that is too long to watch and there is a second."""
    # A plug-in may bear one of these names.
    choices = map(problem_named, FOR_FILES[instance.kind])
    first, *others = (problem for problem in choices if problem.is_vetted)
    if not others:
        return tuned(first, instance, seed)
    if _is_watchable(Oracle(first, instance, seed)):
        return Opening(first.name, reason="its trial queries were short and all answered")
    reason = f"{first.title.lower()} fails or takes too long to watch here"
    return Opening(others[0].name, tuned(others[0], instance, seed).parameters, reason)


def tuned(problem: Problem, instance: Instance, seed: int) -> Opening:
    """The defaults if they do well, and else whichever of the problem's alternatives does best."""
    scores: list[tuple[tuple[bool, float, int], Settings, list[Result]]] = []
    obstacle = ""
    for parameters in ({}, *problem.alternatives(instance)):
        oracle = Oracle(problem, instance, seed, parameters)
        fate = fate_of(oracle, _TRIAL_BUDGET)
        obstacle = obstacle or fate.obstacle
        results = list(trial(oracle, _QUERIES, _TRIAL_BUDGET, _WORK_A_CANDIDATE))
        share = sum(result.failure is None for result in results) / len(results)
        work = max(result.stats["work"] for result in results)
        scores.append(((fate.is_sound, share, -work), parameters, results))
        if share == 1 and (fate.is_sound or (not problem.first_fail and work <= _WATCHABLE_WORK)):
            break
    (_, share, _), parameters, results = max(scores, key=lambda score: score[0])
    if problem.first_fail and any(map(is_stopped, results)):
        # Queries that will not end should give up soon, so that a click still shows something.
        needed = max((r.stats["work"] for r in results if r.failure is None), default=0)
        parameters = parameters | {
            "budget": _SHORT_BUDGET if needed < _SHORT_BUDGET / 2 else _TRIAL_BUDGET
        }
    reason = "that answered every trial query"
    if share < 1:
        reason = "that did best in trial queries, though some got no answer"
    if obstacle:
        reason = f"it has no solution, since {obstacle}"
    return Opening(problem.name, parameters, reason)


def _is_watchable(oracle: Oracle) -> bool:
    return not fate_of(oracle).is_spoiled and all(
        result.failure is None and result.stats.get("component", 0) <= _WATCHABLE_COMPONENT
        for result in trial(oracle, _QUERIES, _WATCHABLE_WORK, _QUERIES * _WATCHABLE_WORK)
    )
