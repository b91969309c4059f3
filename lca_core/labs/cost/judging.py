"""Whether a plug-in's answer in the race fits the answers of its neighbors."""

from itertools import islice
from typing import cast

from lca_core.engine.oracle import Oracle, Result
from lca_core.instances.base import Graph
from lca_core.problems.independent_set.checker import check
from lca_core.runs.audit.validity import Judge

WRONG, OTHER_PROBLEM, PASSED, NOT_CHECKED, BUILT_IN = WORST_FIRST = (
    "wrong",
    "other problem",
    "passed",
    "not checked",
    "built in",
)
_MOST_NEIGHBORS, _MOST_WORK = 200, 100_000  # to check one answer


def judged(judge: Judge, oracle: Oracle, asked: int, result: Result) -> tuple[str, str]:
    """The verdict on one answer, and the fault in words if it is wrong.

    A plug-in is held to its own rule. If it has none, true and false are held to that of an MIS.
    """
    if result.answer is None:
        return NOT_CHECKED, ""
    if result.link:
        return OTHER_PROBLEM, ""
    graph = cast(Graph, oracle.instance)
    around, answers, work = graph.neighbors(asked), {asked: result.answer}, 0
    for neighbor in islice(around, _MOST_NEIGHBORS):
        other = oracle.ask(neighbor)
        if other.answer is not None:
            answers[neighbor] = other.answer
        if (work := work + other.stats["work"]) > _MOST_WORK:
            break
    if broken := judge.violations(oracle, answers):
        return WRONG, broken[0].text
    if not all(isinstance(answer, bool) for answer in answers.values()):
        return OTHER_PROBLEM, ""
    if fault := next(check(graph, oracle.settings, answers), None):
        return (OTHER_PROBLEM, "") if oracle.problem.check else (WRONG, fault.text)
    is_covered = not result.answer and any(answers.values())
    return PASSED if is_covered or all(u in answers for u in around) else NOT_CHECKED, ""
