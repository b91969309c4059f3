"""The events of Luby's rounds and of what follows them, with their causes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from lca_core.engine.query import Query
from lca_core.randomness.draws import Draw
from lca_core.traces.events import State


def coin_name(round: int) -> str:
    return f"round {round}"


def _coins(round: int, vertices: Sequence[int]) -> Iterator[Draw]:
    return ((vertex, coin_name(round)) for vertex in vertices)


def component_starts(query: Query, x: int) -> None:
    query.note("component.start", x)


def expand(query: Query, v: int, rivals: Sequence[int]) -> None:
    query.note("component.expand", v, rivals=list(rivals))


def sub_query(query: Query, u: int, v: int) -> None:
    query.note("component.ask", u, via=v, because=[u])


def component_found(query: Query, component: list[int]) -> None:
    query.note("component.done", vertices=component, because=component)


def take(query: Query, v: int) -> None:
    query.note("finish.take", v, True, because=[v, *query.probes.neighbors(v)])


def skip(query: Query, v: int, by: int) -> None:
    query.note("finish.skip", v, False, by=by, because=[v, by])


def slot(query: Query, v: int, number: int, earlier: list[int]) -> None:
    query.note("finish.slot", v, number, earlier=earlier, because=[v, *earlier])


class Notes:
    """Keeps, for each vertex, the events that show how it came through its rounds undecided."""

    def __init__(self, query: Query) -> None:
        self._query, self._note = query, query.note
        self._evidence: dict[int, list[tuple[int, int]]] = defaultdict(list)  # (round, event)
        self._quiet_since: dict[int, int] = {}
        self._obstacle = 0  # the event that last showed a heads not to be selected

    def ask(self, v: int, first: int, last: int, asker: int | None) -> None:
        self._quiet_since[v] = first
        self._note("luby.ask", v, "undecided", first=first, last=last, asker=asker)

    def quiet_through(self, v: int, last: int) -> None:
        if (first := self._quiet_since[v]) <= last:
            self._evidence[v].append((first, self._note("luby.quiet", v, first=first, last=last)))

    def coins(self, v: int, i: int, heads: list[int]) -> None:
        self.quiet_through(v, i - 1)
        self._quiet_since[v] = i + 1
        event = self._note("luby.coins", v, round=i, heads=heads, draws=_coins(i, heads))
        self._evidence[v].append((i, event))

    def learn(self, u: int, i: int, takes_part: bool, asker: int) -> None:
        why = {"follows": self._before(i, u)} if takes_part else {"because": [u]}
        facts = {"round": i, "takes_part": takes_part, "asker": asker}
        self._obstacle = self._note("luby.learn", u, **facts, **why)

    def conflict(self, u: int, i: int, rival: int) -> None:
        why = {"follows": self._before(i, u, rival), "draws": _coins(i, (u, rival))}
        self._obstacle = self._note("luby.conflict", u, round=i, rival=rival, **why)
        self._query.stats["has_conflict"] = 1

    def spared(self, v: int, i: int) -> None:
        """The latest heads that was looked into is not selected, and so leaves v alone."""
        self._evidence[v].append((i, self._obstacle))

    def select(self, u: int, i: int, prize: State, rivals: Sequence[int], heads: list[int]) -> None:
        why = {"because": heads, "follows": self._before(i, u), "draws": _coins(i, (u, *rivals))}
        self._note("luby.select", u, prize, round=i, **why)

    def delete(self, v: int, i: int, by: int) -> None:
        self._note("luby.delete", v, False, round=i, by=by, because=[by])

    def survive(self, v: int, last: int) -> None:
        self._note("luby.survive", v, "survivor", follows=self._before(last + 1, v))

    def _before(self, round: int, *vertices: int) -> Iterator[int]:
        return (event for v in vertices for at, event in self._evidence[v] if at < round)
