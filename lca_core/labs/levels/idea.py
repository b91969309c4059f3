"""What a band and a piece are: one small tree of the experiment `bands`."""

from itertools import combinations, count

from lca_core.labs.lab import Row
from lca_core.labs.levels.banded_tree import across_of
from lca_core.labs.levels.experiments import LAB
from lca_core.labs.sketch import Point, Sketch

SENTENCE = (
    "Sort a tree's random numbers (ranks) into bands: a branch soon leaves its band, so the tree "
    "is made of a few small pieces."
)
_BANDS = ("high ranks", "middle", "low ranks")
_NODES, _PIECES, _BAND_HEIGHT = 9, 4, 40


def _places(nodes: list[Row]) -> list[Point]:
    across = across_of(nodes)
    step, height = 190 / max(1, max(across) - min(across)), len(_BANDS) * _BAND_HEIGHT
    return [
        (100 + step * (x - min(across)), 7 + height * (1 - node["rank"]))
        for x, node in zip(across, nodes, strict=True)
    ]


def _is_clear(nodes: list[Row]) -> bool:
    return (
        len(nodes) == _NODES
        and len({node["piece"] for node in nodes}) == _PIECES
        and all(abs(a - c) + abs(b - d) > 13 for (a, b), (c, d) in combinations(_places(nodes), 2))
    )


def picture() -> str:
    bands, given = LAB.experiment("bands"), {"children": len(_BANDS) - 1}
    nodes = next(filter(_is_clear, (LAB.measure(bands, given, seed).rows for seed in count())))
    sketch, at = Sketch(), _places(nodes)
    for level, name in enumerate(_BANDS):
        middle = 7 + _BAND_HEIGHT * (level + 0.5)
        sketch.box((155, middle), (308, _BAND_HEIGHT - 3), "faint")
        sketch.words((6, middle), name, "start")
    for node in nodes[1:]:
        is_cut = node["piece"] == node["node"]
        sketch.link(at[node["parent"]], at[node["node"]], "dashed" if is_cut else "strong")
    for place in at:
        sketch.dot(place, "strong", radius=4.5)
    return sketch.svg(f"Cut the dashed links, and {_PIECES} pieces remain.")
