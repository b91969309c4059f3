"""A user's algorithm as a problem like any other."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from inspect import unwrap

from lca_core.engine import query as inner
from lca_core.engine.asks import Vertices
from lca_core.engine.plugins.code import Code, Stop, described, restored
from lca_core.engine.plugins.notes import Notes, checked_state
from lca_core.engine.plugins.probes import Probes
from lca_core.engine.plugins.query import Query
from lca_core.engine.problem import Pristine, Problem
from lca_core.engine.violations import Answers, Violation
from lca_core.instances import probes as counted
from lca_core.instances.base import Instance
from lca_core.options import Settings
from lca_core.traces.events import State
from lca_core.wording import printable, quote, shorten

CRASHED, TOO_DEEP = "crashed", "too_deep"  # in a result's stats


def running(problem: Problem, code: Code) -> Problem:
    """The problem, answered and checked by this code."""
    lines = sum(len(listing.lines) for listing in problem.pseudocode.listings)
    return replace(
        problem,
        answer=partial(_run, code, problem.asks, problem.headline, lines),
        check=partial(_broken_rules, code, problem.asks, problem.headline) if code.rule else None,
        origin=replace(problem.origin, pristine=partial(_pristine, code)),
    )


def _pristine(code: Code, problem: Problem) -> Pristine | None:
    snapshot = code.snapshot()
    if snapshot is None:
        return None
    return Pristine(lambda: running(problem, restored(snapshot)), len(snapshot))


def _broken_rules(
    code: Code,
    asks: Vertices,
    names: tuple[str, ...],
    instance: Instance,
    settings: Settings,
    answers: Answers,
) -> Iterator[Violation]:
    """Run the plug-in's own rule. A violation names the queries whose answers the rule read."""
    assert code.rule
    parameters = {name: settings[name] for name in names}
    for asked in answers:
        read, ends = {asked: None}, asks.ends(asked)
        probes = Probes(counted.Probes(instance, ends[0]), parameters)
        answer = partial(_answer_of, asks, instance, answers, read)
        try:
            said = code.rule(probes, _handed(instance, ends), answer)
        except Stop:
            continue
        except (Exception, SystemExit) as error:
            said = f"the rule itself raised {described(error)}"
        if said and not isinstance(said, str):
            said = f"the rule returned {quote(said)}, and not a sentence or None"
        if said:
            yield Violation(printable(shorten(str(said), 300)).rstrip("."), tuple(read))


def _answer_of(
    asks: Vertices, instance: Instance, answers: Answers, read: dict[int, None], wanted: object
) -> State:
    index = asks.number_of(instance, wanted)
    if index not in answers:  # not asked, or a FAIL: the rule cannot be judged here
        raise Stop
    read[index] = None
    return answers[index]


def _handed(instance: Instance, ends: tuple[int, ...]) -> str | tuple[str, ...]:
    """A vertex or a link, as the user's code gets it."""
    ids = tuple(map(instance.names.id_of, ends))
    return ids[0] if len(ids) == 1 else ids


def _run(
    code: Code, asks: Vertices, names: tuple[str, ...], lines: int, query: inner.Query, x: int
) -> State:
    """Answer one query. Whatever goes wrong in the user's code is a FAIL."""
    notes, function = Notes(query, lines), code.for_use()
    public = Query(query, notes, {name: query.settings[name] for name in names})
    try:
        answer = function(public, _handed(query.probes.instance, asks.ends(x)))
        if notes.ending is None:
            state = checked_state(answer, "The answer")
            notes.close(asks.ends(x), state)
            return state
    except (Stop, Exception, SystemExit) as error:
        if notes.ending is None:
            query.stats |= {CRASHED: 1, TOO_DEEP: int(isinstance(error, RecursionError))}
            start = getattr(unwrap(function), "__code__", None)
            place = (start.co_filename, start.co_firstlineno) if start else None
            raise inner.Fail("fail.error", described(error, place)) from None
    raise notes.ending
