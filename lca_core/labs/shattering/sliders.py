"""For each problem of the field: the parameter that its slider moves, and what Phase 1 leaves."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lca_core.engine.oracle import Oracle
from lca_core.instances.base import Hypergraph
from lca_core.labs.shattering.whole_tape import Flags, Indices, WholeTape
from lca_core.labs.shattering.whole_torus import (
    DEGREE,
    OPEN,
    WholeColoring,
    WholeTorus,
    frozen_by_offers,
    luby_survivors,
)
from lca_core.problems.coloring.algorithm import RULES
from lca_core.problems.luby.problem import paper_rounds
from lca_core.problems.three_phase.parameters import least_shares
from lca_core.progress import check_in

NOBODY = -1
_K = 8  # small enough for a query to be watched, with room for k1 to move
_SHARES, _ROUNDS = least_shares(RULES, DEGREE), paper_rounds(DEGREE)

# For each value in turn, and each node: a vertex whose query goes to its component, or NOBODY.
Sweep = Callable[[WholeTorus, WholeTape, Oracle, Sequence[int]], Iterator[Indices]]


@dataclass(frozen=True)
class Slider:
    parameter: str
    symbol: str
    meaning: str
    values: tuple[int, ...]
    sweep: Sweep
    proved_from: int | None
    theorem: str
    noun: str = "vertex"  # what a node of the torus is
    shaping: str = ""  # for the generator


def _themselves(alive: Flags) -> Indices:
    return np.where(alive, np.arange(len(alive)), NOBODY)


def _by_k1(
    torus: WholeTorus, tape: WholeTape, oracle: Oracle, values: Sequence[int]
) -> Iterator[Indices]:
    assert isinstance(oracle.instance, Hypergraph)
    members = torus.members(oracle.instance.k)
    coloring = WholeColoring(members, tape, oracle.seed, check_in)
    for k1 in values:
        colors, survives = coloring.phase1(k1)
        # Only a frozen vertex goes on to Phase 2. With k1 < k, every surviving edge has one.
        frozen = members[np.arange(torus.size), (colors[members] == OPEN).argmax(axis=1)]
        yield np.where(survives, frozen, NOBODY)


def _by_rounds(
    torus: WholeTorus, tape: WholeTape, oracle: Oracle, values: Sequence[int]
) -> Iterator[Indices]:
    for round, (undecided, _) in enumerate(luby_survivors(torus, tape, oracle.seed, values[-1]), 1):
        if round in values:
            yield _themselves(undecided)


def _by_colors(
    torus: WholeTorus, tape: WholeTape, oracle: Oracle, values: Sequence[int]
) -> Iterator[Indices]:
    places = tape.places(oracle.seed)
    for colors in values:
        yield _themselves(frozen_by_offers(torus, places, tape.offers(oracle.seed, colors)))


SLIDERS = {
    "coloring": Slider(
        "k1",
        "k₁",
        "an edge with this many colored vertices, all alike, is dangerous",
        tuple(range(1, _K - 1)),
        _by_k1,
        _SHARES[0],
        f"At d = {DEGREE}, its proof needs k₁ ≥ {_SHARES[0]}, in edges of {sum(_SHARES)} vertices "
        f"or more. These have {_K}, so the slider ends before that.",
        "edge",
        f",k={_K}",
    ),
    "mis": Slider(
        "rounds",
        "rounds",
        "how many of Luby's rounds Phase 1 runs",
        (1, 2, 3, 4, 6, 8, 12, 16, 32, 64, _ROUNDS),
        _by_rounds,
        _ROUNDS,
        f"Its proof needs 20 d log d = {_ROUNDS} rounds, and then holds for every graph of degree "
        f"d = {DEGREE}.",
    ),
    "graph-coloring": Slider(
        "colors",
        "colors",
        "each vertex is offered one of this many, and freezes if a neighbor holds it",
        (1, 2, 3, 4, 6, 8, 16, 32, 64),
        _by_colors,
        None,
        "There is none: this algorithm follows the paper's recipe, but is not in the paper.",
    ),
}
