"""Whether a short seed can stand in for a random permutation (section 4 of the paper)."""

import itertools
import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from lca_core.instances.base import Graph
from lca_core.instances.generators import generate
from lca_core.labs.intervals import mean_of, share_of
from lca_core.labs.lab import SEEDS, Experiment, Lab, Measured, Row, Run
from lca_core.links import Link
from lca_core.options import Option, Settings
from lca_core.randomness.kwise import MAX_DEGREE
from lca_core.randomness.tape import Seed, default_independence, log2_ceiling

Words = NDArray[np.uint64]
_GRAPHS = {"torus": "torus:side={side}", "cycle": "cycle:n={n}", "random": "regular:n={n},d=4"}
_LOW_INDEPENDENCES = (9, 5, 3)
_BATCH = 4000
_TIE_SIZES = (2, 4, 8, 16, 32)  # beyond these, a tie is too rare to count


class RankBatches:
    """The tape's ranks of the first `shown` of `size` vertices, for many seeds at once.

    Here a seed is turned on its side: word j holds bit j of each of a rank's independent copies. A
    rank is then the XOR of the words that the vertex's column selects. It must fit in 64 bits.
    """

    def __init__(self, size: int, independence: int, shown: int) -> None:
        self._size, self._independence = size, independence
        seed = Seed(0, size, independence)
        self._seed_bits, self._rank_bits = seed.space.seed_bits, seed.rank_bits
        self._columns = self._unpacked([seed.space.column(x) for x in range(shown)])

    def random(self, generator: np.random.Generator, trials: int) -> Words:
        """The ranks under `trials` uniform seeds, with a row for each seed."""
        shape = (self._seed_bits, trials)
        words = generator.integers(1 << self._rank_bits, size=shape, dtype=np.uint64)
        ranks = [np.bitwise_xor.reduce(words[column], axis=0) for column in self._columns]
        return np.stack(ranks, axis=1)

    def of_seed(self, number: int) -> Words:
        """The ranks that a query with this seed reads from its tape."""
        copies = Seed(number, self._size, self._independence).copies("rank", self._rank_bits)
        weights = np.uint64(1) << np.arange(self._rank_bits, dtype=np.uint64)[::-1]
        words = weights @ self._unpacked(copies)
        ranks: Words = np.bitwise_xor.reduce(self._columns * words, axis=1)
        return ranks

    def _unpacked(self, numbers: Sequence[int]) -> NDArray[np.bool_]:
        width = (self._seed_bits + 7) // 8
        data = b"".join(number.to_bytes(width, "little") for number in numbers)
        packed = np.frombuffer(data, np.uint8).reshape(-1, width)
        return np.unpackbits(packed, axis=1, count=self._seed_bits, bitorder="little").astype(bool)


def _stored_bits(m: int) -> float:
    """log2 m!, which no encoding of an arbitrary order can beat."""
    return math.lgamma(m + 1) / math.log(2)


def _seed_bits(m: int, independence: int) -> int:
    """The length of a seed that orders m vertices. Independence beyond m would add nothing."""
    seed = Seed(0, m, min(m, independence))
    return seed.rank_bits * seed.space.seed_bits


def _proof_independence(degree: int, m: int) -> int:
    """The paper's bound on a query tree, with its constant taken as 1."""
    return int(log2_ceiling(m) ** (degree + 1))


def _crossover(independence: Callable[[int], int]) -> int:
    """The m from which the seed is always the shorter.

    A seed grows in a jump just after each power of two, so it can win and then lose again.
    """

    def wins(m: int) -> bool:
        return _seed_bits(m, independence(m)) < _stored_bits(m)

    last_loss = max(1 << power for power in range(1, MAX_DEGREE) if not wins(2**power + 1))
    return last_loss + 1 + bisect_left(range(last_loss + 1, 2 * last_loss + 1), True, key=wins)


def _tree_sizes(neighbors: Sequence[Sequence[int]], order: Sequence[int]) -> list[int]:
    """The size of each vertex's tree. `order` lists the vertices from the lowest rank up."""
    trees = [0] * len(neighbors)  # sets, as bits; those of higher rank are still empty
    for v in order:
        tree = 1 << v
        for u in neighbors[v]:
            tree |= trees[u]
        trees[v] = tree
    return [tree.bit_count() for tree in trees]


def _trees(run: Run) -> Measured:
    """Measure every query tree of a graph, under ranks of less and less independence."""
    n = run.settings["vertices"]
    source = _GRAPHS[run.settings["graph"]].format(n=n, side=math.isqrt(n))
    graph = generate(source)
    assert isinstance(graph, Graph)
    independences = (None, default_independence(graph.n) | 1, *_LOW_INDEPENDENCES)
    neighbors = [list(graph.neighbors(v)) for v in range(graph.n)]
    rows = []
    for place, independence in enumerate(independences):
        row, seed, vertex = _tree_row(run.part(place, len(independences)), neighbors, independence)
        parameters = {"strategy": "whole-tree", "independence": independence}
        link = Link("greedy-mis", source, seed, parameters, graph.names.id_of(vertex))
        rows.append(row | {"link": str(link) if independence else None})
    return Measured(rows, {"source": source}, source)


