"""What the problems on Luby's rounds share for teaching: a question, a worksheet and goals."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from lca_core.problems.luby.narration import RoundsTelling
from lca_core.problems.luby.rounds import coin_bits, is_heads
from lca_core.randomness.tape import Tape
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.exercise import Columns, Exercise, Series, Task
from lca_core.scenes.narration.narrator import Narrator, vertex_of
from lca_core.scenes.narration.questions import MOST_OPTIONS, Questions, ask
from lca_core.scenes.teaching import MOST_PROBES, Goal, ends_in
from lca_core.scenes.types import Question
from lca_core.traces.events import Event
from lca_core.traces.trace import Trace
from lca_core.wording import count, plural

_MOST_HEADS = 8  # expected, for a vertex
_MOST_ROUNDS = 600


def _selected(narrator: Narrator, event: Event) -> Question | None:
    rounds = narrator.helper(RoundsTelling)
    if event.kind == "luby.conflict" and rounds.is_repeat:
        return None
    vertex, round = vertex_of(event), event.facts["round"]
    others = [event.facts["rival"]] if "rival" in event.facts else []
    others = sorted({*others, *rounds.stale_heads(vertex, round)})
    text = f"{narrator.name(vertex)} has heads, and all its {plural(rounds.rival)} have tails."
    if others:
        rivals = f"{plural(rounds.rival, len(others))} {narrator.names(others)}"
        verb = "has" if len(others) == 1 else "have"
        text = f"{narrator.name(vertex)} has heads, and so {verb} its {rivals}."
    heads = [vertex, *others][: MOST_OPTIONS - 1]
    options, subjects = [*map(narrator.called, heads), "No one"], list(map(vertex_subject, heads))
    answer = 0 if event.kind == "luby.select" else len(heads)
    asked = ask(f"Who of these is selected in round {round:,}?", text, options, answer, *subjects)
    return asked | {"tags": dict.fromkeys(subjects, "heads")}


ON_ROUNDS: Questions = {("luby.select", "luby.conflict"): _selected}


class Wording(NamedTuple):
    """What sets one problem's sheet apart."""

    question: str  # with {} for the vertex
    power: int
    rival: str
    terms: str
    outcome: str
    finish: str  # with {} for the first number after the rounds


def survivors_rule(x: str, rival: str, finish: str) -> str:
    return (
        f"If {x} is undecided after the last round, it survives. Find its component: "
        f"the {rival}s that survive too, theirs, and so on. Go through it in the order of the "
        f"table, and {finish}"
    )


def exercise(words: Wording, trace: Trace, x: str) -> Exercise:
    rounds, rival, outcome = int(trace.parameters["rounds"]), words.rival, words.outcome
    terms = (
        f"{words.terms}The run has {count(rounds, 'round')}, and all vertices start undecided. A "
        "vertex's coin is heads in the rounds listed for it, and tails in the others."
    )
    finish = words.finish.format(f"{rounds + 1:,}")
    said = {
        "Terms": terms,
        "A round": f"An undecided vertex with heads is selected, unless a {rival} that was "
        f"undecided when the round began has heads too. {outcome}",
        "Work locally": f"Follow {x} round by round, and look at coins first. Only when another "
        "vertex's heads matters, find out in the same way whether it was still undecided.",
        "Survivors": survivors_rule(x, rival, finish),
    }
    columns = ("vertex", "round", "who has heads", "still undecided?", "outcome")
    tasks = (
        Task(f"Follow {x}, and any vertex that you must ask about.", columns, 20),
        Task(f"If {x} survives: find its component, and finish it.", (), 8),
    )
    bits = coin_bits(trace.instance.d**words.power)
    coins = Series("round", min(rounds, _MOST_HEADS << bits, _MOST_ROUNDS), rounds)
    given = partial(_heads, coins.printed, bits)
    return Exercise(words.question.format(x), said, tasks, given, coins)


def _heads(rounds: int, bits: int, tape: Tape, vertices: Sequence[int]) -> Columns:
    heads = ((str(i) for i in range(1, rounds + 1) if is_heads(tape, v, i, bits)) for v in vertices)
    return {"heads in rounds": [", ".join(own) or "–" for own in heads]}


GOALS = (
    Goal(
        "A vertex decided in the rounds",
        ends_in(1),
        lambda result: 6 * result.stats.get("has_conflict", 0) - abs(result.probes - 7),
    ),
    Goal(
        "A vertex that survives the rounds",
        ends_in(2),
        lambda result: -abs(result.stats.get("component", 0) - 4) - result.probes / 30,
        "With this many rounds that is very rare: lower them.",
    ),
    MOST_PROBES,
)
GLOSSARY = {
    "heads": (
        "The rare side of a round's coin. Only a vertex with heads can be selected in that round."
    ),
}
