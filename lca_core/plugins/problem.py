"""A user's algorithm as a problem like any other."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from inspect import unwrap

from lca_core.algorithms import query as inner
from lca_core.algorithms.problem import Problem
from lca_core.instances import probes as counted
from lca_core.instances.base import Instance
from lca_core.options import Settings
from lca_core.plugins.code import Code
from lca_core.plugins.errors import Stop, described
from lca_core.plugins.notes import Notes, checked_state
from lca_core.plugins.probes import Probes
from lca_core.plugins.query import Query
from lca_core.traces.events import State
from lca_core.wording import printable, quote, shorten

CRASHED, TOO_DEEP = "crashed", "too_deep"  # in a result's stats


@dataclass(frozen=True, kw_only=True)
class Plugin(Problem):
    answer: Callable[[inner.Query, int], State] = field(init=False)
    code: Code
    about: tuple[str, ...]  # the paragraphs of its docstring

    def __post_init__(self) -> None:
        lines = sum(len(listing.lines) for listing in self.pseudocode.listings)
        object.__setattr__(self, "answer", partial(_run, self.code, self.headline, lines))

    @property
    def family(self) -> str:
        """None, even if it bears the name of a built-in problem."""
        return ""

    def broken_rules(
        self, instance: Instance, settings: Settings, answers: Mapping[int, State]
    ) -> Iterator[tuple[str, tuple[int, ...]]]:
        """What its own rule says, each time with the vertices whose answers it read."""
        if self.code.rule is None:
            return
        parameters = {name: settings[name] for name in self.headline}
        for vertex in answers:
            read = {vertex: None}
            probes = Probes(counted.Probes(instance, vertex), parameters)
            answer = partial(_answer_of, instance, answers, read)
            try:
                said = self.code.rule(probes, instance.names.id_of(vertex), answer)
            except Stop:
                continue
            except (Exception, SystemExit) as error:
                said = f"the rule itself raised {described(error)}"
            if said and not isinstance(said, str):
                said = f"the rule returned {quote(said)}, and not a sentence or None"
            if said:
                yield printable(shorten(str(said), 300)).rstrip("."), tuple(read)


def _answer_of(
    instance: Instance, answers: Mapping[int, State], read: dict[int, None], vertex: object
) -> State:
    index = instance.index_of(vertex)
    if index not in answers:  # not asked, or a FAIL: the rule cannot be judged here
        raise Stop
    read[index] = None
    return answers[index]


def _run(code: Code, names: tuple[str, ...], lines: int, query: inner.Query, x: int) -> State:
    """One query. Whatever goes wrong in the user's code is a FAIL."""
    notes, function = Notes(query, lines), code.for_use()
    public = Query(query, notes, {name: query.settings[name] for name in names})
    try:
        answer = function(public, query.probes.instance.names.id_of(x))
        if notes.ending is None:
            state = checked_state(answer, "The answer")
            notes.close(x, state)
            return state
    except (Stop, Exception, SystemExit) as error:
        if notes.ending is None:
            query.stats |= {CRASHED: 1, TOO_DEEP: int(isinstance(error, RecursionError))}
            start = getattr(unwrap(function), "__code__", None)
            place = (start.co_filename, start.co_firstlineno) if start else None
            raise inner.Fail("fail.error", described(error, place)) from None
    raise notes.ending
