"""The whole check. It is bounded in work, not in time, so that it finds the same everywhere."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from lca_core.engine.oracle import SEED, Oracle
from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.engine.registry import problem_named
from lca_core.instances.base import Instance
from lca_core.options import Option, check_options
from lca_core.progress import Progress, quietly
from lca_core.runs.audit.cases import Parameters, given_cases, large_cases, small_cases
from lca_core.runs.audit.locality import locality
from lca_core.runs.audit.obliviousness import Obliviousness
from lca_core.runs.audit.report import Report, Verdict
from lca_core.runs.audit.runner import Case, Finder, Finding, Runner, search
from lca_core.runs.audit.shrinking import Shrinker
from lca_core.runs.audit.source_costs import source_costs
from lca_core.runs.audit.validity import Validity
from lca_core.wording import count

QUICK_EFFORT = 0.2  # down to here, the small instances keep all their work
_EFFORT = Option("effort", "Effort", least=0.01, most=1000)


@dataclass(frozen=True)
class _Work:
    """What the search for one property may spend at effort 1."""

    small: int
    given: int
    large: int


_VALIDITY = _Work(small=300_000, given=1_500_000, large=4_000_000)
_ORDER = _Work(small=100_000, given=200_000, large=500_000)
_SHRINKING_WORK = 300_000  # of a small case, at any effort
_LARGE_SHRINKING_WORK = 2_000_000
_SOURCE_COSTS_WORK = 1_500_000
_LOCALITY_WORK = 400_000  # only paces the progress: its samples have limits of their own


def audit(
    name: str,
    source: Instance | None = None,
    seed: int = 0,
    parameters: Mapping[str, object] | None = None,
    progress: Progress = quietly,
    effort: object = 1,
) -> Report:
    """Search for violations of validity, then of obliviousness, then of locality.

    `progress` is called very often with the share that is done, and may raise to abandon the check.
    """
    problem, seed, wanted = problem_named(name), int(SEED.check(seed)), parameters or {}
    effort = float(_EFFORT.check(effort))
    if source is None:
        settings = check_options((*problem.options, *COMMON_OPTIONS), wanted, name)
    else:
        oracle = Oracle(problem, source, seed, wanted)
        source, settings = oracle.instance, oracle.settings
    given = {option: value for option, value in settings.items() if option in wanted}
    runner = Runner(problem, progress)
    hunt = _Hunt(runner, source, seed, given, effort)

    validity = Validity(runner)
    found = hunt.search(validity.find, _VALIDITY, 0.0, 0.65)
    idle = validity.idle()
    valid = hunt.concluded(validity.find, found, validity.verdict(), 0.7)
    if idle and not found:
        valid = replace(valid, violation=idle.counterexample())

    orders = Obliviousness(runner)
    found = hunt.search(orders.find, _ORDER, 0.7, 0.83)
    oblivious = hunt.concluded(orders.find, found, orders.verdict(), 0.85)

    with runner.stage(round(effort * _LOCALITY_WORK), until=1 if source is None else 0.9):
        local = locality(runner, seed, given, effort)
    costs, scope = None, "This verdict covers only regular families."
    if source is not None:
        with runner.stage(round(effort * _SOURCE_COSTS_WORK), until=1):
            costs = source_costs(runner, Case(source, seed, given))
    if costs:
        scope = f"This verdict covers only regular families, and not the given instance. {costs}"
    return Report(name, valid, oblivious, replace(local, tried=f"{local.tried} {scope}"), costs)


@dataclass(frozen=True)
class _Hunt:
    runner: Runner
    source: Instance | None
    seed: int
    given: Parameters
    effort: float

    def search(self, find: Finder, work: _Work, start: float, end: float) -> Finding | None:
        """Search small instances first, since what they show needs the least shrinking."""
        problem, seed, given = self.runner.problem, self.seed, self.given
        small = round(max(self.effort, min(1, self.effort / QUICK_EFFORT)) * work.small)
        stages = [(small, small_cases(problem, seed, given))]
        if self.source:
            own = round(self.effort * work.given)
            stages.append((own, given_cases(problem, self.source, seed, given, own)))
        stages.append((round(self.effort * work.large), large_cases(problem, seed, given)))
        total, done = sum(limit for limit, _ in stages), 0
        for limit, cases in stages:
            done += limit
            with self.runner.stage(limit, until=min(end, start + (end - start) * done / total)):
                if found := search(self.runner, find, cases):
                    return found
        return None

    def concluded(
        self, find: Finder, found: Finding | None, verdict: Verdict, until: float
    ) -> Verdict:
        work, tried = _SHRINKING_WORK, verdict.tried
        if found and not (case := found.case).is_small:
            work = round(max(1, self.effort) * _LARGE_SHRINKING_WORK)
            where = "the given instance" if case.is_given else count(case.instance.n, "vertex")
            how = case.arrangement or f"seed {case.seed}"
            tried += f" The violation first showed on {where}, with {how}."
        with self.runner.stage(work, until):
            if found is None:
                return verdict
            violation = Shrinker(self.runner, find, found).shrunk().counterexample()
            return replace(verdict, tried=tried, violation=violation)
