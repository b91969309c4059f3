"""Ghaffari's independent set in the app."""

from lca_core.engine.oracle import Result
from lca_core.problems.ghaffari_mis.desires import in_words
from lca_core.problems.ghaffari_mis.global_run import SWEEP
from lca_core.problems.ghaffari_mis.narration import GhaffariNarrator
from lca_core.problems.ghaffari_mis.worksheet import exercise
from lca_core.problems.independent_set.teaching import GLOSSARY, taken
from lca_core.problems.luby import teaching as luby
from lca_core.scenes.components import linked_survivors
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.goals import Goal
from lca_core.scenes.narration.narrator import vertex_of
from lca_core.scenes.narration.questions import ask
from lca_core.scenes.presets import CYCLE, HUGE_GRAPHS, REAL_GRAPHS, SMALL, TORUS, Family, Preset
from lca_core.scenes.teaching import Teaching
from lca_core.scenes.types import Question
from lca_core.traces.events import Event


def _marked(narrator: GhaffariNarrator, event: Event) -> Question:
    vertex, round = vertex_of(event), event.facts["round"]
    lead = f"Is {narrator.name(vertex)} marked in round {round:,}?"
    number, desire = narrator.number(vertex, round), in_words(event.facts["desire"])
    text, subject = f"Its number is {number}, and its desire is {desire}.", vertex_subject(vertex)
    asked = ask(lead, text, ("Marked", "Not marked"), vertex not in event.facts["marked"], subject)
    return asked | {"changes": {subject: "undecided"}}


def _desired(narrator: GhaffariNarrator, event: Event) -> Question:
    vertex, new = vertex_of(event), event.facts["desire"]
    old, terms = narrator.desire(vertex, event.facts["round"]), narrator.desires_around(vertex)
    lead = f"What becomes of the desire of {narrator.name(vertex)}?"
    around = f"those of its undecided neighbors are {terms}"
    text = f"It is {in_words(old)}, and {around if terms else 'no neighbor is undecided'}."
    answer, focus = 0 if new < old else 1 if new == old else 2, narrator.undecided_around(vertex)
    return ask(lead, text, ("Halves", "Stays", "Doubles"), answer, vertex_subject(vertex), *focus)


def _halvings(result: Result) -> int:
    return result.stats.get("halvings", 0)


TEACHING = Teaching(
    narrator=GhaffariNarrator,
    races="Ghaffari's rounds",
    presets=(
        Preset(SMALL, "Grid 9×6, 4 rounds", "grid:rows=6,columns=9", 1, {"rounds": 4}),
        Preset(SMALL, "Geometric, 5 rounds", "geometric:n=36,degree=7,seed=2", 1, {"rounds": 5}),
        *REAL_GRAPHS,
        *HUGE_GRAPHS,
    ),
    goals=(
        Goal(
            "A vertex whose desire halves",
            lambda result: result.failure is None and _halvings(result) > 0,
            lambda result: 8 * min(_halvings(result), 2) - 9 * result.phase - result.probes / 3,
            "That takes four undecided neighbors or more.",
        ),
        *luby.GOALS,
    ),
    questions={
        ("ghaffari.look",): _marked,
        ("ghaffari.stay",): _desired,
        ("finish.take", "finish.skip"): taken,
    },
    glossary={
        "desire": (
            "A vertex's chance of being marked in a round. It halves if its undecided neighbors' "
            "desires sum to 2 or more, and otherwise doubles, up to 1/2."
        ),
        **GLOSSARY,
    },
    worksheet=exercise,
    survivors=linked_survivors,
    sweep=SWEEP,
    families={
        "theorem": Family("a torus with 24 rounds", TORUS, 0.02),
        "teaching": Family("a cycle with 3 rounds", CYCLE, 0.002, {"rounds": 3}),
    },
)
