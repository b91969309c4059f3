"""The words of hypergraph coloring."""

from lca_core.problems.coloring import algorithm
from lca_core.problems.three_phase.narration import ThreePhaseNarrator


class ColoringNarrator(ThreePhaseNarrator):
    rules = algorithm.RULES
    invitation = (
        "Each vertex must be red or blue, and each edge must get both colors.",
        "A local computation algorithm finds the color of one vertex by looking only near it.",
        "It remembers nothing but a short seed, yet all its answers fit one valid coloring.",
    )
