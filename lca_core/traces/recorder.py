"""Collects the events of one query, and the part of the instance that it saw."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from typing import Any, TypeVar

from lca_core.instances.base import Hypergraph, Instance
from lca_core.instances.probes import Probes
from lca_core.progress import checking_in
from lca_core.randomness.draws import Draw
from lca_core.traces.events import Event, Lookup, Pseudocode, State
from lca_core.traces.trace import Figures, SeenEdge, SeenVertex

_Key = TypeVar("_Key")


class Recorder:
    """A recorder turns an algorithm's notes into events, and adds the probes and the causes."""

    def __init__(self, probes: Probes, pseudocode: Pseudocode) -> None:
        self.events: list[Event] = []
        self.depth = 0
        self._probes = probes
        self._line_of = pseudocode.line_of
        self._vertex_probes = self._edge_probes = self._lookups = 0
        # The present state of each, and the events that brought it about.
        self._vertices: dict[int, tuple[State, int]] = {}
        self._edges: dict[int, tuple[State, tuple[int, ...]]] = {}

    def note(
        self,
        kind: str,
        vertex: int | None = None,
        state: State | None = None,
        *,
        edge: int | None = None,
        vertex_states: Mapping[int, State] | None = None,
        edge_states: Mapping[int, State] | None = None,
        because: Iterable[int] = (),
        because_edges: Iterable[int] = (),
        follows: Iterable[int] = (),
        draws: Iterable[Draw] = (),
        settled_by: Iterable[tuple[int, Iterable[int]]] = (),
        line: tuple[int, int] | None = None,
        **facts: Any,
    ) -> int:
        """Record an event, and return its number. Facts are plain JSON data.

        `state` is the new state of `vertex`. The event is caused by the present states of the
        vertices `because` and the edges `because_edges`, by the events that it `follows`, and by
        its `draws`. `settled_by` pairs an edge with vertices that cause its new state alone.
        Pass causes as generators, so that they cost nothing when no one records.
        """
        number = len(self.events)
        changed = tuple(vertex_states.items()) if vertex_states else ()
        if vertex is not None and state is not None:
            changed += ((vertex, state),)
        causes = {*self._deciders(because), *follows}
        for other in because_edges:
            causes.update(self._edges[other][1] if other in self._edges else ())
        edge_causes = {e: self._deciders(set(members) - {vertex}) for e, members in settled_by}
        of_vertices, of_edges = self._probes.of_vertices, self._probes.of_edges
        event = Event(
            kind=kind,
            depth=self.depth,
            vertex=vertex,
            edge=edge,
            line=line or self._line_of.get(kind),
            facts=facts,
            vertex_states=changed,
            edge_states=tuple(edge_states.items()) if edge_states else (),
            probed_vertices=_keys_after(of_vertices, self._vertex_probes),
            probed_edges=_keys_after(of_edges, self._edge_probes),
            lookups=self._new_lookups() if self._probes.lookups else (),
            causes=tuple(sorted(causes)),
            draws=tuple(draws),
            edge_causes=tuple((e, events) for e, events in edge_causes.items() if events),
        )
        self.events.append(event)
        self._vertex_probes, self._edge_probes = len(of_vertices), len(of_edges)
        for v, new in changed:
            if v not in self._vertices or self._vertices[v][0] != new:
                self._vertices[v] = (new, number)
        for e, new in event.edge_states:
            if e not in self._edges or self._edges[e][0] != new:
                self._edges[e] = (new, (*edge_causes.get(e, ()), number))
        return number

    def _new_lookups(self) -> tuple[Lookup, ...]:
        made = self._probes.lookups
        keys, self._lookups = _keys_after(made, self._lookups), len(made)
        return tuple(Lookup(*key, made[key]) for key in keys)  # type: ignore[arg-type]

    def _deciders(self, vertices: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted(self._vertices[v][1] for v in vertices if v in self._vertices))


def _keys_after(mapping: dict[_Key, Any], known: int) -> tuple[_Key, ...]:
    if len(mapping) == known:
        return ()
    return tuple(islice(reversed(mapping), len(mapping) - known))[::-1]


def figures(instance: Instance) -> Figures:
    return Figures(
        kind=instance.kind,
        fingerprint=instance.fingerprint,
        source=instance.recipe,
        vertices=instance.n,
        edges=instance.edge_count,
        k=instance.k if isinstance(instance, Hypergraph) else None,
        d=instance.d,
    )


def draws_by_vertex(read: Mapping[Draw, int]) -> dict[int, dict[str, int]]:
    draws: dict[int, dict[str, int]] = defaultdict(dict)
    for (vertex, name), value in read.items():
        draws[vertex][name] = value
    return draws


def seen_vertices(
    instance: Instance, probes: Probes, read: Mapping[Draw, int]
) -> tuple[SeenVertex, ...]:
    draws, seen = draws_by_vertex(read), []
    for v in checking_in(sorted(probes.seen)):
        own, name = instance.names.id_of(v), instance.name_of(v)
        place = None if instance.recipe else instance.position(v)  # a generator knows them again
        at = place if place and all(map(math.isfinite, place)) else None
        probe = _frozen(probes.of_vertices.get(v))
        seen.append(SeenVertex(v, own, probe, draws[v], name if name != own else "", at))
    return tuple(seen)


def seen_edges(instance: Instance, probes: Probes) -> tuple[SeenEdge, ...]:
    """The edges that a query saw. In a graph, each is the neighborhood of a vertex."""
    id_of = instance.names.id_of
    name_of: Callable[[int], str] = instance.name_of
    if isinstance(instance, Hypergraph):
        id_of, name_of = instance.edge_names.id_of, instance.edge_name_of
    return tuple(
        SeenEdge(
            e,
            id_of(e),
            _frozen(probes.of_edges.get(e)),
            tuple(probes.signs[e].values()) if e in probes.signs else None,
            name_of(e) if name_of(e) != id_of(e) else "",
        )
        for e in sorted(set(probes.known_edges()))
    )


def _frozen(indices: Iterable[int] | None) -> tuple[int, ...] | None:
    return None if indices is None else tuple(indices)
