"""How large is a query tree? (Section 3 of the paper.)

An ideal tree grows in the infinite tree with D children a node. A real tree is that of a greedy MIS
query on a graph.
"""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lca_core.engine.oracle import Oracle
from lca_core.instances.generators import generate
from lca_core.labs import tree_law
from lca_core.labs.intervals import mean_from, mean_of, share_of
from lca_core.labs.lab import Experiment, Lab, Measured, Row, Run
from lca_core.labs.tree_law import mean_size, size_law, tail_of
from lca_core.links import Link
from lca_core.options import Option, Settings

Counts = NDArray[np.int64]

_NODES_A_BATCH = 200_000
_DEEPEST = 64  # at D = 8, fewer than one tree in 10^33 gets there
_PROBLEM, _PARAMETERS = "greedy-mis", {"strategy": "whole-tree"}
_SECONDS_A_RANK = 7e-5
MOST_CHILDREN = 8
_NODES_A_MEAN = 1_000_000  # so that the chart of all D stays quick at any number of trials
_MOST_POINTS = 40
_FEWEST_GROUPS = 10


@dataclass(frozen=True)
class Forest:
    """Many ideal trees, of which only the sizes are kept."""

    sizes: NDArray[np.int32]  # of each tree, in the order of growing
    widths: Counts  # the nodes at each depth, summed over the trees
    squared_widths: Counts


def seconds_to_grow(children: int, trials: int) -> float:
    return trials * mean_size(children) * (30 + 6 * children) * 1e-9


def _grow_forest(run: Run, children: int, trials: int) -> Forest:
    generator = run.generator(f"trees/{children}")
    sizes = np.zeros(trials, np.int32)
    widths, squared_widths = np.zeros((2, _DEEPEST), np.int64)
    batch = math.ceil(_NODES_A_BATCH / mean_size(children))
    for first in run.each(range(0, trials, batch)):
        own = sizes[first : first + batch]
        for depth, width in enumerate(_generations(generator, children, len(own))):
            own += width
            widths[depth] += width.sum()
            squared_widths[depth] += width @ width
    return Forest(sizes, widths[widths > 0], squared_widths[widths > 0])


