"""Hypergraph coloring in the app: its narrator and its presets."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from lca_core.engine.oracle import Oracle
from lca_core.instances.conversions import TEACHING_K, NamedNodeEdges
from lca_core.options import Settings
from lca_core.problems.coloring.algorithm import RULES
from lca_core.problems.three_phase.narration import ThreePhaseNarrator
from lca_core.problems.three_phase.parameters import SHARES, default_shares
from lca_core.problems.three_phase.teaching import SMALL_LEFTOVERS, three_phase_teaching
from lca_core.scenes.presets import ANY_SIZE, SMALL, THEOREM, Family, Preset, Welcome, ring, torus


class ColoringNarrator(ThreePhaseNarrator):
    rules = RULES
    invitation = (
        "Each vertex must be red or blue, and each edge must get both colors.",
        "A local computation algorithm finds the color of one vertex by looking only near it.",
        "It remembers nothing but a short seed, yet all its answers fit one valid coloring.",
    )


_WELCOME = Welcome(
    "One answer, without solving it all",
    (
        "Each dot is a vertex, each outlined group of six is an edge, and the task is to color "
        "the dots red and blue so that no edge is all one color.",
        "A local computation algorithm finds the color of one dot from a look around it, so it "
        "works even on an input that is too large to read.",
    ),
    "After Alon, Rubinfeld, Vardi and Xie, “Space-efficient Local Computation Algorithms”, "
    "SODA 2012.",
    vertex=83,  # away from the border, and frozen in Phase 1
)
_PRESETS = (
    Preset(SMALL, "Grid 6×4, k = 6", "grid:rows=4,columns=6,k=6", 1, SMALL_LEFTOVERS),
    Preset(SMALL, "Ring of 14, k = 6", "ring:edges=14,k=6", 1, SMALL_LEFTOVERS),
    Preset(
        SMALL, "Honeycomb of 72, k = 6", "hex:rows=6,columns=12,k=6", 1, SMALL_LEFTOVERS, _WELCOME
    ),
    Preset(SMALL, "Hexagons, k = 6", "hex:rows=3,columns=8,k=6", 1, SMALL_LEFTOVERS),
    Preset(SMALL, "Random, k = 6, d = 3", "random:edges=20,d=3,k=6", 1, SMALL_LEFTOVERS),
    Preset(THEOREM, "Ring, k = 19, d = 2", "ring:edges=10,k=19"),
    Preset(THEOREM, "Hexagons, k = 27, d = 3", "hex:rows=2,columns=5,k=27"),
    Preset(ANY_SIZE, "Huge grid, k = 6", "grid:rows=500000,columns=500000,k=6"),
    Preset(ANY_SIZE, "Huge ring, k = 19", "ring:edges=55555555556,k=19"),
)


def _shares_of_requested_k(oracle: Oracle, conversion: Mapping[str, object]) -> Settings:
    """Where a graph's nodes became edges, the defaults would follow the edge of its largest hub."""
    instance = oracle.instance
    if not isinstance(instance, NamedNodeEdges):
        return {}
    k = max(3, int(str(conversion.get("k", TEACHING_K))), instance.smallest_edge)
    return dict(zip(SHARES, default_shares(RULES, k, instance.d), strict=True))


TEACHING = replace(
    three_phase_teaching(ColoringNarrator, *_PRESETS),
    first_parameters=_shares_of_requested_k,
    families={
        "theorem": Family("a ring with k = 19", partial(ring, 19, ""), 0.005),
        "teaching": Family("a torus with k = 6", partial(torus, 4, ",k=6"), 0.007),
    },
)
