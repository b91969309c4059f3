"""How a seed gives an order: the real ranks of five vertices."""

from lca_core.labs.ordering.rank_batches import RankBatches
from lca_core.labs.sketch import Sketch

SENTENCE = (
    "A shuffle of all vertices is too long to store, so each vertex works out a number (its rank) "
    "from one short seed."
)
_SEED, _VERTICES = 3, 5


def picture() -> str:
    ranks = RankBatches(_VERTICES, _VERTICES, _VERTICES).of_seed(_SEED).tolist()
    order, sketch = sorted(range(_VERTICES), key=ranks.__getitem__), Sketch()
    for name, y in (("vertex", 14), ("its rank", 50), ("in order", 113)):
        sketch.words((2, y), name, "start")
    for vertex, rank in enumerate(ranks):
        x, sorted_x = (84 + 50 * place for place in (vertex, order.index(vertex)))
        sketch.link((x, 14), (x, 50))
        sketch.link((x, 61), (sorted_x, 103))
        sketch.dot((x, 14), "plain", vertex)
        sketch.box((x, 50), (42, 22), "warm", rank, 4)
        sketch.dot((sorted_x, 113), "strong", vertex)
    return sketch.svg(f"Seed {_SEED} gives this order, lowest rank first.")
