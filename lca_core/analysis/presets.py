"""Ready-made set-ups. The first of each problem is what the app opens on."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from lca_core.algorithms.problem import Problem

TEACHING = "Teaching size"
ANY_SIZE = "A trillion vertices"
REAL = "Real graphs"
THEOREM = "Inside the theorem"


@dataclass(frozen=True)
class Preset:
    group: str
    title: str
    source: str
    seed: int = 1
    parameters: Mapping[str, object] = field(default_factory=dict)


# With at most 2 edges left over, about one seed in ten drops a Phase 2 attempt for a class to see.
_SMALL_LEFTOVERS = {"max_residual": 2}
_FEW_SET = _SMALL_LEFTOVERS | {"k1": 2, "k2": 1}
_WHOLE_TREE = {"strategy": "whole-tree"}
_HUGE_GRAPHS = (
    Preset(ANY_SIZE, "Huge torus", "torus:side=1000000"),
    Preset(ANY_SIZE, "Huge cycle", "cycle:n=1000000000000"),
    Preset(ANY_SIZE, "Huge random cubic", "shuffled:n=1000000000000,d=3"),
)

REAL_GRAPHS = (
    Preset(REAL, "Florentine families", "named:name=florentine"),
    Preset(REAL, "Karate club", "named:name=karate"),
    Preset(REAL, "Les Misérables", "named:name=lesmis"),
)
_SPARSE_GRAPHS = (
    Preset(TEACHING, "Grid 11×7", "grid:rows=7,columns=11"),
    Preset(TEACHING, "Geometric", "geometric:n=70,degree=4,seed=3"),
)

PRESETS = {
    "coloring": (
        Preset(TEACHING, "Grid 6×4, k = 6", "grid:rows=4,columns=6,k=6", 1, _SMALL_LEFTOVERS),
        Preset(TEACHING, "Ring of 14, k = 6", "ring:edges=14,k=6", 1, _SMALL_LEFTOVERS),
        Preset(TEACHING, "Hexagons, k = 6", "hex:rows=3,columns=8,k=6", 1, _SMALL_LEFTOVERS),
        Preset(TEACHING, "Random, k = 6, d = 3", "random:edges=20,d=3,k=6", 1, _SMALL_LEFTOVERS),
        Preset(THEOREM, "Ring, k = 19, d = 2", "ring:edges=10,k=19"),
        Preset(THEOREM, "Hexagons, k = 27, d = 3", "hex:rows=2,columns=5,k=27"),
        Preset(ANY_SIZE, "Huge grid, k = 6", "grid:rows=500000,columns=500000,k=6"),
        Preset(ANY_SIZE, "Huge ring, k = 19", "ring:edges=55555555556,k=19"),
    ),
    "weak-coloring": (*REAL_GRAPHS, *_SPARSE_GRAPHS),  # on a huge lattice it is not local
    "graph-coloring": (*REAL_GRAPHS, *_SPARSE_GRAPHS, *_HUGE_GRAPHS),
    "mis": (
        Preset(TEACHING, "Grid 14×9, 6 rounds", "grid:rows=9,columns=14", 1, {"rounds": 6}),
        Preset(TEACHING, "Hexagons, 6 rounds", "hex:rows=6,columns=17", 1, {"rounds": 6}),
        Preset(
            TEACHING, "Geometric, 20 rounds", "geometric:n=70,degree=4,seed=3", 1, {"rounds": 20}
        ),
        Preset(THEOREM, "Grid 14×9, 160 rounds", "grid:rows=9,columns=14"),
        *_HUGE_GRAPHS,
    ),
    "greedy-mis": (
        Preset(TEACHING, "Grid 14×9", "grid:rows=9,columns=14", 1, _WHOLE_TREE),
        Preset(TEACHING, "Cycle of 36", "cycle:n=36", 1, _WHOLE_TREE),
        Preset(TEACHING, "Random cubic", "regular:n=50,d=3", 1, _WHOLE_TREE),
        *_HUGE_GRAPHS,
    ),
    "ksat": (
        Preset(TEACHING, "Grid 5×3, k = 6", "grid:rows=3,columns=5,k=6,signs=0", 1, _FEW_SET),
        Preset(TEACHING, "Ring of 12, k = 5", "ring:edges=12,k=5,signs=0", 1, _FEW_SET),
        Preset(THEOREM, "Ring, k = 16, d = 2", "ring:edges=8,k=16,signs=0"),
        Preset(ANY_SIZE, "Huge grid, k = 6", "grid:rows=500000,columns=500000,k=6,signs=0"),
        Preset(ANY_SIZE, "Huge ring, k = 16", "ring:edges=66666666667,k=16,signs=0"),
    ),
    "broadcast": (
        Preset(TEACHING, "Grid 11×7, 70 rounds", "grid:rows=7,columns=11", 1, {"rounds": 70}),
        Preset(TEACHING, "Cycle of 30, 14 rounds", "cycle:n=30", 1, {"rounds": 14}),
        Preset(THEOREM, "Grid 11×7, 1,280 rounds", "grid:rows=7,columns=11"),
        *_HUGE_GRAPHS,
    ),
}
# Under these seeds, the whole picture shows a violation.
_FAULTY = {
    "bug-1": (
        Preset(TEACHING, "Grid 9×6, 4 rounds", "grid:rows=6,columns=9", 11, {"rounds": 4}),
        Preset(TEACHING, "Cycle of 16, 2 rounds", "cycle:n=16", 2, {"rounds": 2}),
    ),
    "bug-2": (
        Preset(TEACHING, "Grid 4×3, k = 6", "grid:rows=3,columns=4,k=6", 5),
        Preset(TEACHING, "Ring of 8, k = 4", "ring:edges=8,k=4", 3),
    ),
    "bug-3": (
        Preset(TEACHING, "Grid 9×6, 8 rounds", "grid:rows=6,columns=9", 2, {"rounds": 8}),
        Preset(TEACHING, "Cycle of 16, 2 rounds", "cycle:n=16", 3, {"rounds": 2}),
    ),
}
_ALIKE = {"graph": "greedy-mis", "hypergraph": "coloring", "cnf": "ksat"}


def presets_for(problem: Problem) -> tuple[Preset, ...]:
    """A plug-in gets the instances of a real problem of its kind, with its own defaults."""
    if problem.family and (own := (PRESETS | _FAULTY).get(problem.name)):
        return own
    return tuple(
        replace(preset, parameters={})
        for preset in PRESETS[_ALIKE[problem.kind]]
        if preset.group != THEOREM
    )
