"""Makes a faulty variant of a real problem."""

from collections.abc import Callable
from dataclasses import replace

from lca_core.engine.problem import Condition, Guarantee, Problem
from lca_core.engine.query import Query
from lca_core.options import Settings
from lca_core.traces.events import State


def _no_guarantee(instance: object, settings: Settings) -> Guarantee:
    condition = Condition("The algorithm is the paper's (here it has a bug to hunt)", False)
    return Guarantee("Faulty on purpose: its answers can be wrong", (condition,))


def variant(
    real: Problem, name: str, title: str, answer: Callable[[Query, int], State], fault: str
) -> Problem:
    """It keeps the real pseudocode: the exercise is to find where a run departs from that."""
    return replace(
        real,
        name=name,
        title=title,
        answer=answer,
        guarantee=_no_guarantee,
        first_fail=None,
        is_vetted=False,
        teaching=f"{__package__}.teaching:{name.upper().replace('-', '_')}",
        fault=fault,
        variant_of=real.name,
    )
