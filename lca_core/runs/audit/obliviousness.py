"""Does a query do the same, whatever was asked before it?"""

import random
from collections.abc import Sequence
from dataclasses import replace
from itertools import repeat

from lca_core.engine.oracle import Result
from lca_core.engine.plugins.problem import TOO_DEEP
from lca_core.runs.audit.report import Verdict
from lca_core.runs.audit.runner import Case, Finding, Runner, caption, is_cut_short
from lca_core.wording import count, listing, spelled

_MOST_VERTICES = 12
_REPEATS = 8


class Obliviousness:
    """Asks each vertex alone and then after others, and compares the results."""

    def __init__(self, runner: Runner) -> None:
        self._runner = runner
        self._runs = 0

    def find(self, case: Case) -> Finding | None:
        runner, few = self._runner, replace(case, asked=tuple(case.vertices[:_MOST_VERTICES]))
        asked = runner.ask_in_turn(few, map(runner.oracle, repeat(few)))
        alone = {vertex: result for vertex, result in asked if not is_cut_short(result)}
        self._runs += 1
        vertices, found = list(alone), None
        shuffled = random.Random(case.seed).sample(vertices, len(vertices))
        for order in (vertices * 2, vertices[::-1], shuffled):
            oracle = runner.oracle(case)
            for place, vertex in enumerate(order):
                first, later = alone[vertex], runner.ask(oracle, vertex)
                if later.stats.get(TOO_DEEP):  # the limit depends on the caller's stack too
                    continue
                if not _is_same_answer(first, later):
                    return self._finding(case, alone, order[:place], vertex, later)
                if found is None and not _is_same_work(first, later):
                    found = self._finding(case, alone, order[:place], vertex, later)
            if runner.is_spent:
                break
        return found

    def verdict(self) -> Verdict:
        runs, noun = count(self._runs, "run"), self._runner.problem.asked
        tried = f"In {runs}, asked each {noun} alone, twice, backward and shuffled."
        if not self._runner.can_reset:
            tried += " The plug-in cannot be copied, so what it keeps could not be reset."
        return Verdict("query obliviousness", tried, is_checked=self._runner.can_reset)

    def _after(self, case: Case, history: Sequence[int], vertex: int) -> Result:
        oracle = self._runner.oracle(case)
        for earlier in history:
            self._runner.ask(oracle, earlier)
        return self._runner.ask(oracle, vertex)

    def _finding(
        self, case: Case, alone: dict[int, Result], history: list[int], vertex: int, later: Result
    ) -> Finding:
        first = alone[vertex]
        is_telling = not _is_same_answer(first, later)
        is_same = _is_same_answer if is_telling else _is_same_work
        # Often just one earlier query is needed, or none; but chance may repeat an answer.
        for shorter in (*[[]] * _REPEATS, *([earlier] for earlier in dict.fromkeys(history))):
            if not is_same(first, result := self._after(case, shorter, vertex)):
                history, later = shorter, result
                break
        names = listing(alone[earlier].vertex for earlier in history)
        when = f"after {names}" if history else "first again"
        when = "a second time" if history == [vertex] else when
        if is_telling:
            before, after = spelled(first.answer), spelled(later.answer)
            text = f"answers {before} when asked first, and {after} when asked"
        else:
            text = "makes other probes, or reads other coins and ranks, when it is asked"
        earlier_queries = [alone[earlier] for earlier in history]
        cause = "something outlives a query" if history else "it depends on more than the seed"
        return Finding(
            case,
            f"{caption(first)} {text} {when}: {cause}.",
            (first, later),
            (f"{caption(first)}, asked first", f"{caption(first)}, asked {when}"),
            ((first,), (*earlier_queries, later)),
            (*earlier_queries, first),
            is_telling=is_telling,
        )


def _is_same_answer(one: Result, other: Result) -> bool:
    return repr(one.answer) == repr(other.answer)  # True is not 1 here


def _is_same_work(one: Result, other: Result) -> bool:
    """Whether both read the same probes, coins and ranks.

    This catches a cache, which gives the same answers until the seed or the instance changes.
    """
    assert one.trace and other.trace
    return (one.trace.vertices, one.trace.edges) == (other.trace.vertices, other.trace.edges)
