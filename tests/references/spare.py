"""Spare coloring of a whole hypergraph at once, with no tree and no components."""

from itertools import count


def spare_coloring(edges, tapes):
    """Each vertex's color, and the phase in which it got it."""
    colors = {}

    def would_fill(v, color):
        rests = (set(edge) - {v} for edge in edges if v in edge)
        return any(rest and all(colors.get(u) == color for u in rest) for rest in rests)

    vertices = range(len(tapes))
    for v in sorted(vertices, key=lambda v: (tapes[v]["rank"], v)):
        (offer,) = tapes[v]["coins"]
        if not would_fill(v, offer):
            colors[v] = offer
    frozen = [v for v in vertices if v not in colors]
    for v in frozen:
        colors[v] = next(color for color in count(1) if not would_fill(v, color))
    return [(colors[v], 2 if v in frozen else 1) for v in vertices]
