"""What shattering is: one small torus after few rounds and after more."""

import numpy as np

from lca_core.engine.oracle import Oracle
from lca_core.instances.generators import generate
from lca_core.labs.shattering.whole_tape import WholeTape
from lca_core.labs.shattering.whole_torus import WholeTorus, luby_survivors
from lca_core.labs.sketch import Sketch
from lca_core.progress import check_in
from lca_core.wording import count

SENTENCE = (
    "Rounds of coin flips (Phase 1) settle most vertices, and the rest fall into small separate "
    "groups, called components."
)
_SIDE, _ROUNDS = 14, (1, 6)
_SEED = 6  # no small component wraps around, so each can be counted


def picture() -> str:
    torus, oracle = WholeTorus(_SIDE), Oracle("mis", generate(f"torus:side={_SIDE}"), _SEED)
    tape = WholeTape(oracle.seed.space, torus.size, check_in)
    left = [undecided for undecided, _ in luby_survivors(torus, tape, oracle.seed, _ROUNDS[-1])]
    sketch, largest = Sketch(), []
    for x, rounds in zip((24, 181), _ROUNDS, strict=True):
        alive = left[rounds - 1]
        sketch.words((x + 52, 9), f"left after {count(rounds, 'round')}")
        sketch.cells((x, 21), _SIDE, 7.5, dict.fromkeys(map(int, np.flatnonzero(alive)), "strong"))
        largest.append(torus.components(alive)[1].max())
    sketch.words((155, 73), "→")
    return sketch.svg(f"The largest component shrinks from {largest[0]} to {largest[1]}.")
