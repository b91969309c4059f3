"""Looks for a violation."""

from collections.abc import Iterable
from contextlib import suppress

from lca_core.errors import InputError
from lca_core.runs.audit.runner import Case, Finder, Finding, Runner

_MORE_FOR_A_TELLING_ONE = 12


def search(runner: Runner, find: Finder, cases: Iterable[Case]) -> Finding | None:
    """The first finding, or among small cases a telling one that comes soon after it."""
    found, patience = None, _MORE_FOR_A_TELLING_ONE
    for case in cases:
        if runner.is_spent or not patience:
            break
        latest = find(case) if case.is_small else attempt(find, case)
        if latest and (latest.is_telling or not case.is_small):
            return latest
        found = found or latest
        patience -= found is not None
    return found


def attempt(find: Finder, case: Case) -> Finding | None:
    """The given parameters need not fit an instance that we made up or cut down."""
    with suppress(InputError):
        return find(case)
    return None
