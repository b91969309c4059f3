"""The three phases run over a whole instance, as plainly as possible.

It shares only the coins with the local algorithm: no tree, no tallies, no backtracking.
"""

from itertools import product

import networkx as nx


def has_both_colors(edge, values):
    return len({values[v] for v in edge if v in values}) == 2


def global_run(edges, tapes, settings, choices=("red", "blue"), is_settled=has_both_colors):
    """{vertex: (answer, phase)}, where a FAIL is the answer None."""
    edges_of = {v: [edge for edge in edges if v in edge] for v in range(len(tapes))}

    def sweep(vertices, values, copy, threshold):
        for v in sorted(vertices, key=lambda v: (tapes[v]["rank"], v)):
            if not any(
                not is_settled(edge, values)
                and sum(u in values for u in edge) >= min(threshold, len(edge) - 1)
                for edge in edges_of[v]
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

    def open_in(component, values):
        return sorted({v for edge in component for v in edge if v not in values})

    def good_attempt(component, first):
        for copy in range(1, settings["attempts"] + 1):
            threshold = settings["k1"] + settings["k2"]
            second = sweep(open_in(component, first), dict(first), copy, threshold)
            if all(len(p) <= settings["max_residual"] for p in surviving(component, second)):
                return second
        return None

    first = sweep(edges_of, {}, 0, settings["k1"])
    results = {v: (value, 1) for v, value in first.items()}
    for component in surviving(edges, first):
        second = len(component) <= settings["max_component"] and good_attempt(component, first)
        if second is False or second is None:
            results |= dict.fromkeys(open_in(component, first), (None, 2))
            continue
        results |= {v: (second[v], 2) for v in open_in(component, first) if v in second}
        for piece in surviving(component, second):
            free = open_in(piece, second)
            tries = (
                second | dict(zip(free, c, strict=True)) for c in product(choices, repeat=len(free))
            )
            third = next((t for t in tries if all(is_settled(edge, t) for edge in piece)), {})
            results |= {v: (third.get(v), 3) for v in free}
    return results
