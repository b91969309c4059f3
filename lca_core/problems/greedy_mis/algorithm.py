"""Random greedy MIS: a vertex is in the set when no neighbor of lower rank is (section 3)."""

from collections.abc import Container

from lca_core.engine import query_tree
from lca_core.engine.problem import VETTED, Guarantee, Needs, Problem, Tuning
from lca_core.engine.query import Call, Query
from lca_core.instances.base import Graph
from lca_core.options import Option, Settings
from lca_core.problems.independent_set.checker import check
from lca_core.randomness.draws import ranks_of
from lca_core.traces.events import Pseudocode

STRATEGY = Option(
    "strategy",
    "Strategy",
    "whole-tree grows all of the query tree. lowest-first asks the lowest neighbor first and "
    "stops at the first yes. The answers are the same.",
    default="lowest-first",
    choices=("whole-tree", "lowest-first"),
)


def answer(query: Query, x: int) -> bool:
    in_set: dict[int, bool] = {}
    if query.settings["strategy"] == "whole-tree":
        whole_tree(query, x, in_set)
    else:
        query.run(lowest_first(query, x, in_set))
    query.stats["tree"] = len(in_set)
    return in_set[x]


def whole_tree(query: Query, x: int, in_set: dict[int, bool]) -> None:
    """Decide all that could matter, from the lowest rank up (Nguyen and Onak)."""
    for v in query_tree.grow_tree(query, x, query.probes.neighbors):
        blockers = [u for u in query.probes.neighbors(v) if in_set.get(u)]
        in_set[v] = not blockers
        if blockers:
            _note_skip(query, v, by=min(blockers, key=query.tape.order))
        else:
            _note_take(query, v, decided=in_set)


def lowest_first(
    query: Query, v: int, in_set: dict[int, bool], asker: int | None = None
) -> Call[None]:
    """Decide v. That takes at most 1 + edges/vertices calls on average (Yoshida, Yamamoto, Ito)."""
    order = query.tape.order
    _note_ask(query, v, asker)
    neighbors = query.probes.neighbors(v)
    query.spend(len(neighbors))
    lower = sorted((u for u in neighbors if order(u) < order(v)), key=order)
    _note_sort(query, v, lower)
    for place, u in enumerate(lower, 1):
        if u not in in_set:
            yield lowest_first(query, u, in_set, asker=v)
        if in_set[u]:
            in_set[v] = False
            _note_first_yes(query, v, u, spared=lower[place:])
            return
        _note_another_no(query, v, u, left=len(lower) - place)
    in_set[v] = True
    _note_all_no(query, v, lower)


def _note_take(query: Query, v: int, decided: Container[int]) -> None:
    around = query.probes.neighbors(v)
    lower = (u for u in around if u in decided)
    query.note("greedy.take", v, True, because=lower, draws=ranks_of(v, *around))


def _note_skip(query: Query, v: int, by: int) -> None:
    query.note("greedy.skip", v, False, by=by, because=[by], draws=ranks_of(v, by))


def _note_ask(query: Query, v: int, asker: int | None) -> None:
    query.note("lazy.ask", v, "in tree", rank=query.tape.rank(v), parent=asker)


def _note_sort(query: Query, v: int, lower: list[int]) -> None:
    query.note("lazy.sort", v, lower=lower, ranks=list(map(query.tape.rank, lower)))


def _note_first_yes(query: Query, v: int, by: int, spared: list[int]) -> None:
    query.note("lazy.skip", v, False, by=by, spared=spared, because=[by], draws=ranks_of(v, by))


def _note_another_no(query: Query, v: int, after: int, left: int) -> None:
    query.note("lazy.next", v, after=after, left=left)


def _note_all_no(query: Query, v: int, lower: list[int]) -> None:
    query.note("lazy.take", v, True, because=lower, draws=ranks_of(v, *query.probes.neighbors(v)))


def _needs(graph: Graph, settings: Settings) -> Needs:
    return Needs(ranks=True, coin_bits=0)


def _guarantee(graph: Graph, settings: Settings) -> Guarantee:
    return Guarantee("Trees are small at any fixed d", ())


PROBLEM = Problem(
    name="greedy-mis",
    title="Random greedy MIS",
    kind="graph",
    tuning=Tuning(options=(STRATEGY,), headline=("strategy",), rival_strategies=STRATEGY),
    pseudocode=Pseudocode(
        {
            "Query tree": query_tree.pseudocode(),
            "Greedy pass": {
                "for each v in the tree, lowest rank first:": "",
                "  if a neighbor of v is in the set: v is out": "greedy.skip",
                "  else: v is in the set": "greedy.take",
            },
            "Is v in the set?": {
                "find the neighbors of v that have a lower rank": "lazy.ask lazy.sort",
                "for each, lowest first: ask if it is in the set": "lazy.next",
                "  at the first yes: stop; v is out": "lazy.skip",
                "if none says yes: v is in the set": "lazy.take",
            },
            "The query": {
                "x is in the set if no lower neighbor is": "",
                "so decide lower neighbors first, in the same way": "",
                "say if x is in the set; forget all but the seed": "answer",
            },
        }
    ),
    answer=answer,
    check=check,
    teaching="lca_core.problems.greedy_mis.teaching:TEACHING",
    origin=VETTED,
    needs=_needs,
    guarantee=_guarantee,
)
