"""Graph coloring over all of a graph, from the same parts as a query."""

from collections.abc import Collection
from functools import partial

from lca_core.problems.graph_coloring.algorithm import Held, frozen_component, least_free, phase1
from lca_core.progress import checking_in
from lca_core.scenes.global_run import GlobalRun, Runner, Sweep, Turn, finished_by_index
from lca_core.traces.events import State


def _run(runner: Runner, vertices: Collection[int]) -> GlobalRun:
    query, held = runner.query, Held()
    for v in sorted(checking_in(vertices), key=query.tape.order):
        if v not in held:
            runner.attempt(phase1, query, held, v)
    turns = [_turn(v, query.tape.rank(v), held[v]) for v in sorted(held, key=query.tape.order)]

    def finish(order: list[int]) -> dict[int, State]:
        colors = {u: held[u] for v in order for u in query.probes.neighbors(v)}
        states: dict[int, State] = {}
        for v in order:
            states[v] = colors[v] = least_free(query, colors, v)
        return states

    survivors = finished_by_index(
        runner,
        (v for v in vertices if v in held and held[v] is None),
        query.probes.neighbors,
        partial(frozen_component, query, held),
        finish,
        "By index, each vertex takes the least color that no neighbor holds.",
    )
    return GlobalRun(turns, list(survivors))


def _turn(vertex: int, rank: int, color: int | None) -> Turn:
    if color is None:
        reason = "A neighbor already holds the color that it is offered, so it waits for Phase 2."
        return Turn(vertex, rank, "frozen", "frozen", "freezes", reason)
    reason = "That is its offer, and no neighbor holds it."
    return Turn(vertex, rank, color, "colored", f"takes color {color:,}", reason)


SWEEP = Sweep(
    _run,
    {
        "Phase 1": "lowest rank first, each takes its offer or freezes",
        "Surviving components": "the frozen ones form components",
        "Phase 2": "each is colored greedily, by index",
    },
)
