"""Why are query trees small? These are the steps of the proof in section 3 of the paper.

The proof cuts the ranks into D + 1 equal bands, and bounds the top band by a Galton-Watson process.
Each of a node's D children lands in that band with probability q = 1/(D + 1). The process keeps
them all. The query tree keeps only those along which the ranks fall.
"""

import math

import numpy as np
from numpy.typing import NDArray

from lca_core.labs import tree_law
from lca_core.labs.intervals import mean_of, share_of
from lca_core.labs.lab import Experiment, Lab, Measured, Row, Run
from lca_core.options import Option, Settings

_NODES_A_BATCH = 200_000
_CHILDREN = range(2, 9)  # with one child, a f'(a) = f(a) has no solution
_MOST_POINTS = 30
_FEWEST_EXPECTED = 5  # processes of one size, for its share to be worth drawing
_MOST_TRIALS_AN_ALPHA = 100_000  # so that the chart of all D stays quick


def progeny_probability(children: int, size: int) -> float:
    """The chance that the process has just `size` nodes.

    By Dwass's identity, it is 1/size times the chance that `size` nodes have size - 1 offspring.

    >>> round(progeny_probability(2, 1) * 9, 9)
    4.0
    """
    draws, kept, q = children * size, size - 1, 1 / (children + 1)
    log_ways = math.lgamma(draws + 1) - math.lgamma(kept + 1) - math.lgamma(draws - kept + 1)
    return math.exp(log_ways + kept * math.log(q) + (draws - kept) * math.log1p(-q)) / size


def alpha(children: int, q: float) -> float:
    """The base of the tail's decay: a/f(a), where f(s) = (1 - q + qs)^D and a f'(a) = f(a).

    >>> round(alpha(2, 1 / 3), 9)
    1.125
    """
    a = (1 - q) / (q * (children - 1))
    return a / (1 - q + q * a) ** children


def otter_probability(children: int, size: int) -> float:
    """The main term of Otter's theorem, with the paper's a and f''(a)."""
    q, a = 1 / (children + 1), children / (children - 1)
    curvature = q**2 * children * (children - 1) * (1 - q + q * a) ** (children - 2)
    base = alpha(children, q)
    return float(math.sqrt(a / (2 * math.pi * base * curvature)) * base**-size * size**-1.5)


def seconds_to_branch(children: int, trials: int) -> float:
    return trials * (children + 1) * (60 + 8 * children) * 1e-9


def grow_top_bands(
    run: Run, children: int, trials: int
) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """The sizes of the top band and of the process around it, from the same ranks in each trial."""
    generator = run.generator(f"bands/{children}")
    bands, processes = np.zeros((2, trials), np.int32)
    batch = _NODES_A_BATCH // (children + 1)
    for first in run.each(range(0, trials, batch)):
        owners = np.arange(first, min(trials, first + batch))
        ranks, in_tree = np.ones(len(owners), np.float32), np.ones(len(owners), bool)
        while len(owners):
            np.add.at(processes, owners, np.int32(1))
            np.add.at(bands, owners[in_tree], np.int32(1))
            drawn = generator.random(len(owners) * children, np.float32)
            kept = np.flatnonzero(drawn > children / (children + 1))
            parents = kept // children
            in_tree = in_tree[parents] & (drawn[kept] < ranks[parents])
            owners, ranks = owners[parents], drawn[kept]
    return bands, processes


def _bands(run: Run) -> Measured:
    """One tree under a root of rank 1, the proof's worst case. Rows are in depth-first order."""
    children, generator = run.settings["children"], run.generator("one tree")
    rows: list[Row] = []
    waiting: list[tuple[Row | None, float]] = [(None, 1.0)]
    while waiting:
        parent, rank = waiting.pop()
        node, level = len(rows), min(children + 1, 1 + math.floor((1 - rank) * (children + 1)))
        row = {
            "node": node,
            "parent": parent["node"] if parent else None,
            "rank": rank,
            "level": level,
            "piece": parent["piece"] if parent and parent["level"] == level else node,
        }
        rows.append(row)
        drawn = [generator.random() for _ in range(children)]
        waiting += [(row, own) for own in drawn if own < rank]
    pieces = np.bincount([row["piece"] for row in rows])
    facts = {"pieces": int(np.count_nonzero(pieces)), "largest_piece": int(pieces.max())}
    return Measured(rows, {"nodes": len(rows), **facts})