def _generations(generator: np.random.Generator, children: int, trees: int) -> Iterator[Counts]:
    """For each depth, how many nodes each tree has there."""
    owners, ranks = np.arange(trees), generator.random(trees, np.float32)
    while len(owners):
        yield np.bincount(owners, minlength=trees)
        drawn = generator.random((len(owners), children), np.float32)
        kept = np.flatnonzero(drawn < ranks[:, None])
        owners, ranks = owners[kept // children], drawn.ravel()[kept]


@dataclass(frozen=True)
class RealGraph:
    source: str
    degree: int


GRAPHS = {
    "cycle": RealGraph("cycle:n=1000000", 2),
    "random-3": RealGraph("shuffled:n=1000000,d=3", 3),
    "random-4": RealGraph("shuffled:n=1000000,d=4", 4),
    "torus": RealGraph("torus:side=1000", 4),
}


def _seconds_to_ask(settings: Settings) -> float:
    degree = GRAPHS[settings["graph"]].degree
    ranks = mean_size(degree - 1, degree) * (degree - 1) + 2
    return float(settings["queries"] * ranks * _SECONDS_A_RANK)


def _real_trees(run: Run) -> Measured:
    """One row for each size that occurred, with a link to the first query of that size."""
    graph, queries = GRAPHS[run.settings["graph"]], run.settings["queries"]
    oracle = Oracle(_PROBLEM, generate(graph.source), run.seed, _PARAMETERS)
    generator = run.generator("vertices")
    sizes: list[int] = []
    examples: dict[int, str] = {}
    for _ in run.each(range(queries)):
        result = oracle.ask(int(generator.integers(oracle.instance.n)))
        sizes.append(result.stats["tree"])
        examples.setdefault(sizes[-1], result.vertex)

    same_degree = tail_of(size_law(graph.degree - 1, graph.degree))
    bound = tail_of(size_law(graph.degree))
    rows, as_large = [], queries
    for size, times in sorted(Counter(sizes).items()):
        rows.append(
            {
                "size": size,
                **share_of(as_large, queries),
                "exact": float(same_degree[size]) if size < len(same_degree) else 0.0,
                "bound": float(bound[size]) if size < len(bound) else 0.0,
                "link": str(Link(_PROBLEM, graph.source, run.seed, _PARAMETERS, examples[size])),
            }
        )
        as_large -= times
    exact_mean = mean_size(graph.degree - 1, graph.degree)
    facts = {**mean_of(sizes, "graph_mean", 1), "graph_exact_mean": exact_mean}
    return Measured(rows, facts, graph.source)


# Four charts read the same trees, which depend on nothing but this key, and may take minutes.
_latest: dict[tuple[int, int, int], Forest] = {}


def _forest(run: Run) -> Forest:
    key = (run.seed, run.settings["children"], run.settings["trials"])
    forest = _latest.get(key) or _grow_forest(run, *key[1:])
    _latest.clear()
    _latest[key] = forest
    return forest


def _sizes(run: Run) -> Measured:
    sizes, children = _forest(run).sizes, run.settings["children"]
    counts, tail = np.bincount(sizes), tree_law.tail_of(tree_law.size_law(children))
    rare = int(np.argmax(tail < 0.01))
    # Classes double in width where single sizes would be too many. The last has no end.
    doubling = [2**power for power in range(rare.bit_length())]
    starts = range(1, rare + 1) if rare <= _MOST_POINTS else doubling
    rows = [
        {
            "size_from": start,
            "size_to": None if stop is None else stop - 1,
            **share_of(int(counts[start:stop].sum()), len(sizes)),
            "exact": float(tail[start] - (0 if stop is None else tail[stop])),
        }
        for start, stop in [*pairwise(starts), (starts[-1], None)]
    ]
    by_size = {str(size): int(counts[size]) for size in np.flatnonzero(counts)}
    facts = {
        **mean_of(sizes, least=1),
        "exact_mean": tree_law.mean_size(children),
        "counts": by_size,
    }
    return Measured(rows, facts)


def _means(run: Run) -> Measured:
    rows = []
    for children in range(1, MOST_CHILDREN + 1):
        exact = tree_law.mean_size(children)
        trees = min(run.settings["trials"], int(_NODES_A_MEAN / exact))
        sizes = _grow_forest(run.part(children - 1, MOST_CHILDREN), children, trees).sizes
        rows.append(
            {"children": children, "trees": trees, **mean_of(sizes, least=1), "exact": exact}
        )
    return Measured(rows)


def _depths(run: Run) -> Measured:
    forest, children, trials = _forest(run), run.settings["children"], run.settings["trials"]
    rows: list[Row] = []
    for depth, (total, squares) in enumerate(
        zip(forest.widths.tolist(), forest.squared_widths.tolist(), strict=True)
    ):
        variance = (squares * trials - total**2) / (trials * max(1, trials - 1))
        least, most = (0, math.inf) if depth else (1, 1)  # the root is always there
        interval = mean_from(total / trials, variance, trials, "mean", least, most)
        rows.append({"depth": depth, **interval, "exact": tree_law.mean_width(children, depth)})
    return Measured(rows)


def _tail(run: Run) -> Measured:
    sizes, children = _forest(run).sizes, run.settings["children"]
    counts, law = np.bincount(sizes), tree_law.size_law(children)
    largest = len(counts) - 1
    # Further out, one lucky tree would draw a long flat line of points.
    last = min(largest, max(1, int(np.sum(tree_law.tail_of(law)[1:] * len(sizes) >= 3))))
    rows = [
        {
            "size": size,
            **share_of(int(counts[size:].sum()), len(sizes)),
            "exact": min(1.0, float(law[size:].sum())),
        }
        for size in sorted({round(size) for size in np.linspace(1, last, _MOST_POINTS)})
    ]
    return Measured(rows, {"largest": largest, "tail_length": tree_law.tail_length(children)})


def _largest(run: Run) -> Measured:
    sizes, children = _forest(run).sizes, run.settings["children"]
    law, length = tree_law.size_law(children), tree_law.tail_length(children)
    group_sizes = [digit * 10**power for power in range(7) for digit in (1, 3)]
    rows = []
    for trees in (n for n in group_sizes if n == 1 or n * _FEWEST_GROUPS <= len(sizes)):
        groups = len(sizes) // trees
        rows.append(
            {
                "trees": trees,
                "groups": groups,
                **mean_of(sizes[: groups * trees].reshape(groups, trees).max(axis=1), least=1),
                "exact": tree_law.mean_largest(law, trees),
                "log_bound": None if length is None else length * math.log(trees),
                "polylog_bound": math.log(trees) ** (children + 1),
            }
        )
    return Measured(rows)


def _seconds(settings: Settings) -> float:
    return seconds_to_grow(settings["children"], settings["trials"])


_IDEAL = ("children", "trials")
LAB = Lab(
    name="tree-size",
    question="How large is a query tree?",
    options=(
        Option(
            "children",
            "Children a node (D)",
            "Each child draws a rank, and joins the tree if that is below its parent's.",
            default=3,
            most=MOST_CHILDREN,
        ),
        Option("trials", "Trees", "How many trees are grown.", default=10_000, most=10**7),
        Option(
            "graph",
            "Graph",
            "Each has a million vertices. The number is the degree, and the torus has degree 4.",
            default="random-3",
            choices=tuple(GRAPHS),
        ),
        Option("queries", "Queries", "Each asks about a random vertex.", default=300, most=10**5),
    ),
    stops={
        "children": range(1, MOST_CHILDREN + 1),
        "trials": [10**power for power in range(2, 8)],
        "queries": [100, 300, 1000, 3000, 10_000, 30_000],
    },
    experiments=(
        Experiment("sizes", "Sizes", _IDEAL, _sizes, _seconds),
        Experiment("mean", "Mean", ("trials",), _means, lambda settings: 0.5),
        Experiment("depth", "By depth", _IDEAL, _depths, _seconds),
        Experiment("tail", "Tail", _IDEAL, _tail, _seconds),
        Experiment("largest", "Largest of N", _IDEAL, _largest, _seconds),
        Experiment("graph", "Real graph", ("graph", "queries"), _real_trees, _seconds_to_ask),
    ),
)
