"""Every query tree of a graph, under ranks of less and less independence."""

import math
from collections.abc import Sequence

import numpy as np

from lca_core.instances.base import Graph
from lca_core.instances.generators import generate
from lca_core.labs.intervals import mean_of
from lca_core.labs.lab import Measured, Row, Run
from lca_core.labs.ordering.rank_batches import RankBatches
from lca_core.links import Link
from lca_core.options import Settings
from lca_core.randomness.tape import default_independence

GRAPHS = {"torus": "torus:side={side}", "cycle": "cycle:n={n}", "random": "regular:n={n},d=4"}
_LOW_INDEPENDENCES = (9, 5, 3)


def tree_sizes(neighbors: Sequence[Sequence[int]], order: Sequence[int]) -> list[int]:
    """The size of each vertex's tree. `order` lists the vertices from the lowest rank up."""
    trees = [0] * len(neighbors)  # sets, as bits; those of higher rank are still empty
    for v in order:
        tree = 1 << v
        for u in neighbors[v]:
            tree |= trees[u]
        trees[v] = tree
    return [tree.bit_count() for tree in trees]


def measure(run: Run) -> Measured:
    n = run.settings["vertices"]
    source = GRAPHS[run.settings["graph"]].format(n=n, side=math.isqrt(n))
    graph = generate(source)
    assert isinstance(graph, Graph)
    independences = (None, default_independence(graph.n) | 1, *_LOW_INDEPENDENCES)
    neighbors = [list(graph.neighbors(v)) for v in range(graph.n)]
    rows = []
    for place, independence in enumerate(independences):
        row, seed, vertex = _row(run.part(place, len(independences)), neighbors, independence)
        parameters = {"strategy": "whole-tree", "independence": independence}
        link = Link("greedy-mis", source, seed, parameters, graph.names.id_of(vertex))
        rows.append(row | {"link": str(link) if independence else None})
    return Measured(rows, {"source": source})


def _row(run: Run, neighbors: list[list[int]], independence: int | None) -> tuple[Row, int, int]:
    """With the seed and the root of the largest tree. No `independence` means true shuffles."""
    n, generator = len(neighbors), run.generator(f"trees/{independence}")
    batches = RankBatches(n, independence, n) if independence else None
    seeds = generator.choice(10**6, (run.settings["seeds"],), replace=False).tolist()
    means, largest, roots = [], [], []
    for seed in run.each(seeds):
        ranks = batches.of_seed(seed) if batches else generator.permutation(n)
        sizes = tree_sizes(neighbors, np.argsort(ranks, kind="stable").tolist())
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


def seconds(settings: Settings) -> float:
    n = settings["vertices"]
    return float(2e-5 * n + settings["seeds"] * (5e-4 + 4e-6 * n + 1e-9 * n**2))
