"""Ghaffari's independent set in the app: its global run, worksheet, questions and presets."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from lca_core.engine.oracle import Result
from lca_core.problems.ghaffari_mis.algorithm import HIGHEST, DesireRounds
from lca_core.problems.ghaffari_mis.narration import GhaffariNarrator
from lca_core.problems.ghaffari_mis.pictures import in_digits, in_words, marks
from lca_core.problems.independent_set.teaching import GLOSSARY, taken
from lca_core.problems.luby import teaching as luby
from lca_core.problems.luby.global_run import chapters, run_rounds
from lca_core.problems.luby.survivors import finish_all
from lca_core.problems.luby.teaching import survivors_rule
from lca_core.progress import check_in
from lca_core.randomness.tape import Tape
from lca_core.scenes.components import linked_survivors
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.exercise import Columns, Exercise, Series, Task
from lca_core.scenes.global_run import Aside, GlobalRun, Runner, Sweep
from lca_core.scenes.narration.narrator import vertex_of
from lca_core.scenes.narration.questions import ask
from lca_core.scenes.presets import CYCLE, HUGE_GRAPHS, REAL_GRAPHS, SMALL, TORUS, Family, Preset
from lca_core.scenes.teaching import Goal, Teaching
from lca_core.scenes.types import Question
from lca_core.traces.events import Event
from lca_core.traces.trace import Trace
from lca_core.wording import count, listing

_MOST_ROUNDS = 8


def _run(runner: Runner, vertices: Collection[int]) -> GlobalRun:
    rounds = DesireRounds(runner.query)
    run = run_rounds(rounds, finish_all, "joins the set unless a neighbor has", runner, vertices)
    followed = {turn.vertex: rounds.desires[turn.vertex] for turn in run.turns}
    asides = {0: Aside("Every desire starts at 1/2.", dict.fromkeys(followed, marks(HIGHEST)))}
    for i in range(1, rounds.last + 1):
        check_in()
        if followed := {v: desires for v, desires in followed.items() if len(desires) >= i}:
            asides[i] = _after(i, followed, is_last=i == rounds.last)
    return replace(run, asides=asides)


def _after(i: int, taking_part: dict[int, list[float]], is_last: bool) -> Aside:
    pairs = {
        v: own[i - 1 : i + 1] for v, own in taking_part.items() if len(own) > i and not is_last
    }
    changed = {v: new for v, (old, new) in pairs.items() if new != old}
    tally = Counter(
        "halve" if new < old else "double" for old, new in map(pairs.__getitem__, changed)
    )
    told = listing(f"{n:,} {verb}{'s' * (n == 1)}" for verb, n in sorted(tally.items())[::-1])
    wiped = dict.fromkeys(taking_part.keys() - pairs.keys(), marks(None))
    return Aside(
        told and f"Of the desires, {told}.", wiped | {v: marks(p) for v, p in changed.items()}
    )


SWEEP = Sweep(
    _run,
    chapters("Ghaffari's rounds", "lone marks join; desires adapt"),
    is_in_rounds=True,
    toss=("Each is marked if its number is below its desire.", "is marked", "are marked"),
)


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
