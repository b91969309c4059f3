"""What a query reads, in a small torus and in a larger one."""

from lca_core.engine.oracle import Oracle
from lca_core.instances.base import Graph
from lca_core.instances.generators import generate
from lca_core.labs.sketch import Look, Sketch

SENTENCE = (
    "A query reads only a patch around its vertex, so on average it costs no more in a huge graph "
    "than in a small one."
)
_SIDES, _CELL, _SEED = (10, 20), 5.4, 0


def picture() -> str:
    sketch, read = Sketch(), []
    for x, side in zip((72, 222), _SIDES, strict=True):
        middle = side // 2 * (side + 1)
        torus = generate(f"torus:side={side}")
        trace = Oracle("greedy-mis", torus, _SEED).ask(middle, record=True).trace
        assert trace and isinstance(torus, Graph)
        probed = (v for event in trace.events for v in event.probed_vertices)
        looks: dict[int, Look] = {u: "strong" for v in probed for u in torus.neighbors(v)}
        looks[middle] = "warm"
        sketch.words((x, 9), f"{side**2} vertices")
        sketch.cells((x - side * _CELL / 2, 73 - side * _CELL / 2), side, _CELL, looks)
        read.append(len(looks))
    return sketch.svg(f"Two real queries: they see {read[0]} and {read[1]} vertices.")
