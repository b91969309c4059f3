"""Figures of exact arithmetic: why trees are small, and why a coloring exists."""

from math import e, factorial

from lca_core.lessons.figures.bars import brief, chart, row
from lca_core.lessons.shot import Fields, Shot, captioned, number_in
from lca_core.wording import count

_LONGEST = 10
_MOST_HELD = 8
_DOUBLINGS = 6


def paths(fields: Fields) -> Shot:
    """Each vertex has `d` neighbors further on. The bars stand up to paths of `t` vertices."""
    d, t = number_in(fields, "d", 1, 6), number_in(fields, "t", 1, _LONGEST)
    lengths = range(1, _LONGEST + 1)
    numbers, orders = [d ** (n - 1) for n in lengths], [factorial(n) for n in lengths]
    falling = [number / order for number, order in zip(numbers, orders, strict=True)]
    bars = chart(
        "t, the vertices in a path",
        lengths,
        t - 1,
        row(f"Paths from the vertex asked: {d} times as many with each step", numbers, shown=t),
        row(
            "× the chance that ranks fall all along one: 1/t!",
            [1 / order for order in orders],
            shown=t,
            texts=[f"1/{order:,}" if order > 1 else "1" for order in orders],
        ),
        row("= the falling paths to expect", falling, shown=t),
    )
    lead = f"At most {count(numbers[t - 1], 'path')} of {count(t, 'vertex')}."
    text = f"Expect {brief(falling[t - 1])} to fall in rank."
    if t == _LONGEST:
        text += f" All lengths together give {(e**d - 1) / d:.1f}, however large the graph is."
    return captioned(lead, text, {"paths": numbers[t - 1], "orders": orders[t - 1]}, chart=bars)


def risks(fields: Fields) -> Shot:
    """Edges with `k3` vertices left to coins, each meeting `d` others. There are 2^`doublings`."""
    d, held = number_in(fields, "d", 1, 20), number_in(fields, "k3", 2, _MOST_HELD)
    place = number_in(fields, "doublings", 1, _DOUBLINGS) - 1
    edges, odds = [2**n for n in range(1, _DOUBLINGS + 1)], 2 ** (held - 1)
    near = [min(number, d + 1) / odds for number in edges]
    bars = chart(
        "edges in the component",
        edges,
        place,
        row(
            "The risks of all edges, added up", [n / odds for n in edges], shown=place + 1, limit=1
        ),
        row("The risks of one edge and those that it meets", near, shown=place + 1, top=2),
    )
    lead = f"{count(edges[place], 'edge')}, each spoiled with chance 1/{odds}."
    total = edges[place] / odds
    verdict = "below 1, so some coloring spoils none" if total < 1 else "which proves nothing"
    text = f"The risks add up to {brief(total)}, {verdict}."
    return captioned(lead, text, {"edges": edges[place]}, chart=bars)


def held_back(fields: Fields) -> Shot:
    """The Local Lemma's condition, for edges that meet `d` others and have `k3` vertices left."""
    d, held = number_in(fields, "d", 1, 20), number_in(fields, "k3", 1, _MOST_HELD)
    numbers = range(1, _MOST_HELD + 1)
    odds = [2 ** (n - 1) for n in numbers]
    loads = [e * (d + 1) / each for each in odds]
    bars = chart(
        "k₃, the vertices that each edge holds back",
        numbers,
        held - 1,
        row(
            "p, the most that an edge risks if coins color them",
            [1 / each for each in odds],
            shown=held,
            texts=[f"1/{each}" if each > 1 else "1" for each in odds],
        ),
        row(f"The lemma's test: 2.72 × p × {d + 1} edges", loads, shown=held, limit=1),
    )
    load = loads[held - 1]
    lead = "A coloring must exist." if load <= 1 else "No promise."
    text = f"With d = {d} and k₃ = {held}, e·p·(d + 1) is {brief(load)}. The lemma needs at most 1."
    return captioned(lead, text, {"odds": odds[held - 1]}, chart=bars)
