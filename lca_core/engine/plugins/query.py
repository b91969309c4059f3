"""What a user's algorithm is handed: probes, randomness and the recorder."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from numbers import Integral
from typing import NoReturn

from lca_core.engine import query as inner
from lca_core.engine.plugins.code import Stop
from lca_core.engine.plugins.notes import Cause, EdgeCause, Note, Notes, checked_state
from lca_core.engine.plugins.probes import Probes
from lca_core.errors import InputError
from lca_core.instances.base import Hypergraph
from lca_core.randomness.draws import untied
from lca_core.randomness.tape import RANK, link_rank_name
from lca_core.traces.events import State
from lca_core.wording import printable, quote, shorten

_COIN_NAME = re.compile(r"[\w.-]+( [\w.-]+)*")  # so that a link can hold it
_PAIRS = (tuple, list, set, frozenset)
_FLOAT_BITS = 53
_MOST_COIN_BITS = 64
_LONGEST_TEXT = 400
_LONGEST_TITLE = 30


class Query(Probes):
    """All that one query may use. It is thrown away with the answer."""

    def __init__(self, query: inner.Query, notes: Notes, parameters: Mapping[str, int]) -> None:
        super().__init__(query.probes, parameters)
        self._query, self._notes = query, notes
        self._depth = 0
        self._link_ranks: dict[tuple[int, int], int] = {}
        self._coin_bits: dict[tuple[int, str], int] = {}

    def rank(self, vertex: str, other: str | None = None) -> float:
        """The rank of a vertex, or of the link between two: uniform in [0, 1), without ties."""
        tape = self._query.tape
        if other is None:
            low = high = self._meet(vertex)
            rank, name = tape.rank(low), RANK
        else:
            low, high = link = self._link((vertex, other))
            if link not in self._link_ranks:
                self._spend(inner.HEAVY_STEP)
                self._link_ranks[link] = tape.link_rank(low, high)
            rank, name = self._link_ranks[link], link_rank_name(high)
        self._notes.draws[low, name] = None
        self._spend(1)
        exact = untied(rank, low, high, self.n, _FLOAT_BITS)
        return (exact >> tape.seed.rank_bits) / (1 << _FLOAT_BITS)

    def coin(self, vertex: str, name: str | int = 0, *, bits: int = 1) -> bool:
        """The vertex's coin of this name, which is True with probability 1 / 2**bits."""
        if not _COIN_NAME.fullmatch(str(name)):
            raise InputError(f"A coin's name is made of words and numbers, unlike {quote(name)}.")
        if type(bits) is not int or not 1 <= bits <= _MOST_COIN_BITS:
            raise InputError(f"bits must be from 1 to {_MOST_COIN_BITS}, not {quote(bits)}.")
        index, purpose = draw = self._meet(vertex), f"coin {name}"
        if self._coin_bits.setdefault(draw, bits) != bits:
            raise InputError(f"The {purpose} of {quote(vertex)} was read with other bits before.")
        is_heads = self._query.tape.coin(purpose, index, bits)
        self._notes.draws[draw] = None
        self._spend(3)
        return is_heads

    def note(
        self,
        text: str,
        *,
        vertex: str | None = None,
        link: tuple[str, str] | None = None,
        edge: str | None = None,
        state: State | None = None,
        because: Iterable[object] = (),
        line: int | None = None,
        round: int | None = None,
    ) -> Note:
        """Record a step. `state` is the new state of `vertex`, or else of `link` or `edge`.

        It rests on the coins and ranks read since the note before, and on `because`: earlier
        notes, and vertices, links or edges that have a state. `line` counts the pseudocode from 1.
        With `round`, the state is that after this round, and a thing has one for each round.
        """
        if state is not None and vertex is None and link is None and edge is None:
            raise InputError("A state needs a vertex, a link or an edge.")
        if link is not None:
            self._require("link", "graph")
        if round is not None and (not isinstance(round, Integral) or round < 0):
            raise InputError(f"A round is a whole number from 0 up, not {quote(round)}.")
        causes = [because] if isinstance(because, str | Note) else because
        self._spend(inner.HEAVY_STEP)
        return self._notes.add(
            _readable(text),
            vertex=None if vertex is None else self._meet(vertex),
            link=None if link is None else self._link(link),
            edge=None if edge is None else self._edge(edge),
            state=None if state is None else checked_state(state, "A state"),
            because=list(map(self._cause, causes)),
            line=line,
            round=None if round is None else int(round),
        )

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Notes inside this `with` block belong to a sub-query. The next one outside sums it up."""
        self._depth += 1
        try:
            with self._query.nested():
                yield
        finally:
            self._depth -= 1

    def chapter(self, title: str) -> None:
        """The next note begins a chapter of the timeline. In a sub-query, this does nothing."""
        if not self._depth:
            self._notes.chapter = shorten(_readable(title), _LONGEST_TITLE)

    def fail(self, reason: str) -> NoReturn:
        """End the query without an answer."""
        self._stop(inner.Fail("fail.own", _readable(reason) or "It gave no reason."))

    def _cause(self, cause: object) -> Cause:
        if isinstance(cause, Note):
            return cause
        if isinstance(cause, _PAIRS):
            return self._link(cause)
        instance, name = self._instance, str(cause)
        is_edge = (
            isinstance(instance, Hypergraph) and instance.edge_names.index_of(name) is not None
        )
        if is_edge and instance.names.index_of(name) is None:
            return EdgeCause(self._edge(name))
        return self._meet(cause)

    def _link(self, link: object) -> tuple[int, int]:
        ends = sorted(map(self._meet, link)) if isinstance(link, _PAIRS) else []
        if len(ends) != 2 or ends[0] == ends[1]:
            raise InputError(f"A link is a pair of different vertices, unlike {quote(link)}.")
        return ends[0], ends[1]

    def _meet(self, vertex: object) -> int:
        index = super()._meet(vertex)
        if index not in self._probes.seen:  # no probe led here
            self._probes.seen.add(index)
            self._notes.strangers.append(index)
        return index

    def _spend(self, work: int) -> None:
        try:
            self._query.spend(work)
        except RecursionError:
            raise
        except Exception as error:  # the budget, or the caller's checkpoint
            self._stop(error)

    def _stop(self, cause: Exception) -> NoReturn:
        self._notes.ending = self._notes.ending or cause
        raise Stop


def _readable(text: object) -> str:
    return printable(shorten(" ".join(str(text).split()), _LONGEST_TEXT))