def _tree_row(
    run: Run, neighbors: list[list[int]], independence: int | None
) -> tuple[Row, int, int]:
    """A row, and the seed and the root of its largest tree.

    Without an `independence`, the ranks are true shuffles.
    """
    n, generator = len(neighbors), run.generator(f"trees/{independence}")
    batches = RankBatches(n, independence, n) if independence else None
    seeds = generator.choice(SEEDS, (run.settings["seeds"],), replace=False).tolist()
    means, largest, roots = [], [], []
    for seed in run.each(seeds):
        ranks = batches.of_seed(seed) if batches else generator.permutation(n)
        sizes = _tree_sizes(neighbors, np.argsort(ranks, kind="stable").tolist())
        means.append(sum(sizes) / n)
        largest.append(max(sizes))
        roots.append(sizes.index(largest[-1]))
    worst = largest.index(max(largest))
    # Trees under one seed overlap, so the seeds are the independent samples.
    row = {
        "independence": independence,
        **mean_of(means, "mean", 1, n),
        "deviation": float(np.std(means, ddof=1)),
        **mean_of(largest, "mean_largest", 1, n),
    }
    return row | {"largest": largest[worst]}, seeds[worst], roots[worst]


def _trees_seconds(settings: Settings) -> float:
    n = settings["vertices"]
    return float(2e-5 * n + settings["seeds"] * (5e-4 + 4e-6 * n + 1e-9 * n**2))


def _ranks(run: Run, size: int, shown: int) -> Iterator[Words]:
    batches = RankBatches(size, run.settings["independence"], shown)
    generator, trials = run.generator(f"ranks/{size}"), run.settings["trials"]
    for start in run.each(range(0, trials, _BATCH)):
        yield batches.random(generator, min(_BATCH, trials - start))


def _orders(run: Run) -> Measured:
    k = run.settings["compared"]
    counts = Counter[tuple[int, ...]]()
    for ranks in _ranks(run, run.settings["vertices"], k):
        counts.update(map(tuple, np.argsort(ranks, axis=1, kind="stable").tolist()))
    rows = [
        {
            "order": "".join(map(str, order)),
            **share_of(counts[order], run.settings["trials"]),
            "if_uniform": 1 / math.factorial(k),
        }
        for order in itertools.permutations(range(k))
    ]
    return Measured(rows)


def _ties(run: Run) -> Measured:
    rows = []
    for place, m in enumerate(_TIE_SIZES):
        tied = 0
        for ranks in _ranks(run.part(place, len(_TIE_SIZES)), m, m):
            ranks.sort(axis=1)
            tied += int((ranks[:, 1:] == ranks[:, :-1]).any(axis=1).sum())
        birthday = 1 - math.prod(1 - taken / m**4 for taken in range(m))
        share = share_of(tied, run.settings["trials"])
        rows.append({"m": m, "tied": tied, **share, "if_independent": birthday, "bound": 1 / m**2})
    return Measured(rows)


def _seed_length(run: Run) -> Measured:
    for_proof = partial(_proof_independence, run.settings["degree"])
    facts = {
        "default_crossover": _crossover(default_independence),
        "proof_crossover": _crossover(for_proof),
    }
    rows = [
        {
            "m": m,
            "stored_bits": _stored_bits(m),
            "default_bits": _seed_bits(m, default_independence(m)),
            "proof_bits": _seed_bits(m, for_proof(m)),
        }
        for power in run.each(range(2, log2_ceiling(facts["proof_crossover"]) + 8))
        for m in [2**power]
    ]
    return Measured(rows, facts)


def _orders_seconds(settings: Settings) -> float:
    return float(settings["trials"] * (1e-6 + 1e-7 * settings["independence"]))


def _ties_seconds(settings: Settings) -> float:
    return float(settings["trials"] * (1e-6 + 3e-7 * settings["independence"]))


_OPTIONS = (
    Option("compared", "Vertices compared (k)", "The order of vertices 0 to k − 1.", 4, 2, 5),
    Option(
        "independence",
        "Independence",
        "Any this many ranks are independent. The construction gives odd values, from 3.",
        default=5,
        least=2,
        most=65,
    ),
    Option(
        "graph",
        "Graph",
        "Torus and random have degree 4.",
        "torus",
        choices=tuple(_GRAPHS),
    ),
    Option("vertices", "Vertices (m)", "A torus rounds it down to a square.", 1024, 16, 10_000),
    Option("trials", "Trials", "Each is a fresh seed.", 50_000, 100, 10**9),
    Option("seeds", "Seeds", "Each gives a tree at every vertex.", 60, 10, 100_000),
    Option("degree", "Degree (D)", "The proof's trees have up to log^(D+1) m vertices.", 4, 2, 8),
)
_SAMPLED = ("independence", "trials")

LAB = Lab(
    name="ordering",
    question="Can a short seed stand in for a permutation?",
    options=_OPTIONS,
    stops={
        "compared": range(2, 6),
        "independence": (3, 5, 7, 9, 17, 33, 65),
        "vertices": (16, 100, 256, 900, 1024, 4096, 10_000),
        "trials": (1000, 10_000, 50_000, 200_000, 10**6, 10**7),
        "seeds": (10, 30, 60, 200, 1000),
        "degree": range(2, 9),
    },
    experiments=(
        Experiment(
            "orders", "Orders", ("compared", "vertices", *_SAMPLED), _orders, _orders_seconds
        ),
        Experiment("ties", "Ties", _SAMPLED, _ties, _ties_seconds),
        Experiment("seed-length", "Seed length", ("degree",), _seed_length, is_exact=True),
        Experiment("trees", "Tree sizes", ("graph", "vertices", "seeds"), _trees, _trees_seconds),
    ),
)
