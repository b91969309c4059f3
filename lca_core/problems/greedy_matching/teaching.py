"""The random greedy matching in the app."""

import math
from functools import partial

from lca_core.problems.greedy_matching.global_run import SWEEP
from lca_core.problems.greedy_matching.narration import MatchingNarrator, ends_of
from lca_core.problems.greedy_matching.worksheet import exercise
from lca_core.scenes.goals import LARGEST_TREE, Goal, watchable
from lca_core.scenes.known_shares import in_random_order
from lca_core.scenes.narration.questions import ask
from lca_core.scenes.presets import CYCLE, HUGE_GRAPHS, REAL_GRAPHS, SMALL, TORUS, Family, Preset
from lca_core.scenes.teaching import Teaching
from lca_core.scenes.types import Question
from lca_core.traces.events import Event


def _matched(narrator: MatchingNarrator, event: Event) -> Question:
    link, is_out = ends_of(event), event.kind == "match.skip"
    lead = f"Is {narrator.link_name(link)} in the matching?"
    text = "It is its turn. Look at the links that touch it."
    return ask(lead, text, ("In", "Out"), is_out, *narrator.subjects(link))


TEACHING = Teaching(
    narrator=MatchingNarrator,
    presets=(
        Preset(SMALL, "Grid 9×6", "grid:rows=6,columns=9"),
        Preset(SMALL, "Cycle of 24", "cycle:n=24"),
        Preset(SMALL, "Random cubic", "regular:n=30,d=3"),
        *REAL_GRAPHS,
        *HUGE_GRAPHS,
    ),
    goals=(
        Goal("A matched vertex", lambda result: isinstance(result.answer, str), watchable),
        Goal("An unmatched vertex", lambda result: result.answer is False, watchable),
        LARGEST_TREE,
    ),
    questions={("match.take", "match.skip"): _matched},
    glossary={
        "matching": (
            "Links of which no two share a vertex. It is maximal if no other link could be added."
        ),
        "partner": "The other end of a vertex's link in the matching.",
    },
    worksheet=exercise,
    sweep=SWEEP,
    # The cycle's is Flory's. On the lattice, this is random sequential adsorption of dimers.
    known_share=partial(in_random_order, False, cycle=math.exp(-2), lattice=0.0932, cubic=1 / 8),
    families={
        "theorem": Family("a torus", TORUS, 0.003),
        "teaching": Family("a cycle", CYCLE, 0.001),
    },
)
