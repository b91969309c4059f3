"""The state of a query after any number of its events. It knows no algorithm."""

from lca_core.instances.probes import entries_in
from lca_core.traces.events import Event, State
from lca_core.traces.trace import Trace, ends_asked

SEEN = "seen"

_Change = tuple[dict[int, State], int, State | None]


class Replay:
    """`vertices` and `edges` map the index of all that was seen so far to its state.

    Seeking applies or undoes only the events in between.
    """

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.vertices: dict[int, State] = dict.fromkeys(ends_asked(trace), SEEN)
        self.edges: dict[int, State] = {}
        self.probes = self.entries = 0
        self._undo: list[list[_Change]] = []
        self._members = {edge.index: edge.probe or () for edge in trace.edges}
        self._lists = {vertex.index: vertex.probe or () for vertex in trace.vertices}
        self._neighbors = self._lists if trace.instance.kind == "graph" else {}

    @property
    def step(self) -> int:
        """How many events have been applied."""
        return len(self._undo)

    @property
    def changed(self) -> tuple[list[int], list[int]]:
        """The vertices and the edges whose state the last applied event set."""
        changes = self._undo[-1] if self._undo else []
        return (
            [index for states, index, _ in changes if states is self.vertices],
            [index for states, index, _ in changes if states is self.edges],
        )

    def seek(self, step: int) -> None:
        step = max(0, min(step, len(self.trace.events)))
        while self.step < step:
            self._apply(self.trace.events[self.step])
        while self.step > step:
            self._revert(self.trace.events[self.step - 1])

    def _apply(self, event: Event) -> None:
        undo: list[_Change] = []

        def put(states: dict[int, State], index: int, state: State) -> None:
            undo.append((states, index, states.get(index)))
            states[index] = state

        named = [u for v in event.probed_vertices for u in self._neighbors.get(v, ())]
        named += (vertex for lookup in event.lookups for vertex in lookup.vertices)
        for edge in event.probed_edges:
            named += self._members[edge]
            if edge not in self.edges:
                put(self.edges, edge, SEEN)
        for vertex in named:
            if vertex not in self.vertices:
                put(self.vertices, vertex, SEEN)
        for vertex, state in event.vertex_states:
            put(self.vertices, vertex, state)
        for edge, state in event.edge_states:
            put(self.edges, edge, state)
        self._count(event, 1)
        self._undo.append(undo)

    def _revert(self, event: Event) -> None:
        for states, index, before in reversed(self._undo.pop()):
            if before is None:
                del states[index]
            else:
                states[index] = before
        self._count(event, -1)

    def _count(self, event: Event, sign: int) -> None:
        lists = [self._lists[vertex] for vertex in event.probed_vertices]
        lists += (self._members[edge] for edge in event.probed_edges)
        self.probes += sign * (len(lists) + len(event.lookups))
        self.entries += sign * (entries_in(lists) + len(event.lookups))
