"""k-SAT in the app: its words and its presets."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from lca_core.instances.base import Instance
from lca_core.instances.formulas import Formula
from lca_core.problems.ksat import algorithm
from lca_core.problems.three_phase.narration import EDGE_LEGEND, ThreePhaseNarrator
from lca_core.problems.three_phase.teaching import SMALL_LEFTOVERS, three_phase_teaching
from lca_core.scenes.drawing import literal_key
from lca_core.scenes.narration.narrator import Beat
from lca_core.scenes.presets import ANY_SIZE, SMALL, THEOREM, Family, Preset, ring, torus
from lca_core.traces.events import Event, State
from lca_core.wording import count


class KsatNarrator(ThreePhaseNarrator):
    rules = algorithm.RULES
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

    @classmethod
    def answer_styles(cls, instance: Instance, answers: Mapping[int, State]) -> dict[str, str]:
        assert isinstance(instance, Formula)
        return super().answer_styles(instance, answers) | {
            literal_key(edge, v): "literal true"
            for edge in {edge for v in answers for edge in instance.edges_of(v)}
            for v, sign in zip(instance.vertices_of(edge), instance.signs_of(edge), strict=True)
            if answers.get(v) is sign
        }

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

    def lack(self, vertex: int) -> str:
        return self.rules.settled

    def violation(self, edge: int) -> str:
        return "false, with no variable left to set"


_FEW_SET = SMALL_LEFTOVERS | {"k1": 2, "k2": 1}
_PRESETS = (
    Preset(SMALL, "Grid 5×3, k = 6", "grid:rows=3,columns=5,k=6,signs=0", 1, _FEW_SET),
    Preset(SMALL, "Ring of 12, k = 5", "ring:edges=12,k=5,signs=0", 1, _FEW_SET),
    Preset(THEOREM, "Ring, k = 16, d = 2", "ring:edges=8,k=16,signs=0"),
    Preset(ANY_SIZE, "Huge grid, k = 6", "grid:rows=500000,columns=500000,k=6,signs=0"),
    Preset(ANY_SIZE, "Huge ring, k = 16", "ring:edges=66666666667,k=16,signs=0"),
)
TEACHING = replace(
    three_phase_teaching(KsatNarrator, *_PRESETS),
    families={
        "theorem": Family("a ring with k = 16", partial(ring, 16, ",signs=0"), 0.005),
        "teaching": Family("a torus with k = 6", partial(torus, 4, ",k=6,signs=0"), 0.006),
    },
)
