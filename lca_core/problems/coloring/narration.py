"""The words of hypergraph coloring."""

from collections import Counter
from typing import ClassVar

from lca_core.problems.coloring import algorithm
from lca_core.problems.three_phase.narration import EDGE_LEGEND, ThreePhaseNarrator
from lca_core.wording import count


class ColoringNarrator(ThreePhaseNarrator):
    rules = algorithm.RULES
    treated = "colored"
    asks = "for its color"
    question = "What color is vertex {}?"
    invitation: ClassVar[tuple[str, ...]] = (
        "Each vertex must be red or blue, and each edge must get both colors.",
        "A local computation algorithm finds the color of one vertex by looking only near it.",
        "It remembers nothing but a short seed, yet all its answers fit one valid coloring.",
    )
    valid = "every edge has both colors"
    answers = ("red", "blue")
    legend = (*answers, "frozen", "frozen again", "in tree", "seen", "untouched", *EDGE_LEGEND)

    def tally(self, edge: int) -> str:
        colors = Counter(self.replay.vertices[vertex] for vertex in self.valued(edge))
        return ", ".join(f"{colors[color]} {color}" for color in self.rules.values if colors[color])

    def plight(self, edge: int) -> str:
        colored = self.valued(edge)
        color = self.replay.vertices[colored[0]]
        missing = "blue" if color == "red" else "red"
        names = self.some(colored, self.name)
        return f"{count(len(colored), f'{color} vertex')} ({names}) and no {missing} one"

    def lack(self, vertex: int) -> str:
        return f"a {self.replay.vertices[vertex]} one"

    def violation(self, edge: int) -> str:
        return f"all {self.replay.vertices[self.members(edge)[0]]}"
