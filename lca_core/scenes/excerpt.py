"""The instance of a trace: made again if a generator made it, and else the part that was seen."""

from contextlib import suppress

from lca_core.errors import InputError
from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.generators import generate
from lca_core.instances.probes import Probes
from lca_core.scenes.layouts.window import MOST_DRAWN, Window, choose_window
from lca_core.traces.excerpt import excerpt_of
from lca_core.traces.trace import Trace, ends_asked


def instance_of(trace: Trace) -> tuple[Instance, Window]:
    """The instance in which to play a trace, and the window of it to draw."""
    if whole := regenerated(trace):
        return whole, choose_window(whole, trace)
    excerpt = excerpt_of(trace)
    if isinstance(excerpt, Hypergraph):
        edges = dict.fromkeys(e for event in trace.events for e in event.probed_edges)
        kept, vertices = [], {trace.query: None}
        for edge in edges:
            if members := excerpt.vertices_of(edge)[: MOST_DRAWN // 2]:
                kept.append(edge)
                vertices.update(dict.fromkeys(members))
            if len(vertices) + len(kept) >= MOST_DRAWN // 2:
                break
        return excerpt, Window(tuple(vertices), tuple(kept))
    probed = (v for event in trace.events for v in event.probed_vertices)
    seen = dict.fromkeys(
        (*ends_asked(trace), *probed, *(vertex.index for vertex in trace.vertices))
    )
    return excerpt, Window(tuple(seen)[:MOST_DRAWN])


def regenerated(trace: Trace) -> Instance | None:
    """The generator's instance, if it still fits."""
    with suppress(InputError):
        instance = generate(trace.instance.source or "")
        return instance if fits(trace, instance) else None
    return None


def fits(trace: Trace, instance: Instance) -> bool:
    """Whether the instance gives every probe the answer that was recorded."""
    figures = (instance.kind, instance.n, instance.edge_count)
    if figures != (trace.instance.kind, trace.instance.vertices, trace.instance.edges):
        return False
    if isinstance(instance, Hypergraph):
        around = instance.edges_of
        if any(e.probe and e.probe != tuple(instance.vertices_of(e.index)) for e in trace.edges):
            return False
    else:
        assert isinstance(instance, Graph)
        around = instance.neighbors
        probes, made = Probes(instance, 0), (each for e in trace.events for each in e.lookups)
        if any(probes.look_up(x.what, x.vertex, x.other) != x.found for x in made):
            return False
    return all(v.probe is None or v.probe == tuple(around(v.index)) for v in trace.vertices)
