"""What k and d are: one edge, and the others that it meets."""

from lca_core.labs.sketch import Sketch

SENTENCE = (
    "An edge is a group of k vertices that must not all get one color, which is easier if k is "
    "large and it meets few other edges (d)."
)
_K, _SHARED, _STEP = 5, (1, 3), 24


def picture() -> str:
    sketch, left, middle = Sketch(), 20, 64
    offsets = [_STEP * (place - _K // 2) for place in range(_K)]
    for place in _SHARED:
        x = left + 32 * place
        sketch.box((x, middle), (22, _K * _STEP), "dashed", corner=11)
    sketch.box((left + 16 * (_K - 1), middle), (32 * _K, 22), "faint", corner=11)
    for place in range(_K):
        for offset in offsets if place in _SHARED else [0]:
            sketch.dot((left + 32 * place, middle + offset), "plain" if offset else "strong", "", 6)
    sketch.words((172, middle), f"an edge of k = {_K}", "start")
    sketch.words((136, 18), f"it meets d = {len(_SHARED)} others", "start")
    return sketch.svg(f"Coin flips make it all one color 1 time in {2 ** (_K - 1)}.")
