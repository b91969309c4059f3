"""Coloring by offers over all of an instance, from the same parts as a query."""

from collections.abc import Collection
from functools import partial

from lca_core.engine.query import Query
from lca_core.problems.graph_coloring.algorithm import frozen_component, least_free, phase1
from lca_core.problems.graph_coloring.edges import Held, colors_among, edges_around, near
from lca_core.progress import checking_in
from lca_core.scenes.global_run import GlobalRun, Runner, Survivor, Sweep, Turn, finished_by_index
from lca_core.traces.events import State

CHAPTERS = {
    "Phase 1": "lowest rank first, each takes its offer or freezes",
    "Surviving components": "the frozen ones form components",
    "Phase 2": "each is colored greedily, by index",
}


def after_phase1(runner: Runner, vertices: Collection[int]) -> Held:
    """Run Phase 1 for these vertices and all that they depend on, lowest rank first."""
    query, held = runner.query, Held()
    for v in sorted(checking_in(vertices), key=query.tape.order):
        if v not in held:
            runner.attempt(phase1, query, held, v)
    return {v: held[v] for v in sorted(held, key=query.tape.order)}


def finished(runner: Runner, held: Held, vertices: Collection[int], text: str) -> list[Survivor]:
    """Color the components of the frozen ones among `vertices`. `held` keeps them frozen."""
    query = runner.query

    def finish(order: list[int]) -> dict[int, State]:
        colors = {u: held.get(u) for v in order for u in near(query, v)}
        states: dict[int, State] = {}
        for v in order:
            states[v] = colors[v] = least_free(query, colors, v)
        return states

    frozen = (v for v in vertices if v in held and held[v] is None)
    component_of = partial(frozen_component, query, held)
    tied = partial(_tied_to, query, held)
    return list(finished_by_index(runner, frozen, tied, component_of, finish, text))


def _tied_to(query: Query, held: Held, v: int) -> list[int]:
    edges = (others for _, others in edges_around(query, v))
    return [u for others in edges if len(colors_among(held, others)) < 2 for u in others]


def _run(runner: Runner, vertices: Collection[int]) -> GlobalRun:
    held = after_phase1(runner, vertices)
    turns = [_turn(v, runner.query.tape.rank(v), color) for v, color in held.items()]
    text = "By index, each vertex takes the least color that no neighbor holds."
    return GlobalRun(turns, finished(runner, held, vertices, text))


def _turn(vertex: int, rank: int, color: int | None) -> Turn:
    if color is None:
        reason = "A neighbor already holds the color that it is offered, so it waits for Phase 2."
        return Turn(vertex, rank, "frozen", "frozen", "freezes", reason)
    reason = "That is its offer, and no neighbor holds it."
    return Turn(vertex, rank, color, "colored", f"takes color {color:,}", reason)


SWEEP = Sweep(_run, CHAPTERS)
