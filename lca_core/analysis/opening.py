"""Chooses the problem and the parameters under which a user's instance opens."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from lca_core.algorithms import coloring
from lca_core.algorithms.oracle import Oracle, Result
from lca_core.algorithms.problem import Problem
from lca_core.algorithms.table import problem_named
from lca_core.algorithms.three_phase import parameters as three_phase
from lca_core.analysis.fate import fate_of
from lca_core.analysis.trials import is_stopped, trial
from lca_core.instances.base import Hypergraph, Instance
from lca_core.options import Settings

_QUERIES = 8
_WATCHABLE_WORK = 30_000
_WATCHABLE_COMPONENT = 100
_SHORT_BUDGET = 40_000
_TRIAL_BUDGET = 200_000
_WORK_A_CANDIDATE = 400_000
_NATIVE = {"graph": "greedy-mis", "hypergraph": "coloring", "cnf": "ksat"}


@dataclass(frozen=True)
class Opening:
    problem: str
    parameters: Mapping[str, object] = field(default_factory=dict)
    reason: str = ""  # follows "Opened under ...:"


def opening(instance: Instance, seed: int) -> Opening:
    if instance.kind != "graph":
        return tuned(problem_named(_NATIVE[instance.kind]), instance, seed)
    # A plug-in may bear either name.
    weak, proper = problem_named("weak-coloring"), problem_named("graph-coloring")
    if weak.family and _is_watchable(Oracle(weak, instance, seed)):
        return Opening(weak.name, reason="its trial queries were short and all answered")
    if not proper.family:
        return Opening(_NATIVE["graph"])
    reason = f"{weak.title.lower()} fails or takes too long to watch here"
    return Opening(proper.name, tuned(proper, instance, seed).parameters, reason)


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


def shares_for_nodes(hypergraph: Hypergraph, k: int) -> Settings:
    """For a graph whose nodes became edges of k vertices, though its hubs became larger ones."""
    k = max(3, k, hypergraph.smallest_edge)
    shares = three_phase.default_shares(coloring.RULES, k, hypergraph.d)
    return dict(zip(three_phase.SHARES, shares, strict=True))
