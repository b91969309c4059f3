"""How large is a query tree? (Section 3 of the paper.)"""

import math
from itertools import pairwise

import numpy as np

from lca_core.labs import tree_law
from lca_core.labs.intervals import mean_from, mean_of, share_of
from lca_core.labs.lab import Experiment, Lab, Measured, Row, Run
from lca_core.labs.tree_size.ideal_trees import Forest, grow_forest, seconds_to_grow
from lca_core.labs.tree_size.real_trees import GRAPHS, measure_real_trees, seconds_to_ask
from lca_core.options import Option, Settings

MOST_CHILDREN = 8
_NODES_A_MEAN = 1_000_000  # so that the chart of all D stays quick at any number of trials
_MOST_POINTS = 40
_FEWEST_GROUPS = 10

# Four charts read the same trees, which depend on nothing but this key, and may take minutes.
_latest: dict[tuple[int, int, int], Forest] = {}


def _forest(run: Run) -> Forest:
    key = (run.seed, run.settings["children"], run.settings["trials"])
    forest = _latest.get(key) or grow_forest(run, *key[1:])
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
        sizes = grow_forest(run.part(children - 1, MOST_CHILDREN), children, trees).sizes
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
        Experiment("graph", "Real graph", ("graph", "queries"), measure_real_trees, seconds_to_ask),
    ),
)
