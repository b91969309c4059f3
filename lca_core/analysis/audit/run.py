"""The whole check. It is bounded in work, not in time, so that it finds the same everywhere."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from lca_core.algorithms.oracle import SEED, Oracle
from lca_core.algorithms.problem import COMMON_OPTIONS
from lca_core.algorithms.table import problem_named
from lca_core.analysis.audit.bench import Bench, Finder, Finding
from lca_core.analysis.audit.cases import Parameters, given_cases, small_cases
from lca_core.analysis.audit.locality import locality
from lca_core.analysis.audit.obliviousness import Obliviousness
from lca_core.analysis.audit.report import Report, Verdict
from lca_core.analysis.audit.search import search, shrink
from lca_core.analysis.audit.validity import Validity
from lca_core.analysis.progress import Progress, quietly
from lca_core.instances.base import Instance
from lca_core.options import check_options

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
    bench = Bench(problem, progress)
    hunt = partial(_hunt, bench, source, seed, given)

    validity = Validity(bench)
    found = hunt(validity.find, _VALIDITY_WORK, 0.0, 0.35)
    verdict = validity.verdict()
    valid = _shrunk(bench, validity.find, found, verdict, _VALIDITY_WORK, 0.55)
    if not found and (idle := validity.idle()):
        valid = replace(verdict, violation=idle.counterexample())

    orders = Obliviousness(bench)
    found = hunt(orders.find, _ORDER_WORK, 0.55, 0.7)
    oblivious = _shrunk(bench, orders.find, found, orders.verdict(), _ORDER_WORK, 0.75)

    with bench.stage(_LOCALITY_WORK, until=1):
        local = locality(bench, seed, given)
    return Report(name, valid, oblivious, local)


def _hunt(
    bench: Bench,
    source: Instance | None,
    seed: int,
    given: Parameters,
    find: Finder,
    work: int,
    start: float,
    end: float,
) -> Finding | None:
    """Small instances first: what they show needs the least shrinking."""
    with bench.stage(work, until=(start + end) / 2 if source else end):
        found = search(bench, find, small_cases(bench.problem, seed, given))
    with bench.stage(work, until=end):
        if source and not found:
            found = search(bench, find, given_cases(bench.problem, source, seed, given))
    return found


def _shrunk(
    bench: Bench, find: Finder, found: Finding | None, verdict: Verdict, work: int, until: float
) -> Verdict:
    with bench.stage(work, until):
        if found is None:
            return verdict
        return replace(verdict, violation=shrink(bench, find, found).counterexample())
