"""Checks that a trace from outside is the record of a real query, before anything relies on it.

A trace holds every probe that its query made, so a built-in query can simply be run again. That
run must do what the trace claims: take the same steps, make the same probes, set the same states
and give the same answer. All else in a trace is its telling: facts, causes, draws and the words
of a FAIL. A release may improve the telling, so it is taken from the new run and never compared.

A plug-in need not be loaded, and its events are checked only for their form.
"""

from collections.abc import Sequence
from typing import Any, NoReturn

import msgspec
from msgspec.structs import replace

from lca_core.engine import registry
from lca_core.engine.problem import COMMON_OPTIONS, Problem
from lca_core.engine.query import Query
from lca_core.errors import InputError
from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula
from lca_core.options import check_options
from lca_core.randomness.draws import WatchedTape, checked_value, is_rank
from lca_core.randomness.tape import Seed
from lca_core.traces.events import Event, Index, State
from lca_core.traces.excerpt import SeenNames
from lca_core.traces.recorder import Recorder, draws_by_vertex
from lca_core.traces.trace import Trace

_LARGEST = 2**256  # far beyond any generator


def problem_of(trace: Trace) -> Problem | None:
    """Return the problem that recorded a trace, or None for a plug-in that is not loaded.

    A plug-in may bear a built-in problem's name, so the kind of the first event decides.
    """
    first, ours = trace.events[0].kind, registry.built_in(trace.problem)
    if ours and (first in ours.pseudocode.line_of or first == "fail.empty") and first != "answer":
        return ours
    return registry.plugins().get(trace.problem)


def verified(trace: Trace) -> Trace:
    """Return the trace as this release tells it, or raise an InputError that says what is wrong.

    Use the result from here on: the facts of the trace that was given have not been checked.
    """
    _check_instance(trace)
    last = trace.events[-1]
    if (last.kind == "answer") != (trace.answer is not None) or last.depth:
        _refuse("its last event is not how it ended")
    problem = problem_of(trace)
    if problem and problem is registry.built_in(trace.problem):
        return _run_again(problem, trace)
    _check_form(trace)
    return trace


def _refuse(cause: str) -> NoReturn:
    raise InputError(f"This trace is damaged: {cause}.")


def _check_instance(trace: Trace) -> None:
    figures = trace.instance
    sizes = (figures.vertices, figures.edges, figures.d, figures.k or 0)
    if max(sizes) > _LARGEST or any(v.index >= figures.vertices for v in trace.vertices):
        _refuse("its instance cannot be of that size")
    of_vertices = {v.index: v.probe for v in trace.vertices if v.probe is not None}
    of_edges = {e.index: e.probe for e in trace.edges if e.probe is not None}
    others = of_vertices if figures.kind == "graph" else of_edges
    for ones, opposite in ((of_vertices, others), (others, of_vertices)):
        within = {index: set(probe) for index, probe in opposite.items()}
        for one, probe in ones.items():
            is_mutual = all(one in within.get(other, (one,)) for other in probe)
            if not is_mutual or list(probe) != sorted(set(probe)):
                _refuse("its probes contradict each other")
    if figures.kind != "graph" and (trace.query_end or any(e.lookups for e in trace.events)):
        _refuse("it names links, which only a graph has")
    if trace.query_end is not None and trace.query_end <= trace.query:
        _refuse("the ends of its link are out of order")
    is_signed = figures.kind == "cnf"
    if any(len(e.signs or ()) != is_signed * len(e.probe or ()) for e in trace.edges):
        _refuse("its signs do not fit its clauses")


class _Recorded(Instance):
    """An instance that answers only the probes that a trace holds."""

    def __init__(self, trace: Trace) -> None:
        self._figures = figures = trace.instance
        self.n, self.edge_count, self.k = figures.vertices, figures.edges, figures.k or 0
        self.smallest_edge = int(trace.events[0].kind != "fail.empty")  # all that a query is told
        self._vertices = {vertex.index: vertex.probe for vertex in trace.vertices}
        self._edges = {edge.index: edge for edge in trace.edges}
        self.names = SeenNames({vertex.index: vertex.id for vertex in trace.vertices})

    @property
    def d(self) -> int:
        return self._figures.d

    def neighbors(self, vertex: int) -> Sequence[int]:
        return _held(self._vertices[vertex])

    edges_of = neighbors

    def vertices_of(self, edge: int) -> Sequence[int]:
        return _held(self._edges[edge].probe)

    def signs_of(self, edge: int) -> Sequence[bool]:
        return self._edges[edge].signs or ()

    def links_within(self, count: int) -> int:
        raise AssertionError("no query asks this")


def _held(probe: Sequence[int] | None) -> Sequence[int]:
    return _refuse("its query needs a probe that it does not hold") if probe is None else probe


class _RecordedGraph(_Recorded, Graph): ...


