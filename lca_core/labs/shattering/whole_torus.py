"""Luby's rounds, offers of colors and Alon's first two phases, run on a whole torus at once.

A node of the torus is an edge for hypergraph coloring, and otherwise a vertex.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lca_core.options import Settings
from lca_core.problems.luby import rounds as luby
from lca_core.problems.luby.notes import coin_name as round_coin
from lca_core.problems.three_phase.assignment import coin_name
from lca_core.randomness.kwise import Field, SampleSpace
from lca_core.randomness.tape import OFFER, RANK, Seed, offer_bits

Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
Checkpoint = Callable[[], object]  # called often, and may raise to stop the run
_Sliced = NDArray[np.uint8]  # row i holds bit i of every vertex's value, eight vertices a byte
DEGREE = 4


class WholeTape:
    """The tape of every vertex at once: the very coins and ranks that a query reads one by one.

    The columns do not depend on the seed, so one of these serves every trial of a size.
    """

    def __init__(self, space: SampleSpace, n: int, checkpoint: Checkpoint) -> None:
        self._n, self._checkpoint = n, checkpoint
        degree, vertices = space.field.degree, np.arange(n)
        power = np.array([np.packbits(vertices >> bit & 1) for bit in range(degree)])
        square = _times(space.field, power, power)
        self._rows = np.full((space.seed_bits, power.shape[1]), 0xFF, np.uint8)
        for first in range(1, space.seed_bits, degree):
            checkpoint()
            self._rows[first : first + degree] = power
            power = _times(space.field, power, square)

    def coins(self, seed: Seed, name: str, bits: int = 1) -> Flags:
        return np.asarray(np.all([self._bit(copy) for copy in seed.copies(name, bits)], axis=0))

    def offers(self, seed: Seed, colors: int) -> Indices:
        bits, number = offer_bits(colors), np.zeros(self._n, np.intp)
        for copy in seed.copies(OFFER, bits):
            number = number << 1 | self._bit(copy)
        return 1 + (number * colors >> bits)

    def places(self, seed: Seed) -> Indices:
        """Each vertex's place in the random ordering."""
        digits = np.zeros(((seed.rank_bits + 15) // 16, self._n), np.uint16)
        for bit, copy in enumerate(seed.copies(RANK, seed.rank_bits)):
            digits[bit // 16] = digits[bit // 16] << 1 | self._bit(copy)
        self._checkpoint()
        places = np.empty(self._n, np.intp)
        places[np.lexsort(digits[::-1])] = np.arange(self._n)  # stable, so ties break by index
        return places

    def _bit(self, copy: int) -> NDArray[np.uint8]:
        self._checkpoint()
        size = len(self._rows)
        packed = np.frombuffer(copy.to_bytes((size + 7) // 8, "little"), np.uint8)
        chosen = np.flatnonzero(np.unpackbits(packed, bitorder="little"))
        return np.unpackbits(np.bitwise_xor.reduce(self._rows[chosen]), count=self._n)


def _times(field: Field, left: _Sliced, right: _Sliced) -> _Sliced:
    degree = field.degree
    product = np.zeros((2 * degree, left.shape[1]), np.uint8)
    for bit in range(degree):
        product[bit : bit + degree] ^= left[bit] & right
    tail = np.array([bit for bit in range(degree) if field.modulus >> bit & 1])
    for excess in reversed(range(degree)):
        product[tail + excess] ^= product[degree + excess]
    return product[:degree]


class WholeTorus:
    """A torus as arrays, so that numpy can work on all of its nodes at once."""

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


def frozen_by_offers(torus: WholeTorus, places: Indices, offers: Indices) -> Flags:
    """Phase 1 of graph coloring. As in `_sweep`, a guess is corrected until it stands."""
    is_rival = (offers[torus.neighbors] == offers) & (places[torus.neighbors] < places)
    frozen = np.zeros(torus.size, np.bool_)
    while ((corrected := (is_rival & ~frozen[torus.neighbors]).any(axis=0)) != frozen).any():
        frozen = corrected
    return frozen


@dataclass(frozen=True)
class Remains:
    """For each edge, the size of its surviving component, or 0 if it does not survive."""

    after_phase1: Indices
    after_phase2: Indices  # a component on which Phase 2 FAILs stays whole
    failed: Flags  # by edge
    frozen: Flags  # by vertex, in Phase 1


OPEN, _RED, _BLUE = 0, 1, 2  # as marks on an edge: both together settle it


class WholeColoring:
    """Treats the vertices of any of the edges in rank order, under one seed."""

    def __init__(
        self, members: Indices, tape: WholeTape, seed: Seed, checkpoint: Checkpoint
    ) -> None:
        self._tape, self._seed, self._checkpoint = tape, seed, checkpoint
        places = tape.places(seed)
        checkpoint()
        self._n = len(places)
        self._in_order = np.take_along_axis(members, np.argsort(places[members]), axis=1).T

    def phase1(self, k1: int) -> tuple[Indices, Flags]:
        every = np.ones(self._in_order.shape[1], np.bool_)
        return self.sweep(every, np.full(self._n, OPEN), 0, k1)

    def sweep(
        self, edges: Flags, earlier: Indices, attempt: int, threshold: int
    ) -> tuple[Indices, Flags]:
        """The colors afterwards, and which of `edges` survive."""
        coins = np.where(self._tape.coins(self._seed, coin_name(attempt)), _BLUE, _RED)
        colors = _sweep(self._in_order[:, edges], earlier, coins, threshold, self._checkpoint)
        return colors, edges & (np.bitwise_or.reduce(colors[self._in_order]) != _RED | _BLUE)


def coloring_remains(
    torus: WholeTorus,
    members: Indices,
    tape: WholeTape,
    seed: Seed,
    settings: Settings,
    checkpoint: Checkpoint,
) -> Remains:
    """Run Phases 1 and 2 of hypergraph coloring on all of the torus."""
    coloring = WholeColoring(members, tape, seed, checkpoint)
    first, survives = coloring.phase1(settings["k1"])
    roots, sizes = torus.components(survives)
    left, too_large = sizes.copy(), sizes > settings["max_component"]
    waiting = survives & ~too_large
    # Components share no open vertex, so all of them can make their j-th attempt together.
    for attempt in range(1, settings["attempts"] + 1):
        if not waiting.any():
            break
        _, unsettled = coloring.sweep(waiting, first, attempt, settings["k1"] + settings["k2"])
        _, pieces = torus.components(unsettled)
        is_bad = np.isin(roots, roots[pieces > settings["max_residual"]])
        left = np.where(waiting & ~is_bad, pieces, left)
        waiting &= is_bad
    return Remains(sizes, left, too_large | waiting, first == OPEN)


def _sweep(
    in_order: Indices, earlier: Indices, coins: Indices, threshold: int, checkpoint: Checkpoint
) -> Indices:
    """The colors once the open vertices are treated. A column of `in_order` is an edge, by rank.

    It guesses that none is frozen, and corrects the guess until it stands. A vertex depends only
    on lower ranks, so just one guess can stand, and it is what treating them in turn gives.
    """
    fixed = earlier[in_order].astype(np.int8)
    fresh = np.where(fixed == OPEN, coins[in_order], OPEN).astype(np.int8)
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
            colored += given != OPEN
        if np.array_equal(corrected, frozen):
            return np.where((earlier == OPEN) & ~frozen, coins, earlier)
        frozen = corrected
