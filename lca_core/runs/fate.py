"""What is known of a seed. One FAIL spoils it: the other answers may then fit no solution."""

from collections import defaultdict
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import unchecked
from lca_core.engine.query import OUT_OF_BUDGET, Query
from lca_core.instances.base import Hypergraph
from lca_core.wording import listing, quote

if TYPE_CHECKING:  # the query command imports nothing about display
    from lca_core.scenes.types import Remark

QUICK_WORK = 150_000
_MOST_EDGES_SEARCHED = 100_000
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
    instance, fewest = oracle.instance, oracle.problem.fewest_in_edge
    if not (isinstance(instance, Hypergraph) and instance.edge_count):
        return ""
    if instance.smallest_edge >= fewest:
        return odd_cycle_in(instance) if fewest == 2 else ""
    edge = next(e for e, members in enumerate(instance.rows()) if len(members) < fewest)
    name = quote(instance.shortened(instance.edge_name_of(edge), 60))
    return f"edge {name} has only one vertex" if instance.smallest_edge else f"{name} is empty"


def odd_cycle_in(instance: Hypergraph) -> str:
    """In words, edges of two vertices that two colors cannot alternate along."""
    if instance.smallest_edge > 2 or instance.edge_count > _MOST_EDGES_SEARCHED:
        return ""
    partners: dict[int, list[int]] = defaultdict(list)
    for u, v in (members for members in instance.rows() if len(members) == 2):
        partners[u].append(v)
        partners[v].append(u)
    paths: dict[int, tuple[int, int]] = {}  # the depth of each vertex in a search, and its parent
    for start in (vertex for vertex in partners if vertex not in paths):
        paths[start], queue = (0, start), [start]
        for v in queue:  # breadth first: the list grows as it is read
            for u in partners[v]:
                if u not in paths:
                    paths[u] = paths[v][0] + 1, v
                    queue.append(u)
                elif paths[u][0] == paths[v][0]:
                    return _cycle_in_words(instance, paths, u, v)
    return ""


def _cycle_in_words(instance: Hypergraph, paths: dict[int, tuple[int, int]], u: int, v: int) -> str:
    """u and v are partners at one depth, so their paths back meet and close the cycle."""
    one_way, other_way = [u], [v]
    while one_way[-1] != other_way[-1]:
        one_way.append(paths[one_way[-1]][1])
        other_way.append(paths[other_way[-1]][1])
    cycle = [*reversed(one_way), *other_way[:-1]]
    names = listing((instance.short_name_of(vertex) for vertex in cycle), 3)
    return f"edges of two vertices form an odd cycle ({names})"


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