class _RecordedHypergraph(_Recorded, Hypergraph): ...


class _RecordedFormula(_Recorded, Formula): ...


_RECORDED: dict[str, type[_RecordedGraph | _RecordedHypergraph | _RecordedFormula]] = {
    "graph": _RecordedGraph,
    "hypergraph": _RecordedHypergraph,
    "cnf": _RecordedFormula,
}


class _Comparer(Recorder):
    """A recorder that stops at the first event whose claims are not those of the stored one."""

    stored: Sequence[Event]

    def note(self, *arguments: Any, **facts: Any) -> int:
        number = super().note(*arguments, **facts)
        if number >= len(self.stored) or _claims(self.events[-1]) != _claims(self.stored[number]):
            _refuse(f"event {number + 1} is not what its query does")
        # The listings depend on all of the instance, so the stored ones stay, with their lines.
        self.events[-1].line = self.stored[number].line
        return number


def _claims(event: Event) -> bytes:
    """What an event says was done. It is compared as JSON, in which true is not 1."""
    step = event.kind, event.depth, event.vertex, event.edge, event.facts.get("link")
    probes = event.probed_vertices, event.probed_edges, event.lookups
    states = event.vertex_states, event.edge_states, event.facts.get("link_state")
    return msgspec.json.encode((step, probes, states))


def _run_again(problem: Problem, trace: Trace) -> Trace:
    if problem.kind != trace.instance.kind or trace.query_end is not None:
        _refuse("its problem does not take its kind of instance")
    instance = _RECORDED[problem.kind](trace)
    try:
        given = check_options((*problem.options, *COMMON_OPTIONS), trace.parameters, problem.name)
        settings = problem.tuning.complete(instance, given)
        altered = {
            (a.vertex, a.draw): checked_value(a.draw, _plain(a.value)) for a in trace.altered
        }
    except InputError as error:
        _refuse(str(error).rstrip("."))
    absent = {option.name: option.default for option in problem.options if option.may_be_absent}
    if settings != absent | trace.parameters or "independence" not in settings:
        _refuse("it lacks a parameter")
    seed = Seed(trace.seed, instance.n, settings["independence"])
    if seed.rank_bits != trace.rank_bits:
        _refuse("its ranks are not of its instance's size")
    probes = problem.probes(instance, trace.query)
    comparer = _Comparer(probes, problem.pseudocode)
    comparer.stored = trace.events
    tape = WatchedTape(seed, altered)
    query = Query(probes, tape, settings, comparer)
    answer, failure = query.conclude(problem.answer, trace.query)
    if len(comparer.events) < len(trace.events) or repr(answer) != repr(trace.answer):
        _refuse("it does not end as its query does")
    if not {edge.index for edge in trace.edges}.issuperset(probes.known_edges()):
        _refuse("it lacks an edge that its query saw")
    draws = draws_by_vertex(tape.read)
    vertices = tuple(replace(vertex, draws=draws[vertex.index]) for vertex in trace.vertices)
    events = tuple(comparer.events)
    return replace(trace, phase=query.phase, failure=failure, vertices=vertices, events=events)


def _plain(value: float) -> float:
    return int(value) if value == int(value) else value


class _Failure(msgspec.Struct):
    reason: str
    edges: list[int] = []


class _Note(msgspec.Struct):
    text: str = ""
    link: tuple[int, int] | None = None
    link_state: State | None = None
    round: Index | None = None
    chapter: str = ""


def _read(facts: dict[str, Any], form: type[Any], number: int) -> Any:
    try:
        return msgspec.convert(facts, form)
    except msgspec.ValidationError as error:
        _refuse(f"event {number} has a fact of the wrong kind ({error})")


def _check_form(trace: Trace) -> None:
    vertices = {vertex.index for vertex in trace.vertices}
    for number, event in enumerate(trace.events, 1):
        note = _read(event.facts, _Note, number)
        is_ending = event.kind == "answer" or event.kind.startswith("fail")
        is_early = is_ending and number < len(trace.events)
        has_link = "link" in event.facts or "link_state" in event.facts
        if is_early or (has_link and not (note.link and vertices.issuperset(note.link))):
            _refuse(f"event {number} is out of place, or names a link that it does not hold")
        ends = (name.partition(" to ")[2] for _, name in event.draws if is_rank(name))
        if any(end and not (end.isdecimal() and int(end) in vertices) for end in ends):
            _refuse(f"event {number} reads the rank of a link that it does not hold")
    if trace.answer is None:
        if not trace.events[-1].kind.startswith("fail"):
            _refuse("its last event is not how it ended")
        failure = _read(trace.events[-1].facts, _Failure, len(trace.events))
        if not {edge.index for edge in trace.edges}.issuperset(failure.edges):
            _refuse("its FAIL names an edge that it does not hold")
