"""The random greedy MIS, from the smallest ball that decides a vertex, written as a plug-in."""

from collections.abc import Callable
from typing import Any

from lca_core.engine.plugins.probes import Probes
from lca_core.engine.plugins.query import Query
from lca_core.engine.plugins.registration import plug_in
from lca_core.wording import count

_PSEUDOCODE = """
read one more layer around x
run the greedy rule on all that was read
if x is still undecided: repeat
"""


def _from_ball(query: Query, x: str) -> bool:
    """A distributed algorithm of r rounds can be simulated from the ball of radius r.

    This one reads the smallest ball that decides the vertex under the greedy rule. It gives the
    answers of the random greedy MIS.
    """
    lists: dict[str, list[str]] = {}
    rim, radius = [x], 0
    while True:
        lists |= {v: query.neighbors(v) for v in rim}
        rim = list(dict.fromkeys(u for v in rim for u in lists[v] if u not in lists))
        radius += 1
        decided, size = _greedy(query, lists), count(len(lists) + len(rim), "vertex")
        query.note(f"Radius {radius}. The ball holds {size}.", vertex=x, line=1)
        if x in decided:
            query.note(f"That decides {x}.", vertex=x, state=decided[x], line=2)
            return decided[x]
        query.note(f"{x} is undecided. It depends on what lies beyond the rim.", vertex=x, line=3)


def _greedy(query: Query, lists: dict[str, list[str]]) -> dict[str, bool]:
    """Decide each vertex that is certain, whatever lies beyond the rim of the ball."""
    ranks = {u: query.rank(u) for v in lists for u in (v, *lists[v])}
    decided: dict[str, bool] = {}
    for v in sorted(lists, key=ranks.__getitem__):
        lower = [decided.get(u) for u in lists[v] if ranks[u] < ranks[v]]
        if True in lower or None not in lower:
            decided[v] = True not in lower
    return decided


def _is_independent_and_maximal(probes: Probes, v: str, answer: Callable[[str], Any]) -> str | None:
    if answer(v) == any(map(answer, probes.neighbors(v))):
        return (
            f"of {v} and its neighbors, " + ("two are" if answer(v) else "none is") + " in the set"
        )
    return None


PROBLEM = plug_in(
    "ball", title="The plain ball", check=_is_independent_and_maximal, pseudocode=_PSEUDOCODE
)(_from_ball)
