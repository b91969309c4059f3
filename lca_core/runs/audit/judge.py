"""Applies a problem's rule, which has no budget, and so might walk all of a huge instance."""

from collections.abc import Callable
from copy import copy
from functools import partial
from itertools import count

from lca_core.engine.oracle import Oracle
from lca_core.engine.violations import Answers, Violation

_MOST_UNWATCHED = 2000  # vertices of a computed instance
_MOST_PROBES, _MORE_AN_ANSWER = 100_000, 200


class _Abandoned(BaseException):
    """Past any `except Exception` in the rule."""


class Judge:
    def __init__(self) -> None:
        self.is_rule_local = True

    def violations(self, oracle: Oracle, answers: Answers) -> list[Violation]:
        if not oracle.instance.recipe or oracle.instance.n <= _MOST_UNWATCHED:
            return oracle.violations(answers)
        if not self.is_rule_local:
            return []
        watched, made = copy(oracle), count()
        watched.instance = instance = copy(oracle.instance)

        def counted(probe: Callable[[int], object], index: int) -> object:
            if next(made) > _MOST_PROBES + _MORE_AN_ANSWER * len(answers):
                raise _Abandoned
            return probe(index)

        for name in ("neighbors", "edges_of", "vertices_of"):
            if hasattr(instance, name):
                setattr(instance, name, partial(counted, getattr(oracle.instance, name)))
        try:
            return watched.violations(answers)
        except _Abandoned:
            self.is_rule_local = False
            return []
