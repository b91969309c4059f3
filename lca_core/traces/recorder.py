"""Collects the events of one query, and the part of the instance that it saw."""

from collections.abc import Iterable, Mapping
from itertools import chain, islice
from typing import Any

from lca_core.instances.base import Hypergraph, Instance
from lca_core.instances.probes import Probes
from lca_core.traces.events import Event, Pseudocode, State
from lca_core.traces.trace import Figures, SeenEdge, SeenVertex


class Recorder:
    def __init__(self, probes: Probes, pseudocode: Pseudocode) -> None:
        self.events: list[Event] = []
        self.depth = 0
        self._probes = probes
        self._line_of = pseudocode.line_of
        self._vertex_probes = self._edge_probes = 0

    def note(
        self,
        kind: str,
        vertex: int | None = None,
        state: State | None = None,
        *,
        edge: int | None = None,
        vertex_states: Mapping[int, State] | None = None,
        edge_states: Mapping[int, State] | None = None,
        **facts: Any,
    ) -> None:
        """Record an event. `state` is the new state of `vertex`; facts are plain JSON data."""
        changed = tuple(vertex_states.items()) if vertex_states else ()
        if vertex is not None and state is not None:
            changed += ((vertex, state),)
        of_vertices, of_edges = self._probes.of_vertices, self._probes.of_edges
        self.events.append(
            Event(
                kind=kind,
                depth=self.depth,
                vertex=vertex,
                edge=edge,
                line=self._line_of.get(kind),
                facts=facts,
                vertex_states=changed,
                edge_states=tuple(edge_states.items()) if edge_states else (),
                probed_vertices=_keys_after(of_vertices, self._vertex_probes),
                probed_edges=_keys_after(of_edges, self._edge_probes),
            )
        )
        self._vertex_probes, self._edge_probes = len(of_vertices), len(of_edges)


def _keys_after(mapping: dict[int, Any], known: int) -> tuple[int, ...]:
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


def seen_vertices(instance: Instance, probes: Probes) -> tuple[SeenVertex, ...]:
    return tuple(
        SeenVertex(v, instance.names.id_of(v), _frozen(probes.of_vertices.get(v)))
        for v in sorted(probes.seen)
    )


def seen_edges(instance: Instance, probes: Probes) -> tuple[SeenEdge, ...]:
    if not isinstance(instance, Hypergraph):
        return ()
    return tuple(
        SeenEdge(
            e,
            instance.edge_names.id_of(e),
            _frozen(probes.of_edges.get(e)),
            tuple(probes.signs[e].values()) if e in probes.signs else None,
        )
        for e in sorted(set(chain.from_iterable(probes.of_vertices.values())))
    )


def _frozen(indices: Iterable[int] | None) -> tuple[int, ...] | None:
    return None if indices is None else tuple(indices)
