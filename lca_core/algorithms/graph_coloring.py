"""Neighbors get different colors. It is not in the paper, but follows its recipe."""

from collections.abc import Iterator
from itertools import count
from typing import Any

from lca_core.algorithms import query_tree
from lca_core.algorithms.problem import Guarantee, Needs, Problem
from lca_core.algorithms.query import Query
from lca_core.instances.base import Graph
from lca_core.options import Option, Settings
from lca_core.randomness.tape import MOST_COLORS, OFFER, RANK, Tape, log2_ceiling, offer_bits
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
        around = query.probes.neighbors(v)
        used = {held[u] for u in around}
        held[v] = color = next(color for color in count(1) if color not in used)
        query.note("finish.color", v, color, because=[v, *around])
        if v == x:
            return color
    raise AssertionError("a component holds the vertex that it grew from")


def phase1(query: Query, held: Held, x: int) -> None:
    tree = query_tree.grow_tree(query, x, query.probes.neighbors, decided=held)
    query.note("phase1.start", x, size=len(tree), lowest=tree[0])
    for v in tree:
        offer, around = query.tape.offer(v, query.settings["colors"]), query.probes.neighbors(v)
        holder = next((u for u in around if held.get(u) == offer), None)
        draws = ((v, RANK), (v, OFFER))
        if holder is None:
            query.note(
                "phase1.take", v, offer, because=filter(held.__contains__, around), draws=draws
            )
        else:
            query.note(
                "phase1.clash", v, "frozen", offer=offer, by=holder, because=[holder], draws=draws
            )
        held[v] = offer if holder is None else None


def frozen_component(query: Query, held: Held, x: int) -> list[int]:
    """The frozen vertices connected to x, by index. All their neighbors have had Phase 1."""
    component, members = [x], {x}
    query.note("component.start", x)
    for v in component:  # breadth first: the list grows as it is read
        around = query.probes.neighbors(v)
        query.spend(len(around))
        query.note("component.expand", v)
        for u in around:
            if u not in held:
                with query.nested():
                    phase1(query, held, u)
                query.note("component.ask", u, via=v, because=[u])
            if held[u] is None and u not in members:
                component.append(u)
                members.add(u)
                query.note("component.join", u, via=v, because=[u])
    component.sort()
    query.stats["component"] = len(component)
    query.note("component.done", vertices=component, because=component)
    return component


def _coins(graph: Graph, tape: Tape, settings: Settings, vertex: int) -> dict[str, Any]:
    return {"rank": tape.rank(vertex), "coins": [tape.offer(vertex, settings["colors"])]}


def _needs(graph: Graph, settings: Settings) -> Needs:
    colors = settings["colors"]
    return Needs(True, offer_bits(colors), answer_bits=log2_ceiling(max(colors, graph.d + 1)))


def _complete(graph: Graph, given: Settings) -> Settings:
    return given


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
    complete=_complete,
    coins=_coins,
    needs=_needs,
    guarantee=_guarantee,
    stops=_stops,
    alternatives=_alternatives,
)
