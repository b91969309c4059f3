"""Where two traces differ. They are matched by ids, so their instances need not be the same."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from lca_core.traces.events import State
from lca_core.traces.trace import Trace

_PASSING = ("in tree", "undecided")  # states that say where a query is, and not what it found


def parting(left: Trace, right: Trace) -> int | None:
    """The first step at which something else happens, or another coin or rank is read."""
    pairs = enumerate(zip_longest(_happenings(left), _happenings(right)), 1)
    return next((step for step, (one, other) in pairs if one != other), None)


def _happenings(trace: Trace) -> Iterator[object]:
    vertices = {vertex.index: vertex for vertex in trace.vertices}
    edges = {edge.index: edge.id for edge in trace.edges}
    for event in trace.events:
        yield (
            event.kind,
            event.depth,
            None if event.vertex is None else vertices[event.vertex].id,
            None if event.edge is None else edges[event.edge],
            [(vertices[v].id, state) for v, state in event.vertex_states],
            [(edges[e], state) for e, state in event.edge_states],
            [(vertices[v].id, name, vertices[v].draws[name]) for v, name in event.draws],
        )


@dataclass(frozen=True)
class Dispute:
    vertex: str
    steps: tuple[int, int]


def first_dispute(left: Trace, right: Trace) -> Dispute | None:
    """The earliest vertex that the same phase of both runs leaves in different states."""
    ours, theirs = _findings(left), _findings(right)
    disputes = [
        Dispute(key[0], (step, theirs[key][1]))
        for key, (state, step) in ours.items()
        if key in theirs and theirs[key][0] != state
    ]
    return min(disputes, key=lambda dispute: sum(dispute.steps), default=None)


def _findings(trace: Trace) -> dict[tuple[str, str], tuple[State, int]]:
    ids = {vertex.index: vertex.id for vertex in trace.vertices}
    return {
        (ids[vertex], event.kind.partition(".")[0]): (state, step)
        for step, event in enumerate(trace.events, 1)
        for vertex, state in event.vertex_states
        if vertex == event.vertex and state not in _PASSING
    }
