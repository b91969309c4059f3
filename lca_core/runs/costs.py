"""Whether a query saw far more than it should, and what in the instance made it so."""

import random
from statistics import median

from lca_core.engine.oracle import Oracle, Result
from lca_core.runs.trials import is_stopped
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.replay import Replay
from lca_core.traces.trace import Trace
from lca_core.wording import count

FEWEST_SEEN = 30  # below it, no query is costly beside the others
TIMES_THE_USUAL = 2.5
_SAMPLES, _WORK_A_SAMPLE = 15, 12_000
_SMALLEST_HUB = 10  # neighbors
_SMALLEST_GIANT = 50
_LARGE_SHARE = 0.4  # of all that the query saw


def usual_seen(oracle: Oracle) -> float:
    """The median of a sample. It is infinite if most queries are long."""
    bounded, rng = oracle.bounded(_WORK_A_SAMPLE), random.Random(0)
    draw = oracle.problem.asks.sampler(oracle.instance)
    results = (bounded.ask(draw(rng.randrange)) for _ in range(_SAMPLES))
    return median(float("inf") if is_stopped(result) else result.seen for result in results)


def cause_of_cost(oracle: Oracle, result: Result, member: str) -> str:
    """A clause that names it, or nothing. A `member` is what a surviving component is made of."""
    trace, instance = result.trace, oracle.instance
    assert trace
    hub, degree = _busiest(trace)
    name, neighbors = instance.short_name_of(hub), count(degree, "neighbor")
    is_hub = degree >= _SMALLEST_HUB
    is_large = is_hub and degree >= _LARGE_SHARE * result.seen
    widest = max(trace.edges, key=lambda edge: len(edge.probe or ()), default=None)
    if is_large and widest and 2 * len(widest.probe or ()) > degree:
        edge = f"{VOCABULARIES[instance.kind].edge} {instance.shortened(widest.name or widest.id)}"
        return f"it read {edge}, which alone holds {len(widest.probe or ()):,}"
    if is_large and hub == trace.query:
        return f"{name} itself has {neighbors}"
    if is_large:
        return f"it ran into the hub {name}, with {neighbors}"
    through = f", through the hub {name} with {neighbors}" * (is_hub and 8 * degree > result.seen)
    size = result.stats.get("component")
    if size and 2 * _seen_before_the_component(trace) < result.seen:
        giant = "giant " * (size >= _SMALLEST_GIANT)
        members = count(size, "frozen vertex" if "frozen" in result.stats else member)
        return f"it lies in a {giant}component of {members}{through}"
    if (size := result.stats.get("tree", 0)) > 1:
        return f"falling ranks led to a tree of {size:,}{through}"
    return f"it read the hub {name}, with {neighbors}" if is_hub else ""


def _busiest(trace: Trace) -> tuple[int, int]:
    """Of the vertices that the query looked around, the one with the most neighbors, and those."""
    probed = {v.index: v.probe for v in trace.vertices if v.probe}
    if not probed:
        return trace.query, 0
    if trace.instance.kind == "graph":
        degrees = {v: len(around) for v, around in probed.items()}
    else:
        members = {edge.index: edge.probe or () for edge in trace.edges}
        # Counting them for every vertex would take as long as the query did.
        likely = sorted(probed, key=lambda v: -sum(len(members[e]) for e in probed[v]))[:10]
        degrees = {v: len({u for e in probed[v] for u in members[e]} - {v}) for v in likely}
    hub = max(degrees, key=lambda v: (degrees[v], v == trace.query))
    return hub, degrees[hub]


def _seen_before_the_component(trace: Trace) -> int:
    kinds = [event.kind.partition(".")[0] for event in trace.events]
    replay = Replay(trace)
    replay.seek(kinds.index("component") if "component" in kinds else len(kinds))
    return len(replay.vertices)
