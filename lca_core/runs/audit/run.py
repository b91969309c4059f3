"""The whole check. It is bounded in work, not in time, so that it finds the same everywhere."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from lca_core.engine.oracle import SEED, Oracle
from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.engine.registry import problem_named
from lca_core.instances.base import Instance
from lca_core.options import check_options
from lca_core.progress import Progress, quietly
from lca_core.runs.audit.cases import Parameters, given_cases, small_cases
from lca_core.runs.audit.locality import locality
from lca_core.runs.audit.obliviousness import Obliviousness
from lca_core.runs.audit.report import Report, Verdict
from lca_core.runs.audit.runner import Finder, Finding, Runner
from lca_core.runs.audit.search import search, shrink
from lca_core.runs.audit.validity import Validity

_VALIDITY_WORK = 300_000
_ORDER_WORK = 100_000
_LOCALITY_WORK = 150_000  # only paces the progress: its samples have limits of their own


def audit(
    name: str,
    source: Instance | None = None,
    seed: int = 0,
    parameters: Mapping[str, object] | None = None,
    progress: Progress = quietly,
) -> Report:
    """`progress` takes the share that is done, very often, and may raise to abandon the check."""
    problem, seed, wanted = problem_named(name), int(SEED.check(seed)), parameters or {}
    if source is None:
        settings = check_options((*problem.options, *COMMON_OPTIONS), wanted, name)
    else:
        oracle = Oracle(problem, source, seed, wanted)
        source, settings = oracle.instance, oracle.settings
    given = {option: value for option, value in settings.items() if option in wanted}
    runner = Runner(problem, progress)
    hunt = partial(_hunt, runner, source, seed, given)

    validity = Validity(runner)
    found = hunt(validity.find, _VALIDITY_WORK, 0.0, 0.35)
    verdict = validity.verdict()
    valid = _shrunk(runner, validity.find, found, verdict, _VALIDITY_WORK, 0.55)
    if not found and (idle := validity.idle()):
        valid = replace(verdict, violation=idle.counterexample())

    orders = Obliviousness(runner)
    found = hunt(orders.find, _ORDER_WORK, 0.55, 0.7)
    oblivious = _shrunk(runner, orders.find, found, orders.verdict(), _ORDER_WORK, 0.75)

    with runner.stage(_LOCALITY_WORK, until=1):
        local = locality(runner, seed, given)
    return Report(name, valid, oblivious, local)


def _hunt(
    runner: Runner,
    source: Instance | None,
    seed: int,
    given: Parameters,
    find: Finder,
    work: int,
    start: float,
    end: float,
) -> Finding | None:
    """Small instances first: what they show needs the least shrinking."""
    with runner.stage(work, until=(start + end) / 2 if source else end):
        found = search(runner, find, small_cases(runner.problem, seed, given))
    with runner.stage(work, until=end):
        if source and not found:
            found = search(runner, find, given_cases(runner.problem, source, seed, given))
    return found


def _shrunk(
    runner: Runner, find: Finder, found: Finding | None, verdict: Verdict, work: int, until: float
) -> Verdict:
    with runner.stage(work, until):
        if found is None:
            return verdict
        return replace(verdict, violation=shrink(runner, find, found).counterexample())
