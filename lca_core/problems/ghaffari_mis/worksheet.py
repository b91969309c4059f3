"""Ghaffari's rounds, for a student with a pencil."""

from collections.abc import Sequence
from functools import partial

from lca_core.problems.ghaffari_mis.desires import in_digits
from lca_core.problems.luby.worksheet import survivors_rule
from lca_core.randomness.tape import Tape
from lca_core.scenes.exercise import Columns, Exercise, Series, Task
from lca_core.traces.trace import Trace
from lca_core.wording import count

_MOST_ROUNDS = 8


def exercise(trace: Trace, x: str) -> Exercise:
    rounds = int(trace.parameters["rounds"])
    said = {
        "Terms": f"The run has {count(rounds, 'round')}. All vertices start undecided, with the "
        "desire 1/2. The table gives each vertex a number for each round, under R1, R2 and so on.",
        "A round": "An undecided vertex is marked if its number is below its desire. It joins the "
        "set if no undecided neighbor is marked, and its neighbors are then deleted: they are out. "
        "Both count as decided from the next round on.",
        "Desires": "A vertex that stays undecided adds up the desires that its neighbors had in "
        "this round, leaving out those decided before it. If the sum is 2 or more, its own desire "
        "halves. Otherwise it doubles, but never goes above 1/2.",
        "Work locally": f"Follow {x} round by round. Follow another vertex only as far as you "
        "need, to know if it is still undecided and with what desire.",
        "Survivors": survivors_rule(x, "neighbor", "take each unless a neighbor has been taken."),
    }
    columns = ("vertex", "round", "desire", "marked?", "sum around it", "outcome")
    tasks = (
        Task(f"Follow {x}, and any vertex that you must ask about.", columns, 22),
        Task(f"If {x} survives: find its component, and finish it.", (), 6),
    )
    numbers = Series("round", min(rounds, _MOST_ROUNDS), rounds)
    given = partial(_numbers, numbers.printed)
    return Exercise(f"Is vertex {x} in the set?", said, tasks, given, numbers)


def _numbers(rounds: int, tape: Tape, vertices: Sequence[int]) -> Columns:
    return {f"R{i}": [in_digits(tape.number(i, v)) for v in vertices] for i in range(1, rounds + 1)}
