"""Neighbors get different colors. It is not in the paper, but follows its recipe."""

from collections.abc import Iterator
from itertools import count
from typing import Any

from lca_core.engine import query_tree, tree_notes
from lca_core.engine.problem import Guarantee, Needs, Problem
from lca_core.engine.query import Query
from lca_core.instances.base import Graph
from lca_core.options import Option, Settings
from lca_core.problems.graph_coloring import notes
from lca_core.problems.graph_coloring.checker import check
from lca_core.randomness.tape import MOST_COLORS, Tape, log2_ceiling, offer_bits
from lca_core.traces.events import Pseudocode

COLORS = Option(
    "colors",
    "Offers",
    "Each vertex is offered one of this many colors at random. More offers freeze fewer vertices.",
    default=4,
    most=MOST_COLORS,
)
Held = dict[int, int | None]  # a color for each vertex treated so far, or None if it is frozen


def answer(query: Query, x: int) -> int:
    """The color of x, from 1 up: its own offer, or one that is at most its degree + 1."""
    held: Held = {}
    phase1(query, held, x)
    if (color := held[x]) is not None:
        return color

    query.phase = 2
    for v in frozen_component(query, held, x):
        held[v] = color = least_free(query, held, v)
        notes.finish(query, v, color)
        if v == x:
            return color
    raise AssertionError("a component holds the vertex that it grew from")


def least_free(query: Query, held: Held, v: int) -> int:
    used = {held[u] for u in query.probes.neighbors(v)}
    return next(color for color in count(1) if color not in used)


def phase1(query: Query, held: Held, x: int) -> None:
    tree = query_tree.grow_tree(query, x, query.probes.neighbors, decided=held)
    tree_notes.phase1_starts(query, x, tree)
    for v in tree:
        offer = query.tape.offer(v, query.settings["colors"])
        holder = next((u for u in query.probes.neighbors(v) if held.get(u) == offer), None)
        if holder is None:
            held[v] = offer
            notes.take(query, v, offer, treated=held)
        else:
            held[v] = None
            notes.clash(query, v, offer, holder)


def frozen_component(query: Query, held: Held, x: int) -> list[int]:
    """The frozen vertices connected to x, by index. All their neighbors have had Phase 1."""
    component, members = [x], {x}
    notes.component_starts(query, x)
    for v in component:  # breadth first: the list grows as it is read
        around = query.probes.neighbors(v)
        query.spend(len(around))
        notes.expand(query, v)
        for u in around:
            if u not in held:
                with query.nested():
                    phase1(query, held, u)
                notes.sub_query(query, u, v)
            if held[u] is None and u not in members:
                component.append(u)
                members.add(u)
                notes.join(query, u, v)
    component.sort()
    query.stats["component"] = len(component)
    notes.component_found(query, component)
    return component


def _coins(graph: Graph, tape: Tape, settings: Settings, vertex: int) -> dict[str, Any]:
    return {"rank": tape.rank(vertex), "coins": [tape.offer(vertex, settings["colors"])]}


def _needs(graph: Graph, settings: Settings) -> Needs:
    colors = settings["colors"]
    return Needs(True, offer_bits(colors), answer_bits=log2_ceiling(max(colors, graph.d + 1)))


def _guarantee(graph: Graph, settings: Settings) -> Guarantee:
    return Guarantee("Always valid: it never FAILs", ())


def _stops(graph: Graph) -> list[int]:
    return [2**bits for bits in range(7)]


def _alternatives(graph: Graph) -> Iterator[Settings]:
    return ({"colors": colors} for colors in (8, 16, 64))


PROBLEM = Problem(
    name="graph-coloring",
    title="Graph coloring",
    kind="graph",
    options=(COLORS,),
    headline=("colors",),
    pseudocode=Pseudocode(
        {
            "Query tree": query_tree.pseudocode(),
            "Phase 1": {
                "for each v in the tree, lowest rank first:": "phase1.start",
                "  if a neighbor holds v's offer: freeze v": "phase1.clash",
                "  else: v takes its offer": "phase1.take",
                "if x is frozen: find its surviving component": "",
            },
            "Surviving component": {
                "start from x, which is frozen": "component.start",
                "for each v reached, for each neighbor u:": "component.expand",
                "  run Phase 1 for u": "component.ask",
                "  if u is frozen too: reach it": "component.join",
                "take all that were reached to Phase 2": "component.done",
            },
            "Phase 2": {
                "for each v of the component, by index, up to x:": "",
                "  give v the least color that no neighbor holds": "finish.color",
            },
            "The query": {
                "grow the query tree of x, and run Phase 1 on it": "",
                "if x is frozen: find its component of frozen ones": "",
                "  and color that greedily": "",
                "return the color of x, and forget all but the seed": "answer",
            },
        }
    ),
    answer=answer,
    check=check,
    teaching="lca_core.problems.graph_coloring.teaching:TEACHING",
    is_vetted=True,
    coins=_coins,
    needs=_needs,
    guarantee=_guarantee,
    stops=_stops,
    alternatives=_alternatives,
)
