"""What two queries both worked out, and whether they agree, from their traces alone."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from lca_core.progress import checking_in
from lca_core.traces.events import Event, State
from lca_core.traces.replay import SEEN
from lca_core.traces.trace import Trace

_IDLE = (SEEN, "in tree", "undecided")  # a query has come to it, and knows nothing yet


class Thing(NamedTuple):
    kind: str  # "vertex", "link" or "edge"
    indices: tuple[int, ...]
    round: int | None = None  # a plug-in may give it a state in each


Findings = dict[Thing, list[State]]  # the states that each went through


@dataclass(frozen=True)
class Shared:
    """The states are those of the last moment that both queries reached."""

    thing: Thing
    states: tuple[State, State]

    @property
    def agrees(self) -> bool:
        return _same(*self.states)


def findings(trace: Trace, is_plugin: bool) -> Findings:
    """A plug-in may decide edges. Ours only derive the states of those from vertices."""
    found: Findings = defaultdict(list)
    for event in checking_in(trace.events):
        for thing, state in _states(event, is_plugin):
            is_idle = state == SEEN if is_plugin else state in _IDLE
            if not is_idle and not (found[thing] and _same(found[thing][-1], state)):
                found[thing].append(state)
    return dict(found)


def shared(one: Findings, other: Findings, is_plugin: bool) -> list[Shared]:
    compared = _by_last_states if is_plugin else _step_by_step
    return [Shared(thing, compared(one[thing], other[thing])) for thing in other if thing in one]


def _step_by_step(one: list[State], other: list[State]) -> tuple[State, State]:
    """Our queries take a vertex through the same states, though one may stop sooner."""
    pairs = list(zip(one, other, strict=False))
    return next((pair for pair in pairs if not _same(*pair)), pairs[-1])


def _by_last_states(one: list[State], other: list[State]) -> tuple[State, State]:
    """A plug-in's notes may differ on the way. One query may also stop where the other went on."""
    for shorter, longer in ((one, other), (other, one)):
        if any(_same(shorter[-1], state) for state in longer):
            return shorter[-1], shorter[-1]
    return one[-1], other[-1]


def _same(one: State, other: State) -> bool:
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def _states(event: Event, is_plugin: bool) -> Iterator[tuple[Thing, State]]:
    round = event.facts.get("round") if is_plugin else None
    yield from ((Thing("vertex", (v,), round), state) for v, state in event.vertex_states)
    if is_plugin:
        yield from ((Thing("edge", (e,), round), state) for e, state in event.edge_states)
    if "link_state" in event.facts:
        yield Thing("link", tuple(sorted(event.facts["link"])), round), event.facts["link_state"]
