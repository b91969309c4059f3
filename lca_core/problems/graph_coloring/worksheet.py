"""Graph coloring, for a student with a pencil."""

from collections.abc import Sequence
from functools import partial

from lca_core.problems.graph_coloring.algorithm import RIVALS
from lca_core.randomness.tape import Tape
from lca_core.scenes.exercise import (
    DRAW_TREE,
    NEIGHBOR,
    RANKS,
    TREE,
    Columns,
    Exercise,
    Task,
    ranks,
)
from lca_core.traces.trace import Trace

_RIVALS = (
    "Start the tree at {x}. For each vertex v in the tree, look at each neighbor u that is not in "
    "the tree: if u has a lower rank than v and the same offer, keep u under v, and otherwise "
    "prune it. A vertex joins once, but one that was pruned can still join under another."
)


def exercise(trace: Trace, x: str) -> Exercise:
    has_rivals = trace.parameters.get("strategy") == RIVALS
    said = {
        "Terms": "Neighbors must get different colors, which are numbered from 1. "
        f"{RANKS.format('vertex')} Every vertex is also offered a color.",
        "Query tree": (_RIVALS if has_rivals else TREE).format("vertex", x=x, near=NEIGHBOR),
        "Phase 1": "Treat the tree from the lowest rank up. A vertex takes its offer, unless a "
        "neighbor already holds that color: then it is frozen, and holds none. If "
        f"{x} takes its offer, that is the answer.",
        "Surviving component": f"If {x} is frozen, start from it. For each vertex reached, run "
        "Phase 1 for all its untreated neighbors, each with a tree of its own that leaves out "
        "treated ones. You reach every neighbor that is frozen.",
        "Phase 2": f"Go through the vertices reached in the order of the table, as far as {x}. "
        "Give each the least color that none of its neighbors holds, from either phase. It need "
        "not be one that was offered.",
    }
    return exercise_of(trace, x, said, "a neighbor that holds it?")


def exercise_of(trace: Trace, x: str, said: dict[str, str], obstacle: str) -> Exercise:
    """`obstacle` heads the column in which a student notes what freezes a vertex."""
    columns = ("vertex", "rank", "offer", obstacle, "color, or frozen")
    tasks = (
        DRAW_TREE,
        Task("Run Phase 1 on the tree.", columns, 16),
        Task(f"If {x} is frozen: find the surviving component, and color it.", (), 13),
    )
    given = partial(_ranks_and_offers, int(trace.parameters["colors"]))
    return Exercise(f"Which color does vertex {x} get?", said, tasks, given)


def _ranks_and_offers(colors: int, tape: Tape, vertices: Sequence[int]) -> Columns:
    return ranks(tape, vertices) | {"offer": [str(tape.offer(v, colors)) for v in vertices]}
