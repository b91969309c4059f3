"""Coloring by random offers, so that no edge is all one color.

In a graph, that means that neighbors differ. `spare-coloring` runs the same code on a hypergraph.
Neither is in the paper, but both follow its recipe.
"""

from functools import partial
from itertools import count

from lca_core.engine import query_tree
from lca_core.engine.query import Query
from lca_core.problems.graph_coloring import notes
from lca_core.problems.graph_coloring.edges import (
    Edge,
    Held,
    barred_by,
    colors_among,
    edges_around,
    near,
    non_rival,
    offer_of,
)

WHOLE_TREE, RIVALS = "whole-tree", "rivals"


def answer(query: Query, x: int) -> int:
    """The color of x, from 1 up: its own offer, or one that is at most its degree + 1."""
    held: Held = {}
    phase1(query, held, x)
    if (color := held[x]) is not None:
        return color

    query.phase = 2
    for v in frozen_component(query, held, x):
        held[v] = color = least_free(query, held, v)
        notes.finish(query, held, v)
        if v == x:
            return color
    raise AssertionError("a component holds the vertex that it grew from")


def least_free(query: Query, held: Held, v: int) -> int:
    barred = {barred_by(held, others) for _, others in edges_around(query, v)}
    return next(color for color in count(1) if color not in barred)


def phase1(query: Query, held: Held, x: int) -> None:
    """Treat x and all that it depends on, lowest rank first."""
    if query.settings["strategy"] == RIVALS:
        tree = sorted(tree_of_rivals(query, held, x), key=query.tape.order)
    else:
        tree = query_tree.grow_tree(query, x, partial(near, query), decided=held)
    query_tree.note_phase1_start(query, x, tree)
    for v in tree:
        treat(query, held, v)


def treat(query: Query, held: Held, v: int) -> None:
    """Give v its offer, unless all other vertices of one of its edges hold that color."""
    offer = offer_of(query, v)
    for edge, others in edges_around(query, v):
        if barred_by(held, others) == offer:
            held[v] = None
            notes.clash(query, v, offer, (edge, others))
            return
    held[v] = offer
    notes.take(query, held, v)


def tree_of_rivals(query: Query, held: Held, x: int) -> list[int]:
    """Grow the query tree, but only through rivals: those that can freeze a vertex in it.

    All vertices of this tree have the same offer.
    """
    tree, kept, offer = [x], {x}, offer_of(query, x)
    notes.rivals_root(query, x)
    for v in tree:  # breadth first: the list grows as it is read
        around = edges_around(query, v)
        query.spend(sum(len(others) for _, others in around))
        unknown = [own for own in around if any(u not in kept and u not in held for u in own[1])]
        judged = [(edge, others, non_rival(query, v, offer, others)) for edge, others in unknown]
        for edge, others, odd in notes.worth_telling(query, v, len(around), judged):
            if odd is not None:
                notes.no_rival(query, odd, v, edge)
                continue
            for u in (u for u in others if u not in kept and u not in held):
                tree.append(u)
                kept.add(u)
                notes.rival(query, u, v, edge)
    query.stats.setdefault("tree", len(tree))
    return tree


def frozen_component(query: Query, held: Held, x: int) -> list[int]:
    """The frozen vertices that surviving edges connect to x, by index."""
    component, members, judged = [x], {x}, set[int]()
    notes.component_starts(query, x)
    for v in component:  # breadth first: the list grows as it is read
        around = edges_around(query, v)
        query.spend(sum(len(others) for _, others in around))
        notes.expand(query, v)
        for edge, others in around:
            if edge in judged:
                continue
            judged.update([] if edge is None else [edge])
            if not survives(query, held, v, (edge, others)):
                continue
            for u in (u for u in others if held[u] is None and u not in members):
                component.append(u)
                members.add(u)
                notes.join(query, u, v, edge)
    component.sort()
    query.stats["component"] = query.stats["frozen"] = len(component)
    notes.component_found(query, component)
    return component


def survives(query: Query, held: Held, v: int, edge: Edge) -> bool:
    """Whether Phase 1 leaves fewer than two colors on an edge of the frozen vertex v."""
    index, others = edge
    colors = colors_among(held, others)
    untreated = [u for u in others if u not in held] if len(colors) < 2 else []
    for u in sorted(untreated, key=query.tape.order):
        with query.nested():
            phase1(query, held, u)
        notes.sub_query(query, u, v, index)
        colors |= colors_among(held, [u])
        if len(colors) == 2:
            break
    notes.verdict(query, held, v, edge, is_surviving=len(colors) < 2)
    return len(colors) < 2
