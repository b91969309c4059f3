"""What a query tree is: one ideal tree, with the children that did not join."""

from collections.abc import Iterator
from itertools import count
from random import Random

from lca_core.labs.sketch import Sketch

SENTENCE = (
    "Every vertex draws a random number (its rank), and a query about one must ask its neighbors "
    "with smaller ranks, then theirs, and so on."
)
_JOINED, _DEEPEST = 5, 3


def _grow(random: Random, path: str = "", above: int = 100) -> Iterator[tuple[str, int, bool]]:
    """From left to right: each node's path from the root, its rank, and whether it joins."""
    rank = random.randrange(100)
    if rank < above:
        yield from _grow(random, path + "0", rank)
    yield path, rank, rank < above
    if rank < above:
        yield from _grow(random, path + "1", rank)


def picture() -> str:
    nodes = next(
        nodes
        for nodes in (list(_grow(Random(seed))) for seed in count())
        if sum(joins for _, _, joins in nodes) == _JOINED
        and max(len(path) for path, _, _ in nodes) == _DEEPEST
        and len({rank for _, rank, _ in nodes}) == len(nodes)
    )
    at = {path: (20 + 27 * place, 14 + 33 * len(path)) for place, (path, *_) in enumerate(nodes)}
    sketch = Sketch()
    for path, _, joins in nodes:
        sketch.link(at[path[:-1]], at[path], "strong" if joins else "dashed")
    for path, rank, joins in nodes:
        sketch.dot(at[path], "strong" if joins else "dashed", rank)
    sketch.words((at[""][0] + 18, 10), "start", "start")
    return sketch.svg(f"A tree of {_JOINED}. A larger rank (dashed) ends a path.")
