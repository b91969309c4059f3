"""The three phases with a reserve, run over a whole instance.

It shares only the tape with the local algorithm: no tree, no tallies, no propagation.
"""

from collections import Counter

import networkx as nx

from tests.references.three_phase import has_both_colors


def first_completion(edges, values, choices=("red", "blue"), is_settled=has_both_colors):
    """The values with the first choice for the open vertices that settles all edges, or None."""
    if any(all(v in values for v in edge) and not is_settled(edge, values) for edge in edges):
        return None
    if not (free := open_in(edges, values)):
        return values
    tries = (first_completion(edges, values | {free[0]: c}, choices, is_settled) for c in choices)
    return next(filter(None, tries), None)


def open_in(edges, values):
    return sorted({v for edge in edges for v in edge if v not in values})


def global_run(
    edges, tapes, settings, choices=("red", "blue"), is_settled=has_both_colors, turns=None
):
    """{vertex: (answer, phase)}, where a FAIL is None. `turns` counts the branches taken."""
    turns = Counter() if turns is None else turns

    def sweep(vertices, values, copy, reserve):
        for v in sorted(vertices, key=lambda v: (tapes[v]["rank"], v)):
            if not any(
                not is_settled(edge, values) and sum(u not in values for u in edge) <= reserve
                for edge in edges
                if v in edge
            ):
                values[v] = tapes[v]["coins"][copy]
        return values

    def surviving(candidates, values):
        alive = [edge for edge in candidates if not is_settled(edge, values)]
        graph = nx.empty_graph(len(alive))
        graph.add_edges_from(
            (i, j) for i in graph for j in range(i) if set(alive[i]) & set(alive[j])
        )
        return [[alive[i] for i in part] for part in nx.connected_components(graph)]

    def completed(piece, values):
        return first_completion(piece, values, choices, is_settled)

    def good_attempt(component, first):
        reserve = max(1, settings["reserve"] // 2)
        for copy in range(1, settings["attempts"] + 1):
            second = sweep(open_in(component, first), dict(first), copy, reserve)
            pieces = surviving(component, second)
            if any(len(piece) > settings["max_residual"] for piece in pieces):
                turns["a piece too large"] += 1
            elif any(completed(piece, second) is None for piece in pieces):
                turns["a piece with no completion"] += 1
            else:
                turns["first attempt good" if copy == 1 else "later attempt good"] += 1
                return second
        return None

    first = sweep(range(len(tapes)), {}, 0, settings["reserve"])
    results = {v: (value, 1) for v, value in first.items()}
    for component in surviving(edges, first):
        second = good_attempt(component, first)
        values = first if second is None else second
        results |= {v: (values[v], 2) for v in open_in(component, first) if v in values}
        for piece in surviving(component, values):
            third = completed(piece, values)
            results |= {v: ((third or {}).get(v), 3) for v in open_in(piece, values)}
            if second is None:
                turns["whole component completed" if third else "no completion at all"] += 1
    return results


def neighborhoods(graph):
    """The edges of weak coloring, by their centers. An isolated vertex asks for nothing."""
    return {v: {v, *graph[v]} for v in graph if graph[v]}
