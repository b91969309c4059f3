"""Phase 1: what happens to one vertex in the first rounds of Luby's algorithm."""

from collections.abc import Callable, Iterator, Sequence

from lca_core.algorithms.luby.evidence import Evidence
from lca_core.algorithms.query import HEAVY_STEP, Call, Query
from lca_core.randomness.draws import Draw
from lca_core.randomness.tape import Tape
from lca_core.traces.events import State


def coin_bits(degree: int) -> int:
    """Heads has probability 1/(2d~), where d~ is the degree rounded up to a power of two."""
    return max(0, degree - 1).bit_length() + 1


def coin_name(round: int) -> str:
    return f"round {round}"


def is_heads(tape: Tape, vertex: int, round: int, bits: int) -> bool:
    return tape.coin(coin_name(round), vertex, bits)


def _coins(round: int, vertices: Sequence[int]) -> Iterator[Draw]:
    return ((vertex, coin_name(round)) for vertex in vertices)


class Rounds:
    """One query's simulation, memoized by vertex and round.

    `rivals` are the vertices that cannot be selected in one round with a given one. A selected
    vertex gets `prize(round)`, and with `deletes`, its rivals get False.
    """

    def __init__(
        self,
        query: Query,
        rivals: Callable[[int], Sequence[int]],
        degree: int,
        prize: Callable[[int], State],
        deletes: bool,
    ) -> None:
        self.query, self.rivals, self.prize, self.deletes = query, rivals, prize, deletes
        self.last: int = query.settings["rounds"]
        self.answers: dict[int, State] = {}
        self._bits = coin_bits(degree)
        self._decided_in: dict[int, int] = {}
        self._undecided_after: dict[int, int] = {}
        self._evidence = Evidence()
        self._obstacle = 0  # the event that last showed a heads not to be selected

    def simulate(self, v: int, last: int, asker: int | None = None) -> Call[None]:
        """Follow v through round `last`, or until it is decided."""
        note, evidence = self.query.note, self._evidence
        quiet_since = first = self._undecided_after.get(v, 0) + 1
        note("luby.ask", v, "undecided", first=first, last=last, asker=asker)
        for i in range(first, last + 1):
            self.query.spend(HEAVY_STEP)
            # Coins first: most rounds need no recursion.
            if heads := self._heads(self.watched(v, i), i):
                self._note_quiet(v, quiet_since, i - 1)
                quiet_since = i + 1
                evidence.add(
                    v, i, note("luby.coins", v, round=i, heads=heads, draws=_coins(i, heads))
                )
                for u in heads:
                    if (yield from self._is_selected(u, i)):
                        if u != v:
                            self._decide(v, i, False, "luby.delete", by=u, because=[u])
                        return
                    evidence.add(v, i, self._obstacle)
            self._undecided_after[v] = i
        self._note_quiet(v, quiet_since, last)
        if last == self.last:
            note("luby.survive", v, "survivor", follows=evidence.before(last + 1, v))

    def watched(self, v: int, i: int) -> Sequence[int]:
        """The vertices whose selection in round i would decide v."""
        return (v, *self.rivals(v)) if self.deletes else (v,)

    def _is_selected(self, u: int, i: int) -> Call[bool]:
        """Whether u, whose coin in round i is heads, is selected in that round."""
        if not (yield from self._takes_part(u, i, asker=u)):
            return False
        if self._decided_in.get(u) == i:  # with heads, it cannot have been deleted in this round
            return True
        rivals = self.rivals(u)
        heads = self._heads(rivals, i)
        for w in heads:
            if (yield from self._takes_part(w, i, asker=u)):
                why = {"follows": self._evidence.before(i, u, w), "draws": _coins(i, (u, w))}
                self._obstacle = self.query.note("luby.conflict", u, round=i, rival=w, **why)
                self.query.stats["has_conflict"] = 1
                return False
        why = {"follows": self._evidence.before(i, u), "draws": _coins(i, (u, *rivals))}
        self._decide(u, i, self.prize(i), "luby.select", because=heads, **why)
        return True

    def _takes_part(self, u: int, i: int, asker: int) -> Call[bool]:
        """Whether u is still undecided when round i begins."""
        is_known = u in self.answers or self._undecided_after.get(u, 0) >= i - 1
        if not is_known:
            yield self.simulate(u, i - 1, asker)
        takes_part = self._decided_in.get(u, i) >= i
        if not (is_known and takes_part):
            why = {"follows": self._evidence.before(i, u)} if takes_part else {"because": [u]}
            self._obstacle = self.query.note(
                "luby.learn", u, round=i, takes_part=takes_part, asker=asker, **why
            )
        return takes_part

    def _heads(self, vertices: Sequence[int], i: int) -> list[int]:
        self.query.spend(3 * len(vertices))
        tape, name = self.query.tape, coin_name(i)
        return [u for u in vertices if tape.coin(name, u, self._bits)]

    def _note_quiet(self, v: int, first: int, last: int) -> None:
        if first <= last:
            self._evidence.add(v, first, self.query.note("luby.quiet", v, first=first, last=last))

    def _decide(self, v: int, i: int, answer: State, kind: str, **more: object) -> None:
        self.answers[v], self._decided_in[v] = answer, i
        self.query.note(kind, v, answer, round=i, **more)
