"""Luby's rounds and Alon's first two phases, run on a whole torus at once.

A node of the torus is a vertex for MIS, and an edge for coloring.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lca_core.labs.shattering.whole_tape import Checkpoint, Flags, Indices, WholeTape
from lca_core.options import Settings
from lca_core.problems.luby import rounds as luby
from lca_core.problems.luby.notes import coin_name as round_coin
from lca_core.problems.three_phase.assignment import coin_name
from lca_core.randomness.tape import Seed

DEGREE = 4


class WholeTorus:
    def __init__(self, side: int) -> None:
        self.size = side * side
        nodes = np.arange(self.size).reshape(side, side)
        around = [np.roll(nodes, step, axis).ravel() for step in (-1, 1) for axis in (0, 1)]
        self.neighbors = np.sort(around, axis=0)  # a column for each node
        self._lower, place = np.nonzero(np.arange(self.size)[:, None] < self.neighbors.T)
        self._upper = self.neighbors[place, self._lower]

    def members(self, k: int) -> Indices:
        """A row of vertices for each edge, numbered as `NodeEdges` numbers them."""
        private, nodes = k - DEGREE, np.arange(self.size)
        first = private * nodes + np.searchsorted(self._lower, nodes)
        shared = private * (self._lower + 1) + np.arange(len(self._lower))
        by_node = np.argsort(np.concatenate([self._lower, self._upper]))
        shared_by_node = np.tile(shared, 2)[by_node].reshape(self.size, DEGREE)
        return np.hstack([first[:, None] + np.arange(private), shared_by_node])

    def components(self, alive: Flags) -> tuple[Indices, Indices]:
        """For each node, its component's lowest node and its size, which is 0 if not alive."""
        kept = alive[self._lower] & alive[self._upper]
        ends, roots = np.array([self._lower[kept], self._upper[kept]]), np.arange(self.size)
        while ((pairs := roots[ends])[0] != pairs[1]).any():
            np.minimum.at(roots, pairs.max(axis=0), pairs.min(axis=0))
            while ((above := roots[roots]) != roots).any():
                roots = above
        return roots, np.bincount(roots[alive], minlength=self.size)[roots]


def luby_survivors(
    torus: WholeTorus, tape: WholeTape, seed: Seed, rounds: int
) -> Iterator[tuple[Flags, Flags]]:
    """After each round, the vertices that MIS and that MIS_B have left undecided.

    MIS_B deletes no neighbors, and any neighbor's heads is a conflict, decided or not.
    """
    in_mis, in_mis_b = np.ones((2, torus.size), np.bool_)
    for round in range(1, rounds + 1):
        heads = tape.coins(seed, round_coin(round), luby.coin_bits(DEGREE))
        in_mis_b = in_mis_b & ~(heads & ~heads[torus.neighbors].any(axis=0))
        heads &= in_mis
        selected = heads & ~heads[torus.neighbors].any(axis=0)
        in_mis = in_mis & ~selected & ~selected[torus.neighbors].any(axis=0)
        yield in_mis, in_mis_b


@dataclass(frozen=True)
class Remains:
    """Of each edge, the size of its surviving component, or 0."""

    after_phase1: Indices
    after_phase2: Indices  # a component on which Phase 2 FAILs stays whole
    failed: Flags  # by edge
    frozen: Flags  # by vertex, in Phase 1


_OPEN, _RED, _BLUE = 0, 1, 2  # as marks on an edge: both together settle it


def coloring_remains(
    torus: WholeTorus,
    members: Indices,
    tape: WholeTape,
    seed: Seed,
    settings: Settings,
    checkpoint: Checkpoint,
) -> Remains:
    places = tape.places(seed)
    checkpoint()
    in_order = np.take_along_axis(members, np.argsort(places[members]), axis=1).T

    def sweep(edges: Flags, earlier: Indices, attempt: int) -> tuple[Indices, Flags]:
        coins = np.where(tape.coins(seed, coin_name(attempt)), _BLUE, _RED)
        threshold = settings["k1"] + (settings["k2"] if attempt else 0)
        colors = _sweep(in_order[:, edges], earlier, coins, threshold, checkpoint)
        return colors, edges & (np.bitwise_or.reduce(colors[in_order]) != _RED | _BLUE)

    first, survives = sweep(np.ones(torus.size, np.bool_), np.full(len(places), _OPEN), 0)
    roots, sizes = torus.components(survives)
    left, too_large = sizes.copy(), sizes > settings["max_component"]
    waiting = survives & ~too_large
    # Components share no open vertex, so all of them can make their j-th attempt together.
    for attempt in range(1, settings["attempts"] + 1):
        if not waiting.any():
            break
        _, pieces = torus.components(sweep(waiting, first, attempt)[1])
        is_bad = np.isin(roots, roots[pieces > settings["max_residual"]])
        left = np.where(waiting & ~is_bad, pieces, left)
        waiting &= is_bad
    return Remains(sizes, left, too_large | waiting, first == _OPEN)


def _sweep(
    in_order: Indices, earlier: Indices, coins: Indices, threshold: int, checkpoint: Checkpoint
) -> Indices:
    """The colors once the open vertices are treated. A column of `in_order` is an edge, by rank.

    It guesses that none is frozen, and corrects the guess until it stands. A vertex depends only
    on lower ranks, so just one guess can stand, and it is what treating them in turn gives.
    """
    fixed = earlier[in_order].astype(np.int8)
    fresh = np.where(fixed == _OPEN, coins[in_order], _OPEN).astype(np.int8)
    frozen = np.zeros(len(earlier), np.bool_)
    while True:
        checkpoint()
        marks, colored = np.bitwise_or.reduce(fixed), np.count_nonzero(fixed, axis=0)
        corrected = np.zeros_like(frozen)
        for vertices, colors in zip(in_order, fresh * ~frozen[in_order], strict=True):
            is_dangerous = (colored >= threshold) & (marks != _RED | _BLUE)
            corrected[vertices[is_dangerous]] = True
            given = colors * ~is_dangerous
            marks |= given
            colored += given != _OPEN
        if np.array_equal(corrected, frozen):
            return np.where((earlier == _OPEN) & ~frozen, coins, earlier)
        frozen = corrected
