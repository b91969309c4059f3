"""The three phases, for a student with a pencil."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from lca_core.problems.three_phase.algorithm import coin
from lca_core.problems.three_phase.assignment import Rules, reserve_in
from lca_core.randomness.tape import Tape
from lca_core.scenes.exercise import (
    DRAW_TREE,
    NEIGHBOR,
    RANKS,
    TREE,
    Columns,
    Exercise,
    Series,
    Task,
    ranks,
)
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.trace import Trace
from lca_core.wording import count, plural

_MOST_ATTEMPTS = 4


class _Limits(NamedTuple):
    """The words in which the three phases differ with and without a reserve."""

    danger: str
    second_danger: str
    attempts: str
    component: str = ""
    shortcut: str = ""


def exercise(rules: Rules, trace: Trace, x: str) -> Exercise:
    vertex, edge, value = VOCABULARIES[trace.instance.kind].vertex, rules.edge, rules.value
    vertices = plural(vertex)
    first, second = (str(choice).lower() for choice in rules.values)
    terms, near = _terms(rules, trace.instance.kind)
    limits = (_by_reserve if "reserve" in trace.parameters else _by_count)(rules, trace, x)
    said = {
        "Terms": f"{terms} {RANKS.format(vertex)} A coin shows {first[0].upper()} for {first} or "
        f"{second[0].upper()} for {second}.",
        "Query tree": TREE.format(vertex, x=x, near=near),
        "Phase 1": f"Treat the tree from the lowest rank up. A {vertex} in a dangerous {edge} is "
        f"frozen; any other takes the {value} of its coin P1. {_an(edge).capitalize()} is "
        f"dangerous if it is not settled and {limits.danger}. If {x} gets a {value}, that is the "
        "answer.",
        "Surviving component": f"If {x} is frozen, start from the {edge}s that hold it. For each "
        f"{edge} reached, run Phase 1 for its untreated {vertices}, each with a tree of its own "
        "that leaves out treated ones, until it is settled. If it never is, it survives, and you "
        f"reach every {edge} that shares a {vertex} with it.{limits.component}",
        "Phase 2": f"An attempt starts afresh from what Phase 1 left, and treats the frozen "
        f"{vertices} of the surviving {edge}s from the lowest rank up, as in Phase 1"
        f"{limits.second_danger}. Attempt 1 uses coin A1, attempt 2 coin A2, and so on. The "
        f"{edge}s still not settled fall into pieces, joined by shared {vertices}. "
        f"{limits.attempts}",
        "Phase 3": f"If {x} is still frozen, list the {vertices} of its piece that have no "
        f"{value}, in the order of the table. Take the first choice of {value}s in dictionary "
        f"order, {first} before {second}, that settles every {edge} of the piece. If there is "
        f"none, the answer is FAIL.{limits.shortcut}",
    }
    columns = (vertex, "rank", f"dangerous {edge}?", f"{value}, or frozen", f"effect on {edge}s")
    tasks = (
        DRAW_TREE,
        Task("Run Phase 1 on the tree.", columns, 22),
        Task(f"If {x} is frozen: find the surviving component.", (), 13),
        Task(f"If {x} is frozen: run Phase 2, and Phase 3 if it is needed.", (), 13),
    )
    attempts = int(trace.parameters["attempts"])
    coins = Series("attempt", min(attempts, _MOST_ATTEMPTS), attempts)
    given = partial(_ranks_and_coins, first[0].upper() + second[0].upper(), coins.printed)
    return Exercise(f"Which {value} does {vertex} {x} get?", said, tasks, given, coins)


def _ranks_and_coins(faces: str, attempts: int, tape: Tape, vertices: Sequence[int]) -> Columns:
    return ranks(tape, vertices) | {
        f"A{attempt}" if attempt else "P1": [faces[coin(tape, v, attempt)] for v in vertices]
        for attempt in range(attempts + 1)
    }


def _an(edge: str) -> str:
    return f"{'an' if edge == 'edge' else 'a'} {edge}"


def _terms(rules: Rules, kind: str) -> tuple[str, str]:
    """Return the sheet's terms, and its words for a vertex u that v depends on."""
    settled = f"{_an(rules.edge).capitalize()} is settled once it has {rules.settled}."
    if kind == "graph":
        return (
            "The neighborhood of a vertex is that vertex with its neighbors, if it has any. So a "
            f"vertex lies in its own neighborhood and in those of its neighbors. {settled}",
            "vertex u one or two links from v",
        )
    negation = " The literal ¬v is true when v is false." * (kind == "cnf")
    vertices = plural(VOCABULARIES[kind].vertex)
    shared = f"Two {vertices} are neighbors if they share {_an(rules.edge)}."
    return f"{settled}{negation} {shared}", NEIGHBOR


def _by_count(rules: Rules, trace: Trace, x: str) -> _Limits:
    vertices, value = plural(VOCABULARIES[trace.instance.kind].vertex), rules.value
    k1, k2, largest, leftover, attempts = (
        int(trace.parameters[name])
        for name in ("k1", "k2", "max_component", "max_residual", "attempts")
    )
    return _Limits(
        danger=f"at least {k1} of its {vertices}, or all but one, have a {value}",
        component=f" If more than {largest:,} survive, the answer is FAIL.",
        second_danger=f", but danger now begins at {k1 + k2} with a {value} (counting both "
        "phases), or all but one",
        attempts=f"The first attempt with no piece of more than {count(leftover, rules.edge)} "
        f"counts; after {count(attempts, 'attempt')} without one, the answer is FAIL. If that "
        f"attempt gives {x} a {value}, that is the answer.",
    )


def _by_reserve(rules: Rules, trace: Trace, x: str) -> _Limits:
    vertex, edge, value = VOCABULARIES[trace.instance.kind].vertex, rules.edge, rules.value
    reserve, leftover, attempts = (
        int(trace.parameters[name]) for name in ("reserve", "max_residual", "attempts")
    )
    second = reserve_in({"reserve": reserve}, phase=2)

    def few_open(most: int) -> str:
        return (
            f"at most {most:,} of its {plural(vertex)} {'has' if most == 1 else 'have'} no {value}"
        )

    return _Limits(
        danger=f"{few_open(reserve)}. Frozen and untreated ones have none, so a small {edge} can "
        "be dangerous from the start",
        second_danger=f", but an unsettled {edge} is now dangerous only if {few_open(second)}"
        * (second < reserve),
        attempts=f"An attempt is good if it leaves no piece of more than {count(leftover, edge)}, "
        f"and each piece could be settled by some {value}s for its frozen {plural(vertex)}. The "
        f"first good attempt counts: if it gives {x} a {value}, that is the answer. After "
        f"{count(attempts, 'attempt')} without a good one, go back to what Phase 1 left, and take "
        "the whole component as one piece.",
        shortcut=f" To save work: once an unsettled {edge} has one {vertex} left without a "
        f"{value}, that {value} is forced.",
    )
