"""Where two traces disagree. They are matched by ids, so their instances need not be the same."""

from collections import defaultdict
from dataclasses import dataclass

from lca_core.traces.events import State
from lca_core.traces.trace import Trace

_PASSING = (
    "seen",
    "in tree",
    "undecided",
)  # states that say where a query is, and not what it found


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
