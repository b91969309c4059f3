"""Where two traces differ. They are matched by ids, so their instances need not be the same."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from lca_core.traces.events import State
from lca_core.traces.trace import Trace

_PASSING = (
    "seen",
    "in tree",
    "undecided",
)  # states that say where a query is, and not what it found


def parting(left: Trace, right: Trace) -> int | None:
    """The first step at which something else happens, or another coin or rank is read.

    Failing that, the first whose facts differ, such as a limit that it names.
    """
    for told in (_happenings, _facts):
        pairs = enumerate(zip_longest(told(left), told(right)), 1)
        if step := next((step for step, (one, other) in pairs if one != other), None):
            return step
    return None


def _facts(trace: Trace) -> Iterator[object]:
    return (event.facts for event in trace.events)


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
            [vertices[v].id for v in event.facts.get("link", ())],
            event.facts.get("link_state"),
            [(each.what, [vertices[v].id for v in each.vertices]) for each in event.lookups],
            [(edges[e], state) for e, state in event.edge_states],
            [(vertices[v].id, name, vertices[v].draws[name]) for v, name in event.draws],
        )


@dataclass(frozen=True)
class Dispute:
    """A thing to which two runs give different states, with the step of each that does so."""

    subject: str  # the id of a vertex or an edge, or those of a link's ends
    steps: tuple[int, int]


def first_dispute(left: Trace, right: Trace) -> Dispute | None:
    """The earliest thing to which the same phase of both runs gives different states.

    A run that merely takes it further than the other does not disagree.
    """
    ours, theirs = _findings(left), _findings(right)
    disputes = [
        Dispute(key[0], (step, their_step))
        for key, states in ours.items()
        for (state, step), (their_state, their_step) in zip(states, theirs[key], strict=False)
        if state != their_state
    ]
    return min(disputes, key=lambda dispute: sum(dispute.steps), default=None)


def _findings(trace: Trace) -> dict[tuple[str, ...], list[tuple[State, int]]]:
    ids = {vertex.index: vertex.id for vertex in trace.vertices}
    edges = {edge.index: edge.id for edge in trace.edges}
    found: dict[tuple[str, ...], list[tuple[State, int]]] = defaultdict(list)
    for step, event in enumerate(trace.events, 1):
        phase, facts = event.kind.partition(".")[0], event.facts
        moment = str(facts.get("round")) if phase == "note" else ""
        for vertex, state in event.vertex_states:
            if vertex == event.vertex and state not in _PASSING:
                found[ids[vertex], phase, moment].append((state, step))
        if "link_state" in facts:
            link = "–".join(ids[end] for end in facts["link"])
            found[link, "link", moment].append((facts["link_state"], step))
        for edge, state in event.edge_states if phase == "note" else ():
            found[edges[edge], "edge", moment].append((state, step))
    return found
