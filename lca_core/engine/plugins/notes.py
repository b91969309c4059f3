"""A user's notes become events here. This acts alike whether or not anyone records."""

from collections import defaultdict
from dataclasses import dataclass
from numbers import Integral

from lca_core.engine.query import Query
from lca_core.errors import InputError
from lca_core.randomness.draws import Draw
from lca_core.traces.events import State
from lca_core.traces.replay import SEEN
from lca_core.wording import count, quote

Link = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Note:
    """A step that a later one can name as a cause."""


@dataclass(frozen=True)
class EdgeCause:
    index: int


Cause = Note | Link | EdgeCause | int  # the last is a vertex


def checked_state(value: object, what: str) -> State:
    if isinstance(value, bool):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, str):
        return value.encode(errors="backslashreplace").decode()  # as plain text that JSON can hold
    found = "None" if value is None else f"a value of type {type(value).__name__}"
    raise TypeError(f"{what} must be a str, a bool or an int, not {found}.")


class Notes:
    def __init__(self, query: Query, lines: int) -> None:
        self.draws: dict[Draw, None] = {}  # read since the last note, in order
        self.strangers: list[int] = []  # vertices named since then, though no probe led to them
        self.ending: Exception | None = None  # kept, in case the user's code swallows the Stop
        self.chapter = ""  # that the next note begins
        self._query, self._lines = query, lines
        self._events: dict[Cause, int] = {}  # a thing's is the one that gave it its state
        self._rounds: dict[Cause, dict[int, int]] = defaultdict(dict)  # the same, by round
        self._cited: set[int] = set()
        self._states: dict[Cause, State] = {}

    def add(
        self,
        text: str,
        *,
        vertex: int | None,
        link: Link | None,
        edge: int | None,
        state: State | None,
        because: list[Cause],
        line: int | None,
        round: int | None,
    ) -> Note:
        if line is not None and (type(line) is not int or not 1 <= line <= self._lines):
            have = count(self._lines, "line")
            raise InputError(f"There is no line {quote(line)}: the pseudocode has {have}.")
        more: dict[str, object] = {"link": list(link)} if link else {}
        more |= {} if round is None else {"round": round}
        if state is not None and vertex is None:
            more |= {"link_state": state} if link else {"edge_states": {edge: state}}
        causes = [self._event_of(cause, round) for cause in because if cause in self._events]
        self._cited.update(causes)
        number = self._record(
            "note",
            vertex,
            state,
            edge=edge,
            follows=causes,
            line=line and (0, line - 1),
            text=text,
            **more,
        )
        if state is not None:
            thing = vertex if vertex is not None else link or EdgeCause(edge or 0)
            self._events[thing], self._states[thing] = number, state
            if round is not None:
                self._rounds[thing][round] = number
        note = Note()
        self._events[note] = number
        return note

    def _event_of(self, cause: Cause, round: int | None) -> int:
        """Find the event behind a cause. A note in a round rests on the states before it."""
        known = self._rounds.get(cause, {})
        earlier = [own for own in known if round is not None and own < round]
        return known[max(earlier)] if earlier else self._events[cause]

    def close(self, ends: tuple[int, ...], answer: State) -> None:
        """Note the answer, unless a note gave it as a state. Any earlier note may be its cause."""
        asked: Cause = ends[0] if len(ends) == 1 else (ends[0], ends[1])
        if repr(self._states.get(asked)) != repr(answer):  # True is not 1 here
            causes = set(self._events.values()) - self._cited
            link = {"link": list(ends), "link_state": answer} if len(ends) == 2 else {}
            vertex = None if link else ends[0]
            self._events[asked] = self._record(
                "note.return", vertex, answer, follows=causes, **link
            )
        self._query.deciding = [self._events[asked]]

    def _record(self, kind: str, vertex: int | None, state: State | None, **more: object) -> int:
        seen = dict.fromkeys(self.strangers, SEEN)
        more |= {"chapter": self.chapter} if self.chapter else {}
        number = self._query.note(kind, vertex, state, vertex_states=seen, draws=self.draws, **more)
        self.draws, self.strangers, self.chapter = {}, [], ""
        return number
