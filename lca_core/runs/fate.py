"""What is known of a seed. One FAIL spoils it: the other answers may then fit no solution."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import unchecked
from lca_core.engine.query import OUT_OF_BUDGET, Query
from lca_core.wording import quote

if TYPE_CHECKING:  # the query command imports nothing about display
    from lca_core.scenes.types import Remark

QUICK_WORK = 150_000
_WORK_A_VERTEX = 30  # at the least, so that a large instance is not even begun


@dataclass(frozen=True)
class Fate:
    is_sound: bool = False  # no query FAILs, so the answers are a solution
    failing: int | None = None  # a vertex whose query does
    obstacle: str = ""  # why there is no solution at all
    work: int = 0

    @property
    def is_spoiled(self) -> bool:
        return self.failing is not None or bool(self.obstacle)


def fate_of(oracle: Oracle, work: int = QUICK_WORK) -> Fate:
    """Learn the seed's fate from one global run, if that takes no more than `work`.

    A query that only runs out of budget spoils nothing.
    """
    problem, instance = oracle.problem, oracle.instance
    if problem.first_fail is None:
        return Fate()
    if obstacle := obstacle_to(oracle):
        return Fate(obstacle=obstacle)
    if instance.n * _WORK_A_VERTEX > work:
        return Fate()
    settings = oracle.settings | {"budget": work}
    run = Query(problem.probes(instance, 0), oracle.new_tape(), settings, recorder=None)
    found = problem.first_fail(run)
    if found is None:
        return Fate(is_sound=True, work=run.work)
    vertex, fail = found
    if fail.kind == OUT_OF_BUDGET:
        return Fate(work=run.work)
    obstacle = "a full search finds none" if fail.is_hopeless else ""
    return Fate(failing=vertex, obstacle=obstacle, work=run.work)


def obstacle_to(oracle: Oracle) -> str:
    """In words, what plainly leaves no solution: an edge that is too small, or an odd cycle."""
    obstacle = oracle.problem.obstacle
    return obstacle(oracle.instance) if obstacle else ""


def remark_on(oracle: Oracle, fate: Fate) -> "Remark":
    """What stands beside an answer."""
    tone = "bad" if fate.is_spoiled else "good" if fate.is_sound else "plain"
    return {"text": caveat(oracle, fate), "tone": tone}


def caveat(oracle: Oracle, fate: Fate) -> str:
    """A sentence on what an answer rests on.

    It is empty if the problem cannot FAIL, or if the theorem makes that rare.
    """
    seed = f"seed {oracle.seed.number}"
    if fate.obstacle:
        return f"There is no solution for this answer to be part of: {fate.obstacle}."
    if fate.failing is not None:
        name = quote(oracle.instance.short_name_of(fate.failing, 60))
        return f"The query for {name} FAILs under {seed}, so this answer may fit no solution."
    if oracle.problem.first_fail is None or oracle.guarantee.holds:
        return ""
    if fate.is_sound:
        return f"Checked: no query FAILs under {seed}, so all answers fit one solution."
    return unchecked(oracle.seed.number)
