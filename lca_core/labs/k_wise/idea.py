"""The smallest case of k-wise independence: three bits from two."""

from itertools import product

from lca_core.labs.sketch import Sketch

SENTENCE = (
    "A few coin flips (the seed) can be stretched into more bits, of which any k still look like "
    "separate fair coins."
)
_ROWS = ("first coin", "second coin", "do they differ?")


def picture() -> str:
    sketch = Sketch()
    sketch.words((215, 10), "the 4 possible seeds")
    for row, name in enumerate(_ROWS):
        sketch.words((124, 40 + 34 * row), name, "end")
    for column, (first, second) in enumerate(product((0, 1), repeat=2)):
        for row, bit in enumerate((first, second, first ^ second)):
            center = (152 + 42 * column, 40 + 34 * row)
            sketch.box(center, (28, 28), "strong" if bit else "plain", bit, 4)
    return sketch.svg("k = 2: any two rows show 00, 01, 10 and 11.")
