"""Do the answers of independent queries fit together?"""

from collections.abc import Callable, Mapping
from copy import copy
from functools import partial
from itertools import combinations, repeat
from itertools import count as numbers

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.plugins.problem import CRASHED
from lca_core.engine.violations import Answers, Violation
from lca_core.runs.audit.report import Verdict
from lca_core.runs.audit.runner import Case, Finding, Runner, caption, is_cut_short
from lca_core.traces.events import State
from lca_core.wording import count, listing

_LEAST_SHARE_ANSWERED = 0.1  # of the small instances must have no FAIL at all
_MOST_COMPARED = 8
_MOST_UNWATCHED = 2000  # vertices; on a larger computed instance, the rule's probes are counted
_MOST_PROBES, _MORE_AN_ANSWER = 100_000, 200


class Validity:
    """Asks the vertices of a case, and applies the problem's rule to their answers."""

    def __init__(self, runner: Runner) -> None:
        self._runner, self._judge = runner, Judge()
        self._small_runs = self._queries = self._fails = self._costly = 0
        self._given_runs = self._large_runs = 0
        self._reached: set[str] = set()  # of the given instance
        self._with_edges = self._answered = 0
        self._first_fail: Finding | None = None

    def find(self, case: Case) -> Finding | None:
        oracle, results = self._runner.oracle(case), dict[int, Result]()
        for vertex, result in self._runner.ask_in_turn(case, repeat(oracle)):
            results[vertex] = result
            if is_crash := result.stats.get(CRASHED) and (
                case.is_small or not is_cut_short(result)
            ):
                break
        self._count(case, list(results.values()))
        if results and is_crash:
            text = f"A query crashes: {result.failure}"
            return _alone(case, tuple(results.values()), text, "crash")
        answers = {v: r.answer for v, r in sorted(results.items()) if r.answer is not None}
        broken = self._judge.violations(oracle, answers)[:_MOST_COMPARED]
        values = set(answers.values())
        findings = [_conflict(case, violation, results, values) for violation in broken]
        return max(findings, key=lambda finding: finding.is_telling, default=None)

    def idle(self) -> Finding | None:
        """A finding if the algorithm hardly ever answers.

        Such an algorithm breaks no rule, and must not pass for that.
        """
        is_idle = self._answered < _LEAST_SHARE_ANSWERED * self._with_edges
        return self._first_fail if is_idle else None

    def verdict(self) -> Verdict:
        runs = [f"{count(self._small_runs, 'run')} on small instances"]
        if self._large_runs:
            runs.append(f"{self._large_runs:,} on large, deep or hub-heavy ones")
        if self._given_runs:
            reached = count(len(self._reached), self._runner.problem.asked)
            runs.append(f"{self._given_runs:,} on {reached} of the given instance")
        tried = f"Asked {count(self._queries, 'query')} in {listing(runs)}"
        tried += f"; {self._fails:,} ended in a FAIL." if self._fails else "."
        if self._costly:
            tried += f" Left {count(self._costly, 'query')} unfinished as too costly or too deep."
        if not self._judge.is_rule_local:
            tried += " The rule looks too far to be applied on huge instances."
        if not (is_checked := bool(self._runner.problem.check)):
            tried += " The plug-in has no rule to check answers by."
        return Verdict("validity", tried, is_checked=is_checked)

    def _count(self, case: Case, results: list[Result]) -> None:
        costly = [] if case.is_small else list(filter(is_cut_short, results))
        fails = [result for result in results if result.failure and result not in costly]
        if case.is_given:
            self._given_runs += 1
            self._reached.update(result.vertex for result in results)
        else:
            self._small_runs += case.is_small
            self._large_runs += not case.is_small
        self._queries += len(results)
        self._fails += len(fails)
        self._costly += len(costly)
        if not case.is_small:
            return
        if case.instance.edge_count:
            self._with_edges += 1
            self._answered += not fails
        first = self._first_fail
        if fails and (first is None or case.size < first.case.size):
            text = f"Nearly every run has a FAIL, such as: {fails[0].failure}"
            self._first_fail = _alone(case, (fails[0],), text, "idle")


def _alone(case: Case, run: tuple[Result, ...], text: str, kind: str) -> Finding:
    """A finding in which the last query of the run is at fault."""
    last, captions = run[-1:], (caption(run[-1]),)
    return Finding(case, text, last, captions, (run,), last, kind, is_telling=True)


def _conflict(
    case: Case, violation: Violation, results: Mapping[int, Result], values: set[State]
) -> Finding:
    """A finding with two of the rule's queries: two that disagree, or the first and the last."""
    involved = violation.vertices
    decided = {v: _decisions(results[v], values) for v in involved[: 4 * _MOST_COMPARED]}
    pair, disputed = tuple(dict.fromkeys(involved[:1] + involved[-1:])), None
    for one, other in combinations(decided, 2):
        first, second = decided[one], decided[other]
        if differing := [v for v, state in first.items() if second.get(v, state) != state]:
            pair, disputed = (one, other), case.instance.names.id_of(differing[0])
            break
    queries = tuple(results[vertex] for vertex in pair)
    captions = tuple(map(caption, queries))
    text = f"The answers break the rule: {violation.text}."
    runs, needed = (tuple(results.values()),), tuple(results[vertex] for vertex in involved)
    is_telling = disputed is not None
    return Finding(case, text, queries, captions, runs, needed, "rule", is_telling, disputed)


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


class _Abandoned(BaseException):
    """Ends a rule. It is no Exception, so that the rule cannot catch it by accident."""


class Judge:
    """Applies a problem's rule, which has no budget, and so might walk all of a huge instance."""

    def __init__(self) -> None:
        self.is_rule_local = True

    def violations(self, oracle: Oracle, answers: Answers) -> list[Violation]:
        if not oracle.instance.recipe or oracle.instance.n <= _MOST_UNWATCHED:
            return oracle.violations(answers)
        if not self.is_rule_local:
            return []
        watched, made = copy(oracle), numbers()
        watched.instance = instance = copy(oracle.instance)

        def counted(probe: Callable[[int], object], index: int) -> object:
            if next(made) > _MOST_PROBES + _MORE_AN_ANSWER * len(answers):
                raise _Abandoned
            return probe(index)

        for name in ("neighbors", "edges_of", "vertices_of"):
            if hasattr(instance, name):
                setattr(instance, name, partial(counted, getattr(oracle.instance, name)))
        try:
            return watched.violations(answers)
        except _Abandoned:
            self.is_rule_local = False
            return []
