"""A solution in which some answers are given by hand, and judged by the problem's checker."""

from dataclasses import replace

from lca_core.errors import InputError
from lca_core.instances.base import Hypergraph
from lca_core.options import parse_spelled
from lca_core.runs.whole import WholeRun
from lca_core.scenes.components import edges_among
from lca_core.scenes.drawing import edge_subject
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Film
from lca_core.views.stills import solution
from lca_core.wording import count, listing, quote, spelled

_VIOLATED = "edge violated"


def by_hand(run: WholeRun, paint: str, over_coins: bool) -> Film:
    """`paint` is spelled as in 14=red;17=blue. The rest have their answers, or their coins."""
    oracle = run.oracle
    answers = {vertex: result.answer for vertex, result in run.results.items()}
    if over_coins and teaching_of(oracle.problem).has_coins_alone:
        answers = {vertex: oracle.tape(vertex)["coins"][0] for vertex in answers}
    known = {spelled(answer): answer for answer in answers.values() if answer is not None}
    for name, value in parse_spelled(paint).items():
        if value not in known:
            raise InputError(f"It cannot paint {quote(value)}. Choose {listing(known, last='or')}.")
        answers[oracle.instance.index_of(name)] = known[value]
    results = {
        v: result if answers[v] is None else replace(result, answer=answers[v], failure=None)
        for v, result in run.results.items()
    }
    own = replace(run, results=results)
    film = solution(own)
    step, faults = film["steps"][0], {frozenset(fault.vertices) for fault in own.violations}
    step |= {"counters": {"violations": len(own.violations)}, "tags": {}}
    edges = edges_among(oracle, results) if isinstance(oracle.instance, Hypergraph) else {}
    if broken := [edge for edge, members in edges.items() if frozenset(members) in faults]:
        step["changes"] |= dict.fromkeys(map(edge_subject, broken), _VIOLATED)
        step["focus"] = []
    elif not (faults or own.failures):
        step["text"] = f"The checker finds no fault in these {count(len(results), 'answer')}."
    return film | {"history": {}, "legend": [*film["legend"], _VIOLATED]}
