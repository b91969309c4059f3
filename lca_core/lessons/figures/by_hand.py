"""A solution in which some answers are given by hand, and judged by the problem's checker."""

from dataclasses import replace

from lca_core.errors import InputError
from lca_core.options import parse_spelled
from lca_core.runs.whole.pictures import solution
from lca_core.runs.whole.run import WholeRun
from lca_core.scenes.types import Film
from lca_core.wording import count, listing, quote, spelled


def by_hand(run: WholeRun, paint: str) -> Film:
    """`paint` is spelled as in 14=red;17=blue."""
    answers = {spelled(r.answer): r.answer for r in run.results.values() if r.answer is not None}
    results, painted = dict(run.results), parse_spelled(paint)
    for name, value in painted.items():
        if value not in answers:
            raise InputError(f"It cannot paint {quote(value)}. Choose {listing(answers, last='or')}.")
        vertex = run.oracle.instance.index_of(name)
        results[vertex] = replace(results[vertex], answer=answers[value], failure=None)
    own = replace(run, results=results)
    film = solution(own)
    step = film["steps"][0]
    if not (own.violations or own.failures):
        step["text"] = f"With {count(len(painted), 'answer')} by hand, the checker finds no fault."
    step |= {"counters": {"violations": len(own.violations)}, "focus": [], "tags": {}}
    return film | {"history": {}}
