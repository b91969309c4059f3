"""The greedy set, for a student with a pencil."""

from lca_core.scenes.exercise import DRAW_TREE, NEIGHBOR, RANKS, TREE, Exercise, Task
from lca_core.traces.trace import Trace


def exercise(trace: Trace, x: str) -> Exercise:
    said = {
        "The set": f"{RANKS.format('vertex')} A vertex is in the set exactly if none of its "
        "neighbors of lower rank is."
    }
    if trace.parameters["strategy"] == "whole-tree":
        said["Query tree"] = TREE.format("vertex", x=x, near=NEIGHBOR)
        said["Greedy pass"] = (
            "Go through the tree from the lowest rank up. A vertex is out if a neighbor is "
            "already in the set, and otherwise it is in."
        )
        first = DRAW_TREE
    else:
        said["Lowest first"] = (
            f"To decide a vertex, beginning with {x}, list its neighbors of lower rank and decide "
            "them in the same way, lowest first. Stop at the first that is in the set: the vertex "
            "is out. If none is, the vertex is in. Decide no vertex twice."
        )
        first = Task("Draw which vertex asks about which.", (), 10)
    columns = ("vertex", "rank", "lower neighbors", "in or out", "because of")
    return Exercise(f"Is vertex {x} in the set?", said, (first, Task("Decide them.", columns, 16)))
