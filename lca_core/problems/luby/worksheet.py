"""Luby's rounds, for a student with a pencil."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from lca_core.problems.luby.rounds import coin_bits, is_heads
from lca_core.randomness.tape import Tape
from lca_core.scenes.exercise import (
    Columns,
    Exercise,
    Series,
    Task,
)
from lca_core.traces.trace import Trace
from lca_core.wording import count

_MOST_HEADS = 8  # expected, for a vertex
_MOST_ROUNDS = 600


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
