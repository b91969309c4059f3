"""Spare coloring in the app: what graph coloring has, told of edges."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from lca_core.engine.oracle import Oracle
from lca_core.engine.query import Query
from lca_core.problems.graph_coloring import teaching as graph_coloring
from lca_core.problems.graph_coloring.algorithm import RIVALS
from lca_core.problems.graph_coloring.edges import (
    Held,
    colors_among,
    edges_around,
    near,
    settled_by,
)
from lca_core.problems.graph_coloring.global_run import CHAPTERS, after_phase1, finished
from lca_core.problems.graph_coloring.teaching import exercise_of
from lca_core.problems.spare_coloring.narration import SpareColoringNarrator
from lca_core.progress import checking_in
from lca_core.scenes.components import Component, Results, components, edges_among
from lca_core.scenes.exercise import RANKS, TREE, Exercise
from lca_core.scenes.global_run import GlobalRun, Runner, Survivor, Sweep, Turn
from lca_core.scenes.narration.questions import ON_SURVIVORS
from lca_core.scenes.presets import ANY_SIZE, SMALL, Preset
from lca_core.traces.events import State
from lca_core.traces.trace import Trace

_TREE_OF_RIVALS = (
    "Start the tree at {x}. For each vertex v in the tree, look at each of its edges. If all the "
    "other vertices of the edge have a lower rank than v and the same offer, keep them under v. "
    "Otherwise prune the edge. A vertex joins once."
)


def _exercise(trace: Trace, x: str) -> Exercise:
    tree = _TREE_OF_RIVALS if trace.parameters["strategy"] == RIVALS else TREE
    said = {
        "Terms": "No edge may be all one color; ignore an edge of one vertex. Colors are numbered "
        f"from 1: red is 1 and blue is 2. {RANKS.format('vertex')} Every vertex is also offered a "
        "color.",
        "Query tree": tree.format("vertex", x=x, near="other vertex u of its edges"),
        "Phase 1": "Treat the tree from the lowest rank up. A vertex takes its offer, unless all "
        "other vertices of one of its edges already hold that color: then it is frozen, and holds "
        f"none. If {x} takes its offer, that is the answer.",
        "Surviving component": f"If {x} is frozen, start from it. For each edge of a vertex "
        "reached, run Phase 1 for its untreated vertices, lowest rank first, each with a tree of "
        "its own that leaves out treated ones. Stop once the edge has two colors. If it ends with "
        "fewer, it survives, and you reach its frozen vertices.",
        "Phase 2": f"Go through the vertices reached in the order of the table, as far as {x}. "
        "Give each the least color with which none of its edges is all one color. An edge with a "
        "vertex that has no color yet rules out nothing.",
    }
    return exercise_of(trace, x, said, "an edge that it would fill?")


def _run(runner: Runner, vertices: Collection[int]) -> GlobalRun:
    query = runner.query
    held = after_phase1(runner, {u for v in checking_in(vertices) for u in (v, *near(query, v))})
    turns = list(_turns(query, held))
    text = "By index, each frozen vertex takes the least color that fills none of its edges."
    survivors = finished(runner, held, vertices, text)
    return GlobalRun(turns, [_of_edges(query, held, survivor) for survivor in survivors])


def _turns(query: Query, held: Held) -> Iterator[Turn]:
    so_far = Held()
    for v, color in checking_in(held.items()):
        if color is None:
            reason = "The rest of one of its edges holds its offer, so it waits for Phase 2."
            yield Turn(v, query.tape.rank(v), "frozen", "frozen", "freezes", reason)
            continue
        so_far[v] = color
        settled: dict[int, State] = dict.fromkeys(settled_by(query, so_far, v), "settled")
        verb = f"takes {SpareColoringNarrator.color_name(color)}"
        reason = "That is its offer, and it leaves no edge all one color."
        yield Turn(v, query.tape.rank(v), color, "colored", verb, reason, settled)


def _of_edges(query: Query, held: Held, survivor: Survivor) -> Survivor:
    """The whole picture outlines a hypergraph's components by their edges."""
    edges = {
        edge
        for v in survivor.component.members
        for edge, others in edges_around(query, v)
        if edge is not None and len(colors_among(held, others)) < 2
    }
    settled: dict[int, State] = dict.fromkeys(sorted(edges), "settled")
    outcomes = [replace(outcome, edges=settled) for outcome in survivor.outcomes]
    return Survivor(Component(tuple(settled), ()), outcomes)


def _surviving_edges(oracle: Oracle, results: Results) -> list[Component]:
    """Find the components. A vertex whose query ran out of budget in Phase 1 is left out."""
    known = {v: result for v, result in results.items() if result.phase > 1 or not result.failure}
    alive = {
        edge
        for edge, members in edges_among(oracle, known).items()
        if len({known[v].answer for v in members if known[v].phase == 1}) < 2 <= len(members)
    }
    probes = oracle.problem.probes(oracle.instance, 0)
    frozen = (v for v, result in known.items() if result.phase > 1)
    return components(alive, ([e for e in probes.edges_of(v) if e in alive] for v in frozen))


_SHARED = graph_coloring.TEACHING
TEACHING = replace(
    _SHARED,
    narrator=SpareColoringNarrator,
    presets=(
        Preset(SMALL, "Triangles, k = 3", "hex:rows=6,columns=12,k=3"),
        Preset(SMALL, "Grid 6×4, k = 4", "grid:rows=4,columns=6,k=4"),
        Preset(SMALL, "Random, k = 3, d = 3", "random:edges=30,d=3,k=3"),
        Preset(ANY_SIZE, "Huge grid, k = 4", "grid:rows=700000,columns=700000,k=4"),
    ),
    questions={**_SHARED.questions, **ON_SURVIVORS},
    glossary={
        **_SHARED.glossary,
        "offer": (
            "A random color of one vertex, computed from the seed. It takes it unless that would "
            "make an edge all one color."
        ),
        "rival": (
            "The other vertices of an edge are a vertex's rivals if they all have a lower rank "
            "and its offer. Nothing else can freeze it."
        ),
        "spare color": "A third or later color, for a vertex that can be neither red nor blue.",
        "settled": "An edge that has two colors. Nothing can spoil it any more.",
    },
    worksheet=_exercise,
    survivors=_surviving_edges,
    sweep=Sweep(
        _run, CHAPTERS | {"Surviving components": "edges short of two colors form components"}
    ),
    has_coins_alone=True,
)
