"""The events of Ghaffari's rounds, with their causes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from lca_core.engine.query import Query
from lca_core.randomness.draws import Draw
from lca_core.randomness.tape import number_name


def _numbers(round: int, vertices: Iterable[int]) -> Iterator[Draw]:
    return ((vertex, number_name(round)) for vertex in vertices)


class Notes:
    def __init__(self, query: Query) -> None:
        self._query, self._note = query, query.note
        # By vertex, the event that ended each of its rounds. The last may have decided it.
        self._endings: dict[int, list[int]] = defaultdict(list)
        self._looks: dict[int, int] = {}  # the event that began its latest round
        self._conflicts: dict[tuple[int, int], int] = {}

    def ask(self, v: int, first: int, last: int, asker: int | None) -> None:
        self._note("ghaffari.ask", v, "undecided", first=first, last=last, asker=asker)

    def look(
        self, v: int, i: int, desire: float, undecided: dict[int, float], marked: list[int]
    ) -> None:
        self._looks[v] = self._note(
            "ghaffari.look",
            v,
            round=i,
            desire=desire,
            undecided=list(undecided),
            desires=list(undecided.values()),
            marked=marked,
            follows=self._before(i, (v, *self._query.probes.neighbors(v))),
            draws=_numbers(i, (v, *undecided)),
        )

    def conflict(self, u: int, i: int, rival: int, its_desire: float) -> None:
        why = {"follows": self._before(i, (u, rival)), "draws": _numbers(i, (u, rival))}
        facts = {"round": i, "rival": rival, "desire": its_desire}
        self._conflicts[u, i] = self._note("ghaffari.conflict", u, **facts, **why)
        self._query.stats["has_conflict"] = 1

    def select(self, u: int, i: int, suspects: list[int]) -> None:
        around = self._query.probes.neighbors(u)
        why = {"follows": self._before(i, (u, *suspects)), "draws": _numbers(i, (u, *around))}
        self._endings[u].append(self._note("ghaffari.select", u, True, round=i, **why))

    def delete(self, v: int, i: int, by: int) -> None:
        self._endings[v].append(
            self._note("ghaffari.delete", v, False, round=i, by=by, because=[by])
        )

    def stay(self, v: int, i: int, desire: float, marked: list[int]) -> None:
        conflicts = (self._conflicts[u, i] for u in ([v] if v in marked else marked))
        follows = [self._looks[v], *conflicts]
        self._endings[v].append(
            self._note("ghaffari.stay", v, round=i, desire=desire, follows=follows)
        )

    def survive(self, v: int) -> None:
        self._note("ghaffari.survive", v, "survivor", follows=self._endings[v][-1:])

    def _before(self, round: int, vertices: Iterable[int]) -> Iterator[int]:
        """The events that show how these vertices stand when a round begins."""
        return (event for v in vertices for event in self._endings[v][: round - 1][-1:])
