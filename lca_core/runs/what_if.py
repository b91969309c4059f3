"""Which answers change when coins or ranks are set by hand."""

from collections.abc import Iterable
from dataclasses import dataclass

from lca_core.engine.oracle import Oracle, Result
from lca_core.randomness.draws import Alterations, checked_value, is_coin

_MOST_WORK = 3_000_000


@dataclass(frozen=True)
class Effects:
    asked: int
    changed: dict[int, tuple[Result, Result]]  # before and after


def with_alteration(oracle: Oracle, vertex: str, draw: str, to: object) -> Alterations:
    """The oracle's alterations with one more. Flipping a coin again undoes the first flip."""
    key, value = (oracle.instance.index_of(vertex), draw), checked_value(draw, to)
    others = {other: kept for other, kept in oracle.alterations.items() if other != key}
    return others if key in oracle.alterations and is_coin(draw) else others | {key: value}


def effects(altered: Oracle, vertices: Iterable[int]) -> Effects:
    """Ask `vertices` with and without the alterations, for as long as the work allows."""
    plain, changed = altered.altered({}), {}
    asked = work = 0
    for vertex in vertices:
        before, after = plain.ask(vertex), altered.ask(vertex)
        if before.answer != after.answer:
            changed[vertex] = (before, after)
        asked += 1
        work += before.stats["work"] + after.stats["work"]
        if work > _MOST_WORK:
            break
    return Effects(asked, changed)
