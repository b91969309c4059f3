"""Whether a query saw far more than it should, and what in the instance made it so."""

import random
from heapq import nlargest
from itertools import islice
from statistics import median

from lca_core.engine.oracle import Oracle, Result
from lca_core.instances.base import Instance
from lca_core.runs.trials import degree_of, is_stopped, spread
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.replay import Replay
from lca_core.traces.trace import Trace
from lca_core.wording import count, plural

_SAMPLES, _WORK_A_SAMPLE = 15, 12_000
_SMALLEST_HUB = 10  # neighbors
_SMALLEST_COSTLY_TREE, _SMALLEST_GIANT = 5, 50


def usual_seen(oracle: Oracle) -> float:
    """How many vertices the median query of a sample sees. It is infinite if most are long."""
    bounded, rng = oracle.bounded(_WORK_A_SAMPLE), random.Random(0)
    draw = oracle.problem.asks.sampler(oracle.instance)
    results = (bounded.ask(draw(rng.randrange)) for _ in range(_SAMPLES))
    return median(float("inf") if is_stopped(result) else result.seen for result in results)


def cause_of_cost(oracle: Oracle, result: Result, member: str) -> str:
    """A clause that names the cause of a query's cost, or nothing.

    `member` is the word for what a surviving component is made of.
    """
    trace, instance = result.trace, oracle.instance
    assert trace
    hub, degree = _busiest(trace)
    name, neighbors = instance.short_name_of(hub), count(degree, "neighbor")
    had_a_part = hub == trace.query or degree >= result.seen / 8
    is_notable = had_a_part and degree >= _SMALLEST_HUB and _stands_out(instance, hub)
    is_large = degree >= min(result.seen - 1, max(_SMALLEST_HUB, result.seen / 2))
    widest = max(trace.edges, key=lambda edge: len(edge.probe or ()), default=None)
    if is_large and widest and 2 * len(widest.probe or ()) > degree:
        edge = f"{VOCABULARIES[instance.kind].edge} {instance.shortened(widest.name or widest.id)}"
        return f"it read {edge}, which alone holds {len(widest.probe or ()):,}"
    if is_large and hub == trace.query:
        return f"it has {neighbors} of its own"
    return _what_grew(result, member, (hub, name, neighbors) if is_notable else None)


def _what_grew(result: Result, member: str, hub: tuple[int, str, str] | None) -> str:
    """The component or the tree, whichever saw more, and the `hub` if one had a part in that."""
    assert result.trace
    component, tree = result.stats.get("component", 0), result.stats.get("tree", 0)
    is_small_tree = tree < _SMALLEST_COSTLY_TREE
    if component and (is_small_tree or 2 * _seen_before_the_component(result.trace) < result.seen):
        grown = f"{'giant ' * (component >= _SMALLEST_GIANT)}component of {component:,}"
        members = plural("frozen vertex" if "frozen" in result.stats else member, component)
        plain = f"it lies in a {grown} {members}"
        if component == 1:
            grown, plain = "", "Phase 1 left it open, so all around it had to be worked out too"
    elif tree > 1:
        grown, plain = f"tree of {tree:,}", f"falling ranks led to a tree of {tree:,}"
    else:
        grown, plain = "", ""
    if hub is None:
        return plain
    vertex, name, neighbors = hub
    if vertex == result.trace.query:
        return f"it is a hub with {neighbors}" + f", in a {grown}" * bool(grown)
    return f"its {grown or 'query'} reaches the hub {name}, with {neighbors}"


def _busiest(trace: Trace) -> tuple[int, int]:
    """The vertex with the most neighbors among those that the query probed, and how many."""
    members = {edge.index: edge.probe or () for edge in trace.edges}
    probed = [(vertex.index, vertex.probe) for vertex in trace.vertices if vertex.probe]
    if trace.instance.kind == "graph":
        degrees = {v: len(around) for v, around in probed}
    else:  # counting them for every vertex would take as long as the query did
        likely = nlargest(10, probed, key=lambda own: sum(len(members[e]) for e in own[1]))
        degrees = {v: len({u for e in edges for u in members[e]} - {v}) for v, edges in likely}
    hub = max(degrees, key=lambda v: (degrees[v], v == trace.query), default=trace.query)
    return hub, degrees.get(hub, 0)


def _stands_out(instance: Instance, vertex: int) -> bool:
    """Whether it has more than twice the links or edges that most vertices have."""
    others = islice(spread(range(instance.n)), _SAMPLES)
    return degree_of(instance, vertex) > 2 * median(degree_of(instance, v) for v in others)


def _seen_before_the_component(trace: Trace) -> int:
    kinds = [event.kind.partition(".")[0] for event in trace.events]
    replay = Replay(trace)
    replay.seek(kinds.index("component") if "component" in kinds else len(kinds))
    return len(replay.vertices)
