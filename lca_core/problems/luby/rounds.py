"""Phase 1: what happens to one vertex in the first rounds of Luby's algorithm."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from lca_core.engine.query import HEAVY_STEP, Call, Query
from lca_core.problems.luby.notes import Notes, coin_name
from lca_core.randomness.tape import Tape
from lca_core.traces.events import State


class Simulation(ABC):
    """What Phase 2 and the global run need of any rounds, Luby's or Ghaffari's.

    `rivals` gives the vertices that cannot be selected in one round with a given vertex.
    """

    def __init__(self, query: Query, rivals: Callable[[int], Sequence[int]]) -> None:
        self.query, self.rivals = query, rivals
        self.last: int = query.settings["rounds"]
        self.answers: dict[int, State] = {}
        self.decided_in: dict[int, int] = {}

    @abstractmethod
    def simulate(self, v: int, last: int, asker: int | None = None) -> Call[None]:
        """Follow v through round `last`, or until it is decided."""

    @abstractmethod
    def heads(self, vertices: Sequence[int], i: int) -> list[int]:
        """Return those of the vertices that try to be selected in round i, if they take part."""


def coin_bits(degree: int) -> int:
    """Heads has probability 1/(2d~), where d~ is the degree rounded up to a power of two."""
    return max(0, degree - 1).bit_length() + 1


def is_heads(tape: Tape, vertex: int, round: int, bits: int) -> bool:
    return tape.coin(coin_name(round), vertex, bits)


class Rounds(Simulation):
    """One query's simulation, memoized by vertex and round.

    A selected vertex gets `prize(round)`, and with `deletes`, its rivals get False.
    """

    def __init__(
        self,
        query: Query,
        rivals: Callable[[int], Sequence[int]],
        degree: int,
        prize: Callable[[int], State],
        deletes: bool,
    ) -> None:
        super().__init__(query, rivals)
        self.prize, self.deletes = prize, deletes
        self._bits = coin_bits(degree)
        self._undecided_after: dict[int, int] = {}
        self._notes = Notes(query)

    def simulate(self, v: int, last: int, asker: int | None = None) -> Call[None]:
        """Follow v through round `last`, or until it is decided."""
        first = self._undecided_after.get(v, 0) + 1
        self._notes.ask(v, first, last, asker)
        for i in range(first, last + 1):
            self.query.spend(HEAVY_STEP)
            if heads := self.heads(self.watched(v, i), i):  # coins first: most rounds end here
                self._notes.coins(v, i, heads)
            for u in heads:
                if (yield from self._is_selected(u, i)):
                    if u != v:
                        self.answers[v], self.decided_in[v] = False, i
                        self._notes.delete(v, i, by=u)
                    return
                self._notes.spared(v, i)
            self._undecided_after[v] = i
        self._notes.quiet_through(v, last)
        if last == self.last:
            self._notes.survive(v, last)

    def watched(self, v: int, i: int) -> Sequence[int]:
        """The vertices whose selection in round i would decide v."""
        return (v, *self.rivals(v)) if self.deletes else (v,)

    def _is_selected(self, u: int, i: int) -> Call[bool]:
        """Whether u, whose coin in round i is heads, is selected in that round."""
        if not (yield from self._takes_part(u, i, asker=u)):
            return False
        if self.decided_in.get(u) == i:  # with heads, it cannot have been deleted in this round
            return True
        heads = self.heads(self.rivals(u), i)
        for w in heads:
            if (yield from self._takes_part(w, i, asker=u)):
                self._notes.conflict(u, i, rival=w)
                return False
        self.answers[u], self.decided_in[u] = self.prize(i), i
        self._notes.select(u, i, self.answers[u], self.rivals(u), heads)
        return True

    def _takes_part(self, u: int, i: int, asker: int) -> Call[bool]:
        """Whether u is still undecided when round i begins."""
        is_known = u in self.answers or self._undecided_after.get(u, 0) >= i - 1
        if not is_known:
            yield self.simulate(u, i - 1, asker)
        takes_part = self.decided_in.get(u, i) >= i
        if not (is_known and takes_part):
            self._notes.learn(u, i, takes_part, asker)
        return takes_part

    def heads(self, vertices: Sequence[int], i: int) -> list[int]:
        self.query.spend(3 * len(vertices))
        tape, name = self.query.tape, coin_name(i)
        return [u for u in vertices if tape.coin(name, u, self._bits)]
