"""Each problem's rules and tasks for a student. They follow from the parameters alone."""

from collections.abc import Callable
from typing import NamedTuple

from lca_core.algorithms import coloring, ksat
from lca_core.traces.trace import Trace
from lca_core.wording import count


class Task(NamedTuple):
    text: str
    columns: tuple[str, ...]  # of a table to fill in; without any, an empty box
    lines: int


class Exercise(NamedTuple):
    question: str
    rules: dict[str, str]
    tasks: tuple[Task, ...]


_RANKS = "Every {0} has a rank. Of two equal ranks, the one listed first counts as lower."
_TREE = (
    "Start the tree at {x}. For each {0} v in the tree, look at each neighbor u that is not in "
    "it: if u has a lower rank than v, keep u under v, and otherwise prune it. A {0} joins once, "
    "but one that was pruned can still join under another."
)
_DRAW_TREE = Task("Draw the query tree, with higher ranks higher up.", (), 10)


def _three_phases(trace: Trace, x: str) -> Exercise:
    is_formula = trace.problem == "ksat"
    rules, vertex = (ksat.RULES, "variable") if is_formula else (coloring.RULES, "vertex")
    edge, value = rules.edge, rules.value
    vertices, an_edge = ("variables", "a clause") if is_formula else ("vertices", "an edge")
    first, second = (str(choice).lower() for choice in rules.values)
    k1, k2, largest, leftover, attempts = (
        int(trace.parameters[name])
        for name in ("k1", "k2", "max_component", "max_residual", "attempts")
    )
    negation = " The literal ¬v is true when v is false." * is_formula
    said = {
        "Terms": f"{an_edge.capitalize()} is settled once it has {rules.settled}.{negation} Two "
        f"{vertices} are neighbors if they share {an_edge}. {_RANKS.format(vertex)} A coin shows "
        f"{first[0].upper()} for {first} or {second[0].upper()} for {second}.",
        "Query tree": _TREE.format(vertex, x=x),
        "Phase 1": f"Treat the tree from the lowest rank up. A {vertex} in a dangerous {edge} is "
        f"frozen; any other takes the {value} of its coin P1. {an_edge.capitalize()} is dangerous "
        f"if it is not settled and at least {k1} of its {vertices}, or all but one, have a "
        f"{value}. If {x} gets a {value}, that is the answer.",
        "Surviving component": f"If {x} is frozen, start from its {edge}s. For each {edge} "
        f"reached, run Phase 1 for its untreated {vertices}, each with a tree of its own that "
        f"leaves out treated ones, until it is settled. If it never is, it survives, and you reach "
        f"every {edge} that shares a {vertex} with it. If more than {largest:,} survive, the "
        "answer is FAIL.",
        "Phase 2": f"An attempt starts afresh from what Phase 1 left, and treats the frozen "
        f"{vertices} of the surviving {edge}s from the lowest rank up, as in Phase 1, but danger "
        f"now begins at {k1 + k2} with a {value} (counting both phases), or all but one. Attempt 1 "
        f"uses coin A1, attempt 2 coin A2, and so on. The {edge}s still not settled fall into "
        f"pieces, joined by shared {vertices}. The first attempt with no piece of more than "
        f"{count(leftover, edge)} counts; after {count(attempts, 'attempt')} without one, the "
        f"answer is FAIL. If that attempt gives {x} a {value}, that is the answer.",
        "Phase 3": f"If {x} is frozen again, list the {vertices} of its piece that have no "
        f"{value}, in the order of the table. Take the first choice of {value}s in dictionary "
        f"order, {first} before {second}, that settles every {edge} of the piece. If there is "
        "none, the answer is FAIL.",
    }
    columns = (vertex, "rank", f"dangerous {edge}?", f"{value}, or frozen", f"effect on {edge}s")
    tasks = (
        _DRAW_TREE,
        Task("Run Phase 1 on the tree.", columns, 22),
        Task(f"If {x} is frozen: find the surviving component.", (), 13),
        Task(f"If {x} is frozen: run Phase 2, and Phase 3 if it is needed.", (), 13),
    )
    return Exercise(f"Which {value} does {vertex} {x} get?", said, tasks)


def _greedy(trace: Trace, x: str) -> Exercise:
    said = {
        "The set": f"{_RANKS.format('vertex')} A vertex is in the set exactly if none of its "
        "neighbors of lower rank is."
    }
    if trace.parameters["strategy"] == "whole-tree":
        said["Query tree"] = _TREE.format("vertex", x=x)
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
    "coloring": _three_phases,
    "ksat": _three_phases,
    "greedy-mis": _greedy,
    "mis": _luby,
    "broadcast": _luby,
}