def _domination(run: Run) -> Measured:
    children, trials = run.settings["children"], run.settings["trials"]
    bands, processes = grow_top_bands(run, children, trials)
    band_law, largest = tree_law.band_law(children, 1 / (children + 1)), int(processes.max())
    process_law = [progeny_probability(children, size) for size in range(1, largest)]
    sizes = {*range(1, int(bands.max()) + 1), *map(round, np.geomspace(1, largest, _MOST_POINTS))}
    band_counts, process_counts = np.bincount(bands), np.bincount(processes)
    rows = [
        {
            "size": size,
            **share_of(int(band_counts[size:].sum()), trials, "band"),
            "band_exact": min(1.0, float(band_law[size:].sum())),
            **share_of(int(process_counts[size:].sum()), trials, "process"),
            "process_exact": 1 - math.fsum(process_law[: size - 1]),
        }
        for size in sorted(sizes)
    ]
    facts = {**mean_of(bands, "band_mean", 1), **mean_of(processes, "process_mean", 1)}
    return Measured(rows, facts | {"violations": int(np.sum(bands > processes))})


def _otter(run: Run) -> Measured:
    children, trials = run.settings["children"], run.settings["trials"]
    last = _MOST_POINTS // 3
    while trials * progeny_probability(children, last + 1) >= _FEWEST_EXPECTED:
        last += 1
    counts = np.bincount(grow_top_bands(run, children, trials)[1], minlength=last + 1)
    rows = [
        {
            "size": size,
            **share_of(int(counts[size]), trials),
            "exact": progeny_probability(children, size),
            "otter": otter_probability(children, size),
        }
        for size in sorted({1, 2, 3, *map(round, np.linspace(1, last, _MOST_POINTS))})
    ]
    return Measured(rows)


def _alphas(run: Run) -> Measured:
    """Estimate alpha by maximum likelihood: n nodes drew nD children, and all but roots joined."""
    trials, rows = min(run.settings["trials"], _MOST_TRIALS_AN_ALPHA), []
    for place, children in enumerate(_CHILDREN):
        processes = grow_top_bands(run.part(place, len(_CHILDREN)), children, trials)[1]
        nodes = int(processes.sum())
        q = share_of(nodes - trials, nodes * children)
        rows.append(
            {
                "children": children,
                "trials": trials,
                "alpha": alpha(children, q["share"]),
                # Alpha falls as q rises, until the process turns critical at q = 1/D.
                "alpha_low": alpha(children, min(q["share_high"], 1 / children)),
                "alpha_high": alpha(children, q["share_low"]),
                "exact": alpha(children, 1 / (children + 1)),
            }
        )
    return Measured(rows)


def _seconds(settings: Settings) -> float:
    return seconds_to_branch(settings["children"], settings["trials"])


_BOTH = ("children", "trials")
LAB = Lab(
    name="levels",
    question="Why are query trees small?",
    options=(
        Option(
            "children",
            "Children a node (D)",
            "The proof cuts the ranks into D + 1 equal bands, which it calls levels.",
            default=4,
            least=_CHILDREN[0],
            most=_CHILDREN[-1],
        ),
        Option(
            "trials",
            "Trials",
            "How many branching processes are run.",
            default=10_000,
            least=100,
            most=10**7,
        ),
    ),
    stops={"children": _CHILDREN, "trials": [10**power for power in range(2, 8)]},
    experiments=(
        Experiment("bands", "One tree", ("children",), _bands),
        Experiment("domination", "One band", _BOTH, _domination, _seconds),
        Experiment("otter", "Otter's formula", _BOTH, _otter, _seconds),
        Experiment("alpha", "Alpha", ("trials",), _alphas, lambda settings: 0.5),
    ),
)
