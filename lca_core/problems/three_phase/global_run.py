"""The three phases over all of an instance.

This run shares its code with the queries, so it is no independent check of their answers.
"""

from collections.abc import Collection, Iterator
from functools import partial

from lca_core.engine.query import Fail
from lca_core.problems.three_phase.algorithm import phase1
from lca_core.problems.three_phase.assignment import Assignment, Rules
from lca_core.problems.three_phase.components import surviving_component
from lca_core.problems.three_phase.reserve import phases_under
from lca_core.progress import checking_in
from lca_core.scenes.components import Component, components
from lca_core.scenes.global_run import FAILED, GlobalRun, Outcome, Runner, Survivor, Sweep, Turn
from lca_core.traces.events import State
from lca_core.wording import count, plural, spelled


def sweep(rules: Rules) -> Sweep:
    edges = plural(rules.edge)
    return Sweep(
        partial(_run, rules),
        {
            "Phase 1": "lowest rank first, each takes its coin or freezes",
            "Surviving components": f"unsettled {edges} form components",
            "Phase 2": "in each, the frozen ones try fresh coins",
            "Phase 3": "a search finishes what is left of each",
        },
    )


def _run(rules: Rules, runner: Runner, vertices: Collection[int]) -> GlobalRun:
    first, probes = Assignment(runner.query, rules), runner.query.probes
    if probes.has_empty_edge:
        return GlobalRun(())
    met = {e for v in checking_in(vertices) for e in probes.edges_of(v)}
    wanted = {*vertices, *(v for e in checking_in(met) for v in probes.vertices_of(e))}
    for v in sorted(checking_in(wanted), key=runner.query.tape.order):
        if v not in first:
            runner.attempt(phase1, first, v)
    known = {e for e in met if all(v in first for v in probes.vertices_of(e))}
    at_first = {e: "dangerous" for e in known if first.limit(e) <= 0}
    turns = list(_turns(first, known))
    alive = {e for e in known if not first.is_settled(e)}
    meetings = ([e for e in probes.edges_of(v) if e in alive] for v in wanted)
    survivors, done = [], set[int]()
    for part in components(alive, meetings):
        if part.members[0] not in done:  # two parts may join beyond the edges that were wanted
            survivors.append(_finished(runner, first, part))
            done.update(survivors[-1].component.members)
    return GlobalRun(turns, survivors, at_first)


def _turns(first: Assignment, known: set[int]) -> Iterator[Turn]:
    """Replay Phase 1 strictly by rank, to see what each value does to the `known` edges."""
    query, rules = first.query, first.rules
    so_far = Assignment(query, rules)
    for v in checking_in(sorted((*first.values, *first.frozen), key=query.tape.order)):
        rank, own = query.tape.rank(v), [e for e in query.probes.edges_of(v) if e in known]
        if v in first.frozen:
            reason = f"It lies in a dangerous {rules.edge}, so it waits for Phase 2."
            yield Turn(v, rank, "frozen", "frozen", "freezes", reason)
            continue
        value = first.values[v]
        settled = known.intersection(so_far.assign(v, rules.values.index(value)))
        dangerous = list(filter(so_far.is_dangerous, own))
        reason = f"That is its coin, and no {rules.edge} of it is dangerous."
        if dangerous:
            reason = f"That makes one {rules.edge} dangerous, so the rest of it will freeze."
        elif settled:
            reason = f"That settles one {rules.edge}, which now has {rules.settled}."
        edges = dict.fromkeys(settled, "settled") | dict.fromkeys(dangerous, "dangerous")
        if len(dangerous or settled) > 1:
            reason = ""  # a plainer case will come
        yield Turn(v, rank, value, spelled(value), f"becomes {spelled(value)}", reason, edges)


def _finished(runner: Runner, first: Assignment, component: Component) -> Survivor:
    phase2 = phases_under(first.query.settings).phase2
    start = min(first.open_vertices(component.members))
    try:
        if found := runner.attempt(surviving_component, first, start, phase1):
            component = Component(tuple(sorted(found[0])), ())
        good = found and runner.attempt(phase2, first, *found)
    except Fail as fail:
        return Survivor(component, [_failure(fail, first.open_vertices(component.members))])
    if not good:
        return Survivor(component, [])
    second, pieces = good
    outcome = _attempt(first, second, component.members)
    return Survivor(component, [outcome, *_search(runner, second, pieces)])


def _attempt(first: Assignment, second: Assignment, edges: tuple[int, ...]) -> Outcome:
    frozen, rules = first.open_vertices(edges), first.rules
    states = {v: second.values.get(v, second.waiting) for v in frozen}
    left = len(second.open_vertices(edges))
    text = (
        f"Attempt {first.query.stats['attempts']} is good: it gives "
        f"{count(len(frozen) - left, rules.value)}"
        + (f" and leaves {left:,} to Phase 3." if left else ", and leaves nothing.")
    )
    if second is first:
        text = "No attempt is good, so all of it goes to Phase 3."
    return Outcome(text, states, dict.fromkeys(filter(second.is_settled, edges), "settled"))


def _search(runner: Runner, second: Assignment, pieces: list[list[int]]) -> Iterator[Outcome]:
    phase3 = phases_under(second.query.settings).phase3
    vertices, edges, failure = dict[int, State](), dict[int, State](), ""
    for piece in pieces:
        try:
            if values := runner.attempt(phase3, second, piece):
                vertices |= values
                edges |= dict.fromkeys(piece, "settled")
        except Fail as fail:
            failed = _failure(fail, second.open_vertices(piece))
            vertices |= failed.vertices
            edges |= failed.edges
            failure = failed.text
    text = f"A search finds the last {count(len(vertices), second.rules.value)}."
    if vertices:
        yield Outcome(failure or text, vertices, edges)


def _failure(fail: Fail, vertices: set[int]) -> Outcome:
    at_fault = dict.fromkeys(fail.edges, "at fault")
    return Outcome(f"FAIL. {fail}", dict.fromkeys(vertices, FAILED), at_fault)
