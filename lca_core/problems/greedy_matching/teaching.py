"""The random greedy matching in the app: its global run, worksheet, question and presets."""

import math
from collections.abc import Collection
from functools import partial

from lca_core.problems.greedy_matching.algorithm import Matching
from lca_core.problems.greedy_matching.narration import MatchingNarrator, ends_of
from lca_core.scenes.exercise import Exercise, Task
from lca_core.scenes.global_run import GlobalRun, Runner, Sweep, Turn
from lca_core.scenes.narration.questions import ask
from lca_core.scenes.presets import CYCLE, HUGE_GRAPHS, REAL_GRAPHS, SMALL, TORUS, Family, Preset
from lca_core.scenes.teaching import LARGEST_TREE, Goal, Teaching, in_random_order, watchable
from lca_core.scenes.types import Question
from lca_core.traces.events import Event
from lca_core.traces.trace import Trace

_MATCHED = ("matched", "is matched to", "When their link has its turn, both are still free.")
_UNMATCHED = ("unmatched", "stays unmatched", "Its last link is out: the other end is taken.")


def _run(runner: Runner, vertices: Collection[int]) -> GlobalRun:
    matching = Matching(runner.query)

    def turn_of(v: int) -> Turn:
        if link := matching.link_of(v):
            return Turn(v, link.rank, True, *_MATCHED, partner=link.other_end(v))
        if own := matching.links.at(v):
            return Turn(v, own[-1].rank, False, *_UNMATCHED)
        return Turn(v, 0, False, "unmatched")

    turns = filter(None, (runner.attempt(turn_of, v) for v in vertices))
    return GlobalRun(sorted(turns, key=lambda turn: turn.time))


SWEEP = Sweep(
    _run, {"Greedy pass": "lowest link first, each is in if its ends are free"}, ranks_links=True
)


def exercise(trace: Trace, x: str) -> Exercise:
    said = {
        "The matching": "Every link has a rank, given in parentheses after the neighbor that it "
        "leads to. Of two equal ranks, the one that comes up first in the table counts as lower. "
        "Two links touch if they share a vertex. A link is in the matching exactly if no link "
        "of lower rank that touches it is.",
        "Lowest first": "To decide a link, list the lower links that touch it and decide them in "
        "the same way, lowest first. Stop at the first that is in: the link is out. If none is, "
        "the link is in. Decide no link twice.",
        "The partner": f"Decide the links of {x}, lowest first. The first that is in leads to its "
        f"partner. If none is in, {x} has none.",
    }
    columns = ("link", "rank", "lower links that touch it", "in or out", "because of")
    tasks = (Task("Draw which link asks about which.", (), 10), Task("Decide them.", columns, 16))
    question = f"Which partner does vertex {x} get?"
    return Exercise(question, said, tasks, ranks_links=True, has_partners=True)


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
