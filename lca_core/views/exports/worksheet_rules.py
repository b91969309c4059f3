"""Each problem's rules and tasks for a student. They follow from the parameters alone."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from lca_core.algorithms import coloring, ksat, weak_coloring
from lca_core.algorithms.three_phase.assignment import Rules, reserve_in
from lca_core.traces.trace import Trace
from lca_core.views.vocabulary import VOCABULARIES
from lca_core.wording import count, plural


class Task(NamedTuple):
    text: str
    columns: tuple[str, ...]  # of a table to fill in; without any, an empty box
    lines: int


class Exercise(NamedTuple):
    question: str
    rules: dict[str, str]
    tasks: tuple[Task, ...]


class _Limits(NamedTuple):
    """The words in which the three phases differ with and without a reserve."""

    danger: str
    second_danger: str
    attempts: str
    component: str = ""
    shortcut: str = ""


_NEIGHBOR = "neighbor u"
_RANKS = "Every {0} has a rank. Of two equal ranks, the one listed first counts as lower."
_TREE = (
    "Start the tree at {x}. For each {0} v in the tree, look at each {near} that is not in "
    "the tree: if u has a lower rank than v, keep u under v, and otherwise prune it. A {0} joins "
    "once, but one that was pruned can still join under another."
)
_DRAW_TREE = Task("Draw the query tree, with higher ranks higher up.", (), 10)


def _three_phases(rules: Rules, trace: Trace, x: str) -> Exercise:
    vertex, edge, value = VOCABULARIES[trace.instance.kind].vertex, rules.edge, rules.value
    vertices = plural(vertex)
    first, second = (str(choice).lower() for choice in rules.values)
    terms, near = _terms(rules, trace.instance.kind)
    limits = (_by_reserve if "reserve" in trace.parameters else _by_count)(rules, trace, x)
    said = {
        "Terms": f"{terms} {_RANKS.format(vertex)} A coin shows {first[0].upper()} for {first} or "
        f"{second[0].upper()} for {second}.",
        "Query tree": _TREE.format(vertex, x=x, near=near),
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
        _DRAW_TREE,
        Task("Run Phase 1 on the tree.", columns, 22),
        Task(f"If {x} is frozen: find the surviving component.", (), 13),
        Task(f"If {x} is frozen: run Phase 2, and Phase 3 if it is needed.", (), 13),
    )
    return Exercise(f"Which {value} does {vertex} {x} get?", said, tasks)


def _an(edge: str) -> str:
    return f"{'an' if edge == 'edge' else 'a'} {edge}"


def _terms(rules: Rules, kind: str) -> tuple[str, str]:
    """With the words for a vertex u that v depends on."""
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
    return f"{settled}{negation} {shared}", _NEIGHBOR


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


def _graph_coloring(trace: Trace, x: str) -> Exercise:
    said = {
        "Terms": "Neighbors must get different colors, which are numbered from 1. "
        f"{_RANKS.format('vertex')} Every vertex is also offered a color.",
        "Query tree": _TREE.format("vertex", x=x, near=_NEIGHBOR),
        "Phase 1": "Treat the tree from the lowest rank up. A vertex takes its offer, unless a "
        "neighbor already holds that color: then it is frozen, and holds none. If "
        f"{x} takes its offer, that is the answer.",
        "Surviving component": f"If {x} is frozen, start from it. For each vertex reached, run "
        "Phase 1 for all its untreated neighbors, each with a tree of its own that leaves out "
        "treated ones. You reach every neighbor that is frozen.",
        "Phase 2": f"Go through the vertices reached in the order of the table, as far as {x}. "
        "Give each the least color that none of its neighbors holds, from either phase. It need "
        "not be one that was offered.",
    }
    columns = ("vertex", "rank", "offer", "a neighbor that holds it?", "color, or frozen")
    tasks = (
        _DRAW_TREE,
        Task("Run Phase 1 on the tree.", columns, 16),
        Task(f"If {x} is frozen: find the surviving component, and color it.", (), 13),
    )
    return Exercise(f"Which color does vertex {x} get?", said, tasks)


def _greedy(trace: Trace, x: str) -> Exercise:
    said = {
        "The set": f"{_RANKS.format('vertex')} A vertex is in the set exactly if none of its "
        "neighbors of lower rank is."
    }
    if trace.parameters["strategy"] == "whole-tree":
        said["Query tree"] = _TREE.format("vertex", x=x, near=_NEIGHBOR)
        said["Greedy pass"] = (
            "Go through the tree from the lowest rank up. A vertex is out if a neighbor is "
            "already in the set, and otherwise it is in."
        )
        first = _DRAW_TREE
    else:
        said["Lowest first"] = (
            f"To decide a vertex, beginning with {x}, list its neighbors of lower rank and decide "
            "them in the same way, lowest first. Stop at the first that is in the set: the vertex "
            "is out. If none is, the vertex is in. Decide no vertex twice."
        )
        first = Task("Draw which vertex asks about which.", (), 10)
    columns = ("vertex", "rank", "lower neighbors", "in or out", "because of")
    return Exercise(f"Is vertex {x} in the set?", said, (first, Task("Decide them.", columns, 16)))


def _luby(trace: Trace, x: str) -> Exercise:
    rounds = int(trace.parameters["rounds"])
    coins = (
        f"The run has {count(rounds, 'round')}, and all vertices start undecided. A vertex's coin "
        "is heads in the rounds listed for it, and tails in the others."
    )
    if trace.problem == "mis":
        question, rival = f"Is vertex {x} in the set?", "neighbor"
        terms = coins
        outcome = (
            "A selected vertex is in the set. At the end of the round, the last one included, its "
            "neighbors are deleted: they are out. Both count as decided."
        )
        finish = "take each one unless a neighbor has been taken. Those taken are in the set."
    else:
        question, rival = f"Which slot does vertex {x} get?", "rival"
        terms = f"Two vertices are rivals if they are one or two links apart. {coins}"
        outcome = "A selected vertex is decided: its slot is the number of that round."
        finish = f"give each the lowest slot from {rounds + 1:,} on that none of its rivals has."
    said = {
        "Terms": terms,
        "A round": f"An undecided vertex with heads is selected, unless a {rival} that was "
        f"undecided when the round began has heads too. {outcome}",
        "Work locally": f"Follow {x} round by round, and look at coins first. Only when another "
        "vertex's heads matters, find out in the same way whether it was still undecided.",
        "Survivors": f"If {x} is undecided after the last round, it survives. Find its component: "
        f"the {rival}s that survive too, theirs, and so on. Go through it in the order of the "
        f"table, and {finish}",
    }
    columns = ("vertex", "round", "who has heads", "still undecided?", "outcome")
    tasks = (
        Task(f"Follow {x}, and any vertex that you must ask about.", columns, 20),
        Task(f"If {x} survives: find its component, and finish it.", (), 8),
    )
    return Exercise(question, said, tasks)


EXERCISES: dict[str, Callable[[Trace, str], Exercise]] = {
    "coloring": partial(_three_phases, coloring.RULES),
    "weak-coloring": partial(_three_phases, weak_coloring.RULES),
    "graph-coloring": _graph_coloring,
    "ksat": partial(_three_phases, ksat.RULES),
    "greedy-mis": _greedy,
    "mis": _luby,
    "broadcast": _luby,
}
