"""Looks for a violation, and then for a smaller instance that still shows it."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from lca_core.errors import InputError
from lca_core.runs.audit.cases import MOST_ASKED, next_seed
from lca_core.runs.audit.plain_instance import PlainInstance
from lca_core.runs.audit.runner import Case, Finder, Finding, Runner

_MORE_FOR_A_TELLING_ONE = 12
# A cut changes the indices and so the coins: a smaller instance may need another seed.
_SEEDS_A_CUT = (1, 6, 40, 250)
_MOST_SEEN = 4 * MOST_ASKED


def search(runner: Runner, find: Finder, cases: Iterable[Case]) -> Finding | None:
    """The first finding, or a telling one that comes soon after it."""
    found, patience = None, _MORE_FOR_A_TELLING_ONE
    for case in cases:
        if runner.is_spent or not patience:
            break
        latest = find(case)
        if latest and latest.is_telling:
            return latest
        found = found or latest
        patience -= found is not None
    return found


def shrink(runner: Runner, find: Finder, found: Finding) -> Finding:
    for seeds in _SEEDS_A_CUT:
        while smaller := _smaller(runner, find, found, seeds):
            found = smaller
    return found


def _smaller(runner: Runner, find: Finder, found: Finding, seeds: int) -> Finding | None:
    for case in _candidates(found, seeds):
        if runner.is_spent:
            break
        with suppress(InputError):  # the parameters do not fit what is left
            latest = find(case)
            if latest and latest.kind == found.kind and latest.is_telling >= found.is_telling:
                return latest
    return None


def _candidates(found: Finding, seeds: int) -> Iterator[Case]:
    """Seed by seed, so that a hopeless cut does not use up the work."""
    case, shapes = found.case, _cuts(found)
    for step in range(seeds):
        for shape in shapes:
            seed = next_seed(case.seed, step)
            cut = replace(case, instance=shape.build(), seed=seed, is_given=False)
            if cut.size < case.size:
                yield cut


def _cuts(found: Finding) -> list[PlainInstance]:
    instance = found.case.instance
    seen = {v.index for query in found.queries if query.trace for v in query.trace.vertices}
    shapes = [PlainInstance.of(instance, seen)] if len(seen) <= _MOST_SEEN else []
    if instance.n <= _MOST_SEEN:
        shapes += PlainInstance.of(instance, range(instance.n)).smaller()
    return [shape for shape in dict.fromkeys(shapes) if shape.vertices]
