"""Do the answers of independent queries fit together?"""

from collections.abc import Mapping
from itertools import combinations

from lca_core.engine.oracle import Result
from lca_core.engine.plugins.problem import CRASHED
from lca_core.engine.violations import Violation
from lca_core.runs.audit.cases import to_ask
from lca_core.runs.audit.report import Verdict
from lca_core.runs.audit.runner import Case, Finding, Runner
from lca_core.traces.events import State
from lca_core.wording import count

_LEAST_SHARE_ANSWERED = 0.1  # of the instances, in full
_MOST_COMPARED = 8


class Validity:
    def __init__(self, runner: Runner) -> None:
        self._runner = runner
        self._runs = self._queries = self._fails = self._given_runs = 0
        self._with_edges = self._answered = 0
        self._first_fail: Finding | None = None

    def find(self, case: Case) -> Finding | None:
        runner = self._runner
        oracle, results = runner.oracle(case), dict[int, Result]()
        for vertex in to_ask(case.instance):
            results[vertex] = result = runner.ask(oracle, vertex)
            if result.stats.get(CRASHED) or runner.is_spent:
                break
        self._count(case, list(results.values()))
        for result in results.values():
            if result.stats.get(CRASHED):
                return _alone(case, result, f"A query crashes: {result.failure}", "crash")
        answers = {v: result.answer for v, result in results.items() if result.answer is not None}
        broken = oracle.violations(answers)[:_MOST_COMPARED]
        values = set(answers.values())
        findings = [_conflict(case, violation, results, values) for violation in broken]
        return max(findings, key=lambda finding: finding.is_telling, default=None)

    def idle(self) -> Finding | None:
        """An algorithm that hardly ever answers breaks no rule, and must not pass for that."""
        is_idle = self._answered < _LEAST_SHARE_ANSWERED * self._with_edges
        return self._first_fail if is_idle else None

    def verdict(self) -> Verdict:
        given = f", {self._given_runs:,} of them on the given instance" if self._given_runs else ""
        tried = f"Asked {count(self._queries, 'query')} in {count(self._runs, 'run')}{given}"
        tried += f"; {self._fails:,} ended in a FAIL." if self._fails else "."
        if not (is_checked := bool(self._runner.problem.check)):
            tried += " The plug-in has no rule to check answers by."
        return Verdict("validity", tried, is_checked=is_checked)

    def _count(self, case: Case, results: list[Result]) -> None:
        fails = [result for result in results if result.failure]
        self._runs += 1
        self._given_runs += case.is_given
        self._queries += len(results)
        self._fails += len(fails)
        if case.instance.edge_count:
            self._with_edges += 1
            self._answered += not fails
        first = self._first_fail
        if fails and (first is None or case.size < first.case.size):
            text = f"Nearly every run has a FAIL, such as: {fails[0].failure}"
            self._first_fail = _alone(case, fails[0], text, "idle")


def _alone(case: Case, result: Result, text: str, kind: str) -> Finding:
    return Finding(case, text, (result,), (f"Vertex {result.vertex}",), kind, is_telling=True)


def _conflict(
    case: Case, violation: Violation, results: Mapping[int, Result], values: set[State]
) -> Finding:
    """Of the queries that the rule involves, two that disagree, or else the first and the last."""
    involved = violation.vertices
    decided = {v: _decisions(results[v], values) for v in involved[: 4 * _MOST_COMPARED]}
    pair, disputed = tuple(dict.fromkeys(involved[:1] + involved[-1:])), None
    for one, other in combinations(decided, 2):
        first, second = decided[one], decided[other]
        if differing := [v for v, state in first.items() if second.get(v, state) != state]:
            pair, disputed = (one, other), case.instance.names.id_of(differing[0])
            break
    queries = tuple(results[vertex] for vertex in pair)
    captions = tuple(f"Vertex {query.vertex}" for query in queries)
    text = f"The answers break the rule: {violation.text}."
    return Finding(case, text, queries, captions, "rule", disputed is not None, disputed)


def _decisions(result: Result, values: set[State]) -> dict[int, State]:
    """The states that every query must agree on. Phases 2 and 3 take some of theirs back."""
    assert result.trace
    return {
        vertex: state
        for event in result.trace.events
        if not event.kind.startswith(("phase2", "phase3"))
        for vertex, state in event.vertex_states
        if not isinstance(state, str) or state in values or event.kind.startswith("phase1")
    }
