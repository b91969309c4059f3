"""The maximal independent set in the app: its words, presets and worksheet."""

from functools import partial

from lca_core.problems.independent_set.teaching import GLOSSARY, SetNarrator, taken
from lca_core.problems.luby import teaching as luby
from lca_core.problems.luby.global_run import sweep
from lca_core.problems.luby.narration import STAGES, RoundsTelling
from lca_core.problems.luby.survivor_narration import GOES_ON, SurvivorTelling
from lca_core.problems.luby.survivors import finish_all
from lca_core.problems.luby.teaching import ON_ROUNDS, Wording, exercise
from lca_core.problems.mis.algorithm import start
from lca_core.scenes.components import linked_survivors
from lca_core.scenes.presets import HUGE_GRAPHS, SMALL, THEOREM, TORUS, Family, Preset
from lca_core.scenes.teaching import Teaching


class MisNarrator(SetNarrator):
    invitation = (
        "No two vertices of the set may be neighbors, and every other vertex must have a "
        "neighbor in it.",
        "In each of Luby's rounds, all vertices toss a coin at once. A query replays just the "
        "tosses that matter to one vertex.",
    )
    legend = (
        *SetNarrator.answers,
        "undecided",
        "heads",
        "conflict",
        "survivor",
        "seen",
        "untouched",
    )
    stages, goes_on = STAGES, GOES_ON

    def prepare(self) -> None:
        survivors = SurvivorTelling(self)
        silence = "Its coins there are tails, and so are those of its neighbors."
        self.helpers = [RoundsTelling(survivors, 1, silence), survivors]


_SHEET = Wording(
    question="Is vertex {} in the set?",
    power=1,
    rival="neighbor",
    terms="",
    outcome="A selected vertex is in the set. At the end of the round, the last one included, its "
    "neighbors are deleted: they are out. Both count as decided.",
    finish="take each one unless a neighbor has been taken. Those taken are in the set.",
)


TEACHING = Teaching(
    narrator=MisNarrator,
    races="Luby's rounds",
    presets=(
        Preset(SMALL, "Grid 14×9, 6 rounds", "grid:rows=9,columns=14", 1, {"rounds": 6}),
        Preset(SMALL, "Hexagons, 6 rounds", "hex:rows=6,columns=17", 1, {"rounds": 6}),
        Preset(SMALL, "Geometric, 20 rounds", "geometric:n=70,degree=4,seed=3", 1, {"rounds": 20}),
        Preset(THEOREM, "Grid 14×9, 160 rounds", "grid:rows=9,columns=14"),
        *HUGE_GRAPHS,
    ),
    goals=luby.GOALS,
    questions={**ON_ROUNDS, ("finish.take", "finish.skip"): taken},
    glossary=luby.GLOSSARY | GLOSSARY,
    worksheet=partial(exercise, _SHEET),
    survivors=linked_survivors,
    sweep=sweep(
        start,
        finish_all,
        "lone heads join; their neighbors go",
        "joins the set unless a neighbor has",
    ),
    families={
        "theorem": Family("a torus with 160 rounds", TORUS, 0.001),
        "teaching": Family("a torus with 6 rounds", TORUS, 0.002, {"rounds": 6}),
    },
)
