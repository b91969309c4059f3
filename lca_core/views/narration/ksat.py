"""The words of k-SAT."""

from lca_core.algorithms import ksat
from lca_core.traces.events import Event
from lca_core.views.drawing import literal_key
from lca_core.views.narration.narrator import Beat
from lca_core.views.narration.three_phase import EDGE_LEGEND, ThreePhaseNarrator
from lca_core.wording import count


class KsatNarrator(ThreePhaseNarrator):
    rules = ksat.RULES
    treated = "set"
    asks = "for its value"
    question = "What is the value of variable {}?"
    invitation = (
        "Each variable must be true or false, and each clause needs one true literal. "
        "The sign ¬ marks a negated literal.",
        "The three phases of hypergraph coloring find the value of one variable by looking only "
        "near it, and all their answers satisfy the formula together.",
    )
    valid = "every clause has a true literal"
    answers = ("true", "false")
    legend = (*answers, "frozen", "frozen again", "in tree", "seen", "literal true", *EDGE_LEGEND)

    def _signs(self, edge: int) -> dict[int, bool]:
        return dict(zip(self.members(edge), self.signs(edge), strict=True))

    def _true_literals(self, edge: int) -> list[int]:
        return [v for v, sign in self._signs(edge).items() if self.replay.vertices[v] is sign]

    def tell(self, event: Event) -> Beat:
        beat = super().tell(event)
        for vertex, state in () if event.kind.startswith("tree") else event.vertex_states:
            for edge in self.around(vertex):
                is_true = state is self.signs(edge)[self.members(edge).index(vertex)]
                beat.changes[literal_key(edge, vertex)] = "literal true" if is_true else ""
        return beat

    def tally(self, edge: int) -> str:
        true = len(self._true_literals(edge))
        shares = ((true, "true"), (len(self.valued(edge)) - true, "false"))
        return ", ".join(f"{number} {truth}" for number, truth in shares if number)

    def plight(self, edge: int) -> str:
        signs, valued = self._signs(edge), self.valued(edge)
        names = self.some(valued, lambda v: ("" if signs[v] else "¬") + self.name(v))
        return f"{count(len(valued), 'false literal')} ({names}) and no true one"

    def violation(self, edge: int) -> str:
        return "false, with no variable left to set"
